import type { Description } from './readers/description.js';

/** `either` may be an object or an array. `single` is any other value, or a union that has one. */
export type Sort = 'nothing' | 'single' | 'object' | 'array' | 'either' | 'anything';

export function sortOf({ type, literals = [], isVague, takesAnything }: Description): Sort {
  if (takesAnything) return 'anything';
  if (type === 'object' || type === 'array') return type;
  const hasValue = literals.some((literal) => literal !== null && literal !== undefined);
  return type !== undefined || isVague || hasValue ? 'single' : 'nothing';
}

/** What one member says beats another member's "anything". */
export function combinedSort(first: Sort, second: Sort): Sort {
  if (first === 'nothing' || first === second) return second;
  if (second === 'nothing' || second === 'anything') return first;
  if (first === 'anything') return second;
  return first === 'single' || second === 'single' ? 'single' : 'either';
}
