import { storedValue } from '../core/classes.js';
import { isObject, remember } from '../core/objects.js';
import { isSnapshot } from '../proxy/roles.js';
import { unwrap } from '../proxy/unwrap.js';
import { copiedKeysOf, entriesOf } from '../values/builtins.js';
import { keepsIdentity, kindOf } from '../values/kinds.js';
import { isOfImmutableClass } from '../values/registry.js';
import { isValueObject } from '../values/value-objects.js';
import { bareExtentOf } from './bare.js';

/**
 * The objects in frozen data from which something can be reached that its owner may still change. A value object is one
 * of them if it holds the view of an ordinary instance.
 */
export function partsThatFollowOwners(root: object): Set<object> {
  const holders = new Map<object, object[]>([[root, []]]);
  const following = new Set<object>();
  for (const source of holders.keys()) {
    const kind = kindOf(source);
    if (kind === 'handle' || isOfImmutableClass(source) || bareExtentOf(source) !== undefined) continue;
    const isFixed = keepsIdentity(source, kind) ? isValueObject(source) : isSnapshot(source);
    if (!isFixed) following.add(source);
    const fields = (kind === 'binary' ? [] : copiedKeysOf(source, kind)).map((key) =>
      storedValue(source, key),
    );
    const entries = kind === 'map' || kind === 'set' ? [...entriesOf(source, kind)].flat() : [];
    for (const value of [...fields, ...entries]) {
      const child = unwrap(value);
      if (isObject(child)) remember(holders, child, () => []).push(source);
    }
  }
  for (const part of following) for (const holder of holders.get(part)!) following.add(holder);
  return following;
}
