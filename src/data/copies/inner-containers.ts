import { childrenOf } from '../../internal/kinds/records.js';
import { isObject } from '../../internal/objects.js';
import type { Handler } from '../../internal/proxies/handler.js';
import { handlerOf } from '../../internal/proxies/unwrap.js';

/** The containers below `root` that are not `known`, each after those inside it, so that cloning them needs no recursion. */
export function containersWithin(root: unknown, known: Map<object, unknown>): Handler[] {
  const found: Handler[] = [];
  const seen = new Set<unknown>();
  const todo: [value: unknown, finished?: Handler][] = [[root]];
  for (let step = todo.pop(); step !== undefined; step = todo.pop()) {
    const [value, finished] = step;
    if (finished !== undefined) found.push(finished);
    if (!isObject(value) || seen.has(value) || known.has(value)) continue;
    seen.add(value);
    const handler = handlerOf(value);
    if (handler?.isContainerRoot) todo.push([undefined, handler]);
    if (handler !== undefined) todo.push([handler.source]);
    else for (const [, child] of childrenOf(value) ?? []) todo.push([child]);
  }
  return found;
}
