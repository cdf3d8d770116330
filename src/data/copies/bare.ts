import { type Extent, FrozenMark } from '../../internal/frozen-mark.js';
import { isOpaqueValue, opaqueFrozenCount } from '../../internal/kinds/registry.js';
import { SHALLOW } from '../../internal/limits.js';
import { type Dictionary, isObject, isReference, put } from '../../internal/objects.js';

// Frozen data is bare if it is nothing but plain objects, arrays and primitives, with no cycle, hole, `undefined` or
// symbol key. It cannot change, so it is checked once and its mark keeps the answer. An update makes new objects,
// whose marks are blank: no answer can go stale, and the next check visits only those.

const NOT_BARE: Extent = { height: Infinity, nodes: Infinity, values: Infinity };
/** True only of the object that the check began at. One further down may be shallow enough by itself. */
const TOO_DEEP: Extent = { height: Infinity, nodes: 0, values: 0 };

/** For a part this small, checking it again is quicker than storing the answer. */
const FEW_VALUES = 16;

/** The extent of bare data. Nothing for any other value. */
export function bareExtentOf(value: object): Extent | undefined {
  if (!FrozenMark.isOn(value)) return undefined;
  const extent = extentOf(value, 0);
  return extent.height === Infinity ? undefined : extent;
}

/** A cycle ends at the bound on depth. */
function extentOf(value: object, depth: number): Extent {
  if (!FrozenMark.isOn(value)) return NOT_BARE;
  if (depth > SHALLOW) return TOO_DEEP;
  const known = FrozenMark.extentOf(value);
  if (known?.height === Infinity || known?.era === opaqueFrozenCount) return known;
  const extent = measure(value, depth);
  if (depth === 0 || (extent !== TOO_DEEP && extent.values > FEW_VALUES)) FrozenMark.record(value, extent);
  return extent;
}

function measure(source: object, depth: number): Extent {
  const children = childrenIfBare(source);
  if (children === undefined || isOpaqueValue(source)) return NOT_BARE;
  const extent = { height: 1, nodes: 1, values: children.length, era: opaqueFrozenCount };
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (child === undefined) return NOT_BARE;
    if (!isReference(child)) continue;
    const below = extentOf(child, depth + 1);
    if (below.height >= SHALLOW) return below === TOO_DEEP ? below : NOT_BARE;
    extent.height = Math.max(extent.height, below.height + 1);
    extent.nodes += below.nodes;
    extent.values += below.values;
  }
  return extent;
}

function childrenIfBare(source: object): unknown[] | undefined {
  const prototype: object | null = Object.getPrototypeOf(source);
  if (Array.isArray(source)) return prototype === Array.prototype ? source : undefined;
  if (prototype !== Object.prototype || Object.getOwnPropertySymbols(source).length > 0) return undefined;
  return Object.keys(source).map((key) => (source as Dictionary)[key]);
}

/** A writable copy of bare data, which needs no guard. */
export function copyBare(source: object): object {
  if (Array.isArray(source)) {
    const items: unknown[] = [...source];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (isObject(item)) items[index] = copyBare(item);
    }
    return items;
  }
  const fields = {};
  const keys = Object.keys(source);
  for (let index = 0; index < keys.length; index++) {
    const value = (source as Dictionary)[keys[index]!];
    put(fields, keys[index]!, isObject(value) ? copyBare(value) : value);
  }
  return fields;
}
