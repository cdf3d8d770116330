import { unwrap } from '../proxy/unwrap.js';
import { isObject } from './objects.js';

/** The children of an unwrapped object, or nothing where a walk does not go into it. */
export type ChildrenOf = (source: object) => Iterable<unknown> | undefined;

/**
 * The nodes of the tree that `root` unfolds into. It takes time in proportion to the distinct objects,
 * however often each is referred to.
 */
export function unfoldedSize(root: object, childrenOf: ChildrenOf): number {
  const sizes = new Map<object, number>();

  function measure(value: unknown): number {
    const source = unwrap(value);
    if (!isObject(source)) return 0;
    const known = sizes.get(source);
    if (known !== undefined) return known;
    const children = childrenOf(source);
    if (children === undefined) return 0;
    // A cycle counts for nothing here; the walk itself reports it.
    sizes.set(source, 0);
    let size = 1;
    for (const child of children) size += measure(child);
    sizes.set(source, size);
    return size;
  }

  return measure(root);
}
