import { isObject } from '../core/objects.js';
import { unwrap } from '../core/wrapper.js';
import { isOrdinary, isPlainData, kindOf } from './kinds.js';
import { hasPrivateState } from './private-state.js';

/** Takes the argument of a function that needs an object or array. `process.env` and the like give their own fields. */
export function asRootData(value: unknown, role: string): object {
  const source = unwrap(value);
  if (isObject(source)) {
    const kind = kindOf(source);
    if (isPlainData(source, kind)) return value as object;
    if (kind === 'array') return Array.from(value as unknown[]);
    if (kind === 'instance' && !hasPrivateState(source)) return { ...(value as object) };
  }
  const advice =
    typeof source === 'string' ? 'read JSON text with parse or fromJSON' : 'put any other value under a key';
  throw new TypeError(`${role} must be a plain object or an array; ${advice}`);
}

/** The data of a merge's layers, without those that are skipped. */
export function dataOfLayers(layers: readonly unknown[]): object[] {
  const data: object[] = [];
  layers.forEach((layer, index) => {
    if (isObject(layer) && isOrdinary(layer)) data.push(layer);
    else if ((unwrap(layer) ?? null) !== null) data.push(asRootData(layer, `Layer ${index + 1} of a merge`));
  });
  return data;
}

export function defaultsOption(defaults: unknown): object | undefined {
  const data = defaults === undefined ? undefined : asRootData(defaults, 'The option defaults');
  if (Array.isArray(data)) throw new TypeError('The option defaults must be an object, and no array');
  return data;
}
