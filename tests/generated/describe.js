// Spells values out, so that those of two builds can be compared as text. It uses none of the library's comparisons.

const isObject = (value) => typeof value === 'object' && value !== null;

const classOf = (value) => Object.getPrototypeOf(value)?.constructor?.name ?? 'null';

export const isSecret = (value) => isObject(value) && classOf(value) === 'Secret';

/** The opaque object of the generator is the only plain one whose first key is `n`, and whose frozen form is itself. */
export function isHandle(value, { frozen, isReadonly }) {
  if (value instanceof AbortSignal || value instanceof Promise) return true;
  return (
    classOf(value) === 'Object' &&
    Object.keys(value)[0] === 'n' &&
    !isReadonly(value) &&
    frozen(value) === value
  );
}

/** The state of a built-in that is not in its properties. */
function stateOf(value) {
  if (value instanceof Date) return value.getTime();
  if (value instanceof Headers || value instanceof Uint8Array) return [...value].join();
  if (value instanceof Number) return value.valueOf();
  return [RegExp, URL, URLSearchParams].some((Class) => value instanceof Class)
    ? value.toString()
    : undefined;
}

export function childrenOf(value) {
  if (stateOf(value) !== undefined) return [];
  if (value instanceof Map) {
    return [...value].flatMap(([key, item]) => [
      ['key', key],
      ['value', item],
    ]);
  }
  if (value instanceof Set) return Array.from(value, (item) => ['item', item]);
  const hidden = value instanceof Error ? ['message', 'cause'] : [];
  return [...hidden, ...Object.keys(value)].map((key) => [key, value[key]]);
}

/**
 * `reveals` looks inside secrets. `skipsHandles` leaves out what is in a handle. `showsProtection` adds whether each
 * object is read-only. A value that was met before is a number, so sharing and cycles show.
 */
export function describe(root, library, { reveals = true, skipsHandles, showsProtection } = {}) {
  const seen = new Map();
  function spell(value) {
    if (library.isMissing(value)) return 'missing';
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'function') return 'function';
    if (!isObject(value)) return `${String(value)}${typeof value === 'bigint' ? 'n' : ''}`;
    if (seen.has(value)) return `#${seen.get(value)}`;
    seen.set(value, seen.size);
    if (isSecret(value)) return `secret(${reveals ? spell(value.reveal()) : ''})`;
    if (value instanceof Promise || (skipsHandles && isHandle(value, library))) return 'handle';
    const children = childrenOf(value).map(([key, child]) => `${key}: ${spell(child)}`);
    const protection = showsProtection && library.isReadonly(value) ? 'read-only ' : '';
    return `${protection}${classOf(value)}(${stateOf(value) ?? children.join(', ')})`;
  }
  try {
    return spell(root);
  } catch (error) {
    return `unreadable: ${error.name}`;
  }
}

/** What stays the same about an error from one release to the next. */
export function describeError({ name, code, path, issues }) {
  const places = issues?.map((issue) => `${issue.origin} ${issue.path.join('.')}`);
  return `throws ${[name, code, path && JSON.stringify(path), places].filter(Boolean).join(' ')}`;
}
