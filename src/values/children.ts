import { isPlainKind, kindOf } from './kinds.js';

/** The keys and values directly inside an unwrapped object. Nothing for a value that has no children, such as a Date. */
export function childrenOf(source: object): [key: unknown, value: unknown][] | undefined {
  const kind = kindOf(source);
  if (kind === 'map' || kind === 'set') return [...(source as Map<unknown, unknown>).entries()];
  return isPlainKind(kind) || kind === 'instance' || kind === 'error' ? Object.entries(source) : undefined;
}
