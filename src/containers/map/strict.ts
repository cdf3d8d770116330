import { editDistance } from '../../internal/edit-distance.js';
import { MissingKeyError } from '../../internal/errors.js';
import { hasOwn, isObject, type Key, toIndex } from '../../internal/objects.js';
import { formatPath } from '../../internal/path-format.js';
import { isAskedByLibrary } from '../../internal/proxies/reactive-libraries.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import type { View } from '../../views/view.js';

// What await, JSON, loggers, frameworks and test matchers read to learn what a value is.
const READ_BY_TOOLS =
  /^(then|toJSON|inspect|length|href|nodeType|tagName|hasAttribute|asymmetricMatch|_isMockFunction|(@@|\$\$|__).*)$/;

export function isReadByTools(source: object, key: string | symbol): boolean {
  if (Array.isArray(source)) return toIndex(key) === undefined;
  return typeof key === 'symbol' || READ_BY_TOOLS.test(key) || isAskedByLibrary(key);
}

/** The error for `keys` below `view`, with a suggestion for the first of them that is missing. */
export function missingKeyError(view: View, keys: readonly Key[], isStrict: boolean): MissingKeyError {
  let holder: unknown = view.source;
  let depth = 0;
  for (; depth < keys.length - 1 && isObject(holder) && hasOwn(holder, keys[depth]!); depth++) {
    holder = unwrap(Reflect.get(holder, keys[depth]!));
  }
  const names = isObject(holder) && !Array.isArray(holder) ? Object.keys(holder) : [];
  const near = nearestName(String(keys[depth]), names);
  const meant = near && formatPath(view.pathNode.path(...keys.slice(0, depth), near));
  const advice = meant ? `did you mean ${meant}?` : 'give get() a fallback, or test with has().';
  const reason = `it is missing; ${advice}${isStrict ? ' A library that looks for optional keys needs toOptions()' : ''}`;
  return new MissingKeyError('read', view.pathNode.path(...keys), reason);
}

function nearestName(wanted: string, names: string[]): string | undefined {
  let nearest: string | undefined;
  let limit = Math.min(3, Math.floor((wanted.length + 1) / 3)) + 1;
  for (const name of names) {
    if (Math.abs(name.length - wanted.length) >= limit) continue;
    const distance = editDistance(wanted.toLowerCase(), name.toLowerCase());
    if (distance >= limit) continue;
    nearest = name;
    limit = distance;
  }
  return nearest;
}
