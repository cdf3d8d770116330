import { bareExtentOf } from '../data/copies/bare.js';
import { isFrozenData } from '../internal/frozen-mark.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import { inheritedDataKeys } from '../internal/kinds/instance-data.js';
import { isPlainKind, kindOf } from '../internal/kinds/kinds.js';
import { isForm } from '../internal/kinds/records.js';
import { copyItems } from '../internal/kinds/shallow-copy.js';
import { SHALLOW } from '../internal/limits.js';
import {
  type Dictionary,
  hasOwn,
  isObject,
  isPlainPrototype,
  isReference,
  type Key,
  methodOf,
  put,
} from '../internal/objects.js';
import type { Handler } from '../internal/proxies/handler.js';
import { handlerOf, innermostHandlerOf, unwrap } from '../internal/proxies/unwrap.js';
import { isNative } from '../internal/source-text.js';
import { isSparse, sparseIndexes } from '../internal/sparse.js';
import { membersToWrite, textFormOf, UNCONVERTED } from './forms.js';

// Both sides of `toJSON`: the method that every container has, and how nestbox calls that of any value.

/** Applies `toJSON`, which also turns a placeholder into what it stands for. A container's data is not converted. */
export function applyToJson(value: unknown, key: Key): unknown {
  const canConvert = isReference(value) || typeof value === 'bigint';
  const toJSON = canConvert ? methodOf(Object(value), 'toJSON') : undefined;
  if (toJSON === undefined) return value;
  const handler = innermostHandlerOf(value);
  if (handler !== undefined && hasStandardToJson(handler)) return readableDataOf(handler);
  // Bun alone gives these three a toJSON, and the text must not depend on the runtime.
  const kind = kindOf(value);
  const isFromBun =
    kind === 'params' || kind === 'headers' || (kind === 'handle' && isForm(value) && isNative(toJSON));
  return isFromBun ? value : toJSON.call(value, String(key));
}

function hasStandardToJson({ container, role, source }: Handler): boolean {
  if (role === 'placeholder') return true;
  if (container === undefined || hasOwn(source as object, 'toJSON')) return false;
  return container.prototype === undefined || methodOf(container.prototype, 'toJSON') === containerToJson;
}

/** Reading the source skips the traps, but must not hand out the writable source of a view. */
function readableDataOf({ role, source, proxy }: Handler): unknown {
  return role !== 'view' || isFrozenData(source) ? source : proxy;
}

/** The `toJSON` of a container, and of each object and array in it. */
export function containerToJson(this: object, key?: unknown): unknown {
  const handler = handlerOf(this);
  // Jest prints a lookalike that it makes from the prototype, and takes `this` for a cycle.
  if (handler === undefined) return { ...this };
  const data = readableDataOf(handler);
  return key !== UNCONVERTED && losesContent(data, '', SHALLOW) ? converted(data, '', new Map()) : data;
}

/** The kinds whose content the engine does not write. */
const LOSSY = /^(map|set|error|regexp|params|headers)$/;

/** Only these can hold such a value. */
const isSearched = (kind: Kind | undefined): boolean =>
  isPlainKind(kind) || kind === 'instance' || LOSSY.test(kind!);

/** Whether the engine would leave some content out. Data deeper than `levels` may be a cycle, and counts as a yes. */
function losesContent(value: unknown, key: Key, levels: number): boolean {
  if (!isObject(value) || bareExtentOf(value) !== undefined) return false;
  if (levels === 0) return true;
  const { toJSON } = value as Dictionary;
  let form: unknown = value;
  if (!isPlainPrototype(Object.getPrototypeOf(value)) || toJSON !== undefined) {
    if (toJSON === Date.prototype.toJSON || !isSearched(kindOf(value))) return false;
    form = applyToJson(value, key);
    const kind = kindOf(form);
    if (!isSearched(kind)) return false;
    if (LOSSY.test(kind!) || inheritedDataKeys(form as object).length > 0) return true;
  }
  if (Array.isArray(form)) {
    if (isSparse(form)) return true;
    for (let index = 0; index < form.length; index++) {
      const item: unknown = form[index];
      if (typeof item === 'object' && losesContent(item, index, levels - 1)) return true;
    }
    return false;
  }
  for (const name in form as Dictionary) {
    const item = (form as Dictionary)[name];
    if (typeof item === 'object' && losesContent(item, name, levels - 1)) return true;
  }
  return false;
}

/** Plain data that the engine writes whole. A cycle stays one, for the engine or a logger to deal with. */
function converted(value: unknown, key: Key, copies: Map<unknown, object>): unknown {
  const valueKind = kindOf(value);
  const identity = unwrap(value);
  if (copies.has(identity)) return copies.get(identity);
  if (!isSearched(valueKind) || (valueKind === 'instance' && !losesContent(value, key, SHALLOW))) {
    return value;
  }
  const form = applyToJson(value, key) as object;
  const kind = kindOf(form);
  if (!isSearched(kind)) return form;
  const source = unwrap(form) as object;
  const text = textFormOf(source, kind!);
  if (text !== undefined) return text;

  const members = kind === 'array' || kind === 'set' ? undefined : membersToWrite(form, source, kind!);
  const copy = members
    ? {}
    : Array.isArray(source)
      ? copyItems(form as unknown[])
      : [...(form as Set<unknown>)];
  copies.set(identity, copy);
  for (const [name, read] of members ?? []) put(copy, name, converted(read(), name, copies));
  if (Array.isArray(copy)) {
    for (const index of sparseIndexes(copy) ?? copy.keys()) {
      if (isObject(copy[index])) copy[index] = converted(copy[index], index, copies);
    }
  }
  return copy;
}
