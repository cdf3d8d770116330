import { isObject } from '../objects.js';
import { unwrap } from '../proxies/unwrap.js';
import { dataOfInstance } from './instance-data.js';
import { commonKindOf, isPlainData, isPlainKind, kindOf } from './kinds.js';
import { explainPrivateState, hasPrivateState } from './private-state/private-state.js';

/** Takes the argument of a function that needs an object or array. `process.env` and the like give their own fields. */
export function asRootData(value: unknown, role: string): object {
  const source = unwrap(value);
  if (isObject(source)) {
    const kind = kindOf(source);
    if (isPlainData(source, kind)) return value as object;
    if (kind === 'array') return Array.from(value as unknown[]);
    if (kind === 'instance' && !hasPrivateState(source, kind)) return dataOfInstance(value as object);
    if (kind === 'instance') {
      throw new TypeError(
        `${role} must be a plain object or an array, but ${explainPrivateState(source)}; put it under a key`,
      );
    }
  }
  const advice =
    typeof source === 'string' ? 'read JSON text with parse or fromJSON' : 'put any other value under a key';
  throw new TypeError(`${role} must be a plain object or an array; ${advice}`);
}

/** The same where an array will not do. */
export function asRootRecord(value: unknown, role: string): object {
  const data = asRootData(value, role);
  if (Array.isArray(data)) throw new TypeError(`${role} must be an object, not an array`);
  return data;
}

export function isSkippedLayer(layer: unknown): boolean {
  const source = unwrap(layer);
  return source === undefined || source === null;
}

/** The data of a merge's layers, without those that are skipped. */
export function dataOfLayers(layers: readonly unknown[]): object[] {
  const data: object[] = [];
  for (let index = 0; index < layers.length; index++) {
    const layer = layers[index];
    if (isPlainKind(commonKindOf(layer))) data.push(layer as object);
    else if (!isSkippedLayer(layer)) data.push(asRootData(layer, `Layer ${index + 1} of a merge`));
  }
  return data;
}

export function defaultsOption(defaults: unknown): object | undefined {
  return defaults === undefined ? undefined : asRootRecord(defaults, 'The option defaults');
}
