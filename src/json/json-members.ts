import { JsonError } from '../core/errors.js';
import { type Dictionary, isReference, type Key } from '../core/objects.js';
import type { Walk } from '../core/walk.js';
import { handlerOf } from '../proxy/unwrap.js';
import { gettersOf } from '../values/class-members.js';
import { isClassInstance, type Kind } from '../values/kinds.js';
import type { StringifyOptions } from './stringify-options.js';

/** A member's name, and how to read it. It is not read if it is left out. */
type Member = [name: string, read: () => unknown];

/** One object that is being written: `proxy` is what the user gave, `source` what is behind it. */
export interface Subject {
  readonly proxy: object;
  readonly source: object;
  readonly kind: Kind;
  readonly key: Key;
}

/** The members of a JSON object, in the order in which they are written. */
export function membersOf(subject: Subject, options: StringifyOptions, walk: Walk): Member[] {
  const { sortKeys, replacer } = options;
  let members =
    subject.kind === 'map' || subject.kind === 'headers'
      ? entriesOf(subject, walk)
      : fieldsOf(subject, options);
  if (Array.isArray(replacer)) {
    const byName = new Map(members);
    const { proxy, source, kind } = subject;
    // As with `JSON.stringify`, a listed name is read even if it is hidden or inherited.
    members = namesIn(replacer).flatMap((name): Member[] => {
      const read = byName.get(name);
      if (read !== undefined) return [[name, read]];
      return kind !== 'map' && name in source ? [[name, () => (proxy as Dictionary)[name]]] : [];
    });
  }
  if (!sortKeys) return members;
  const compare = sortKeys === true ? (first: string, second: string) => (first < second ? -1 : 1) : sortKeys;
  return members.toSorted(([first], [second]) => compare(first, second));
}

function namesIn(list: readonly unknown[]): string[] {
  const isName = (item: unknown): boolean =>
    /^\[object (String|Number)\]$/.test(Object.prototype.toString.call(item));
  return [...new Set(list.filter(isName).map(String))];
}

function fieldsOf({ proxy, source, kind }: Subject, { getters }: StringifyOptions): Member[] {
  const members = Object.keys(source).map((name): Member => [name, () => (proxy as Dictionary)[name]]);
  if (!getters || !isClassInstance(source, kind)) return members;
  const fields = new Set(Object.keys(source));
  const view = handlerOf(proxy) as { child?(value: unknown, key: Key): unknown } | undefined;
  for (const [name, read] of gettersOf(source)) {
    // On the real object, so that private fields work; a view then protects the result, unless it is another copy's.
    if (!fields.has(name)) {
      members.push([name, () => (view?.child ? view.child(read(), name) : read())]);
    }
  }
  return members;
}

function entriesOf({ proxy, kind, key }: Subject, walk: Walk): Member[] {
  const members = new Map<string, () => unknown>();
  for (const [entryKey, value] of proxy as Map<unknown, unknown>) {
    const name = isReference(entryKey) || typeof entryKey === 'symbol' ? undefined : String(entryKey);
    if (name === undefined || (kind === 'map' && members.has(name))) {
      const reason = 'the keys of a Map must be primitives that differ as text; write it as [...map]';
      throw new JsonError(walk.operation, walk.pathTo(key), reason);
    }
    members.set(name, () => (kind === 'map' ? value : (proxy as Headers).get(name)));
  }
  return [...members];
}
