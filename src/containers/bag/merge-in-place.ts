import { LAYER_EXPORT, LAYER_RULES } from '../../data/copies/layer-copy.js';
import { TreeCopy } from '../../data/copies/tree-copy.js';
import { Walk } from '../../data/copies/walk.js';
import { writeOwn } from '../../data/paths/edit.js';
import { tentativeListOf } from '../../data/paths/tentative-list.js';
import { isRecord } from '../../internal/kinds/records.js';
import { enumerableKeys, isObject, type Key, ownValue, put } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';

// A bag may hold one object at two paths. So its layers go in one after the other, and each write sees those before it.

/** Merges layers into a bag's data. After an error, nothing has changed. */
export function mergeInPlace(data: object, layers: object[]): void {
  // A layer may hold a part of this very bag, so all are copied before the first write.
  const tree = new TreeCopy(new Walk('merge', {}, LAYER_EXPORT), LAYER_RULES);
  const copies: object[] = [];
  tree.walk.run(layers, () => {
    for (const layer of layers.toReversed()) copies.unshift(lastingPart(layer, copies, '', tree) as object);
  });
  if (!Array.isArray(data)) return overlayAllOrNone(data, copies);
  if (copies.length === 0) return;
  const items = copies.at(-1) as unknown[];
  data.length = 0;
  Object.assign(data, items);
}

/** A copy of a value. An object that a `later` value replaces is never read, and `null` stands in for it. */
function lastingPart(value: unknown, later: unknown[], key: Key, tree: TreeCopy): unknown {
  const rivals = later.filter((rival) => rival !== undefined);
  if (rivals.length === 0 || !isObject(unwrap(value))) return tree.copy(value, key);
  if (!isRecord(value) || !rivals.every(isRecord)) return null;
  const copy = {};
  tree.walk.enter(unwrap(value) as object, key);
  for (const name of enumerableKeys(value)) {
    const laterValues = rivals.map((rival) => ownValue(rival, name));
    const child = lastingPart(value[name], laterValues, name, tree);
    if (child !== undefined) put(copy, name, child);
  }
  tree.walk.leave();
  return copy;
}

/** A read-only object refuses a write only once it is reached, so the writes before it are taken back. */
function overlayAllOrNone(data: object, layers: object[]): void {
  const undos: (() => void)[] = [];
  function overlay(holder: object, layer: object, path: Key[]): void {
    for (const key of enumerableKeys(layer)) {
      let current = ownValue(holder, key);
      const value = ownValue(layer, key);
      const list = tentativeListOf(current);
      if (list !== undefined && isRecord(value)) {
        const { length } = current as unknown[];
        current = list.turn();
        undos.push(() => list.turnBack(length));
      }
      if (isRecord(current) && isRecord(value)) {
        overlay(current, value, [...path, key]);
      } else if (!Object.is(current, value)) {
        const before = Reflect.getOwnPropertyDescriptor(holder, key);
        writeOwn(holder, key, value, () => [...path, key]);
        if (before) undos.push(() => Reflect.defineProperty(holder, key, before));
        else undos.push(() => Reflect.deleteProperty(holder, key));
      }
    }
  }
  try {
    for (const layer of layers) overlay(data, layer, []);
  } catch (error) {
    for (const undo of undos.reverse()) undo();
    throw error;
  }
}
