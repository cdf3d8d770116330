import { type Kind, kindOf } from './kinds.js';
import { isObject } from '../core/objects.js';
import { unwrap } from '../core/wrapper.js';

/** Whether a walk is sure to visit every child of this object. */
export type Follows = (source: object, kind: Kind) => boolean;

/**
 * A lower bound on the nodes of the tree that `root` unfolds into. It takes time in proportion to the
 * distinct objects, however often each is referred to.
 */
export function unfoldedSize(root: object, follows: Follows): number {
  const sizes = new Map<object, number>();

  function measure(value: unknown): number {
    const source = unwrap(value);
    if (!isObject(source)) return 0;
    const known = sizes.get(source);
    if (known !== undefined) return known;
    const kind = kindOf(source);
    if (!follows(source, kind)) return 0;
    // A cycle counts for nothing here; the walk itself reports it.
    sizes.set(source, 0);
    const children =
      kind === 'map' || kind === 'set' ? (source as Set<unknown>).values() : Object.values(source);
    let size = 1;
    for (const child of children) size += measure(child);
    sizes.set(source, size);
    return size;
  }

  return measure(root);
}
