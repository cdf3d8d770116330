import { type Dictionary, isEnumerable, type Key } from '../core/objects.js';
import { handlerOf, unwrap } from '../proxy/unwrap.js';
import { omitTest } from '../tree/omit.js';
import { gettersOf } from '../values/class-members.js';
import { isClassInstance, type Kind } from '../values/kinds.js';
import type { StringifyOptions } from './stringify-options.js';
import type { Member, WriterHooks } from './writer.js';

/** Turns the options of `stringify` into hooks for the writer. */
export function hooksFor({ omit, replacer, circular, getters, sortKeys }: StringifyOptions): WriterHooks {
  const names = Array.isArray(replacer) ? namesIn(replacer) : undefined;
  const compare = sortKeys === true ? (first: string, second: string) => (first < second ? -1 : 1) : sortKeys;

  function select(all: Member[], value: object, kind: Kind): Member[] {
    const members = names === undefined ? all : listedMembers(names, new Map(all), value, kind);
    return compare ? members.toSorted(([first], [second]) => compare(first, second)) : members;
  }

  return {
    omits: omitTest(omit),
    replace: typeof replacer === 'function' ? replacer : undefined,
    onCycle: circular === 'omit' ? () => undefined : circular,
    moreMembers: getters ? getterMembers : undefined,
    select: names || compare ? select : undefined,
  };
}

function namesIn(list: readonly unknown[]): string[] {
  const isName = (item: unknown): boolean =>
    /^\[object (String|Number)\]$/.test(Object.prototype.toString.call(item));
  return [...new Set(list.filter(isName).map(String))];
}

/** As with `JSON.stringify`, a listed name is read even if it is hidden or inherited. */
function listedMembers(
  names: string[],
  byName: Map<string, () => unknown>,
  value: object,
  kind: Kind,
): Member[] {
  return names
    .filter((name) => byName.has(name) || (kind !== 'map' && name in (unwrap(value) as object)))
    .map((name) => [name, byName.get(name) ?? (() => (value as Dictionary)[name])]);
}

/** A getter runs on the real object, so that private fields work. A view then protects the result. */
function getterMembers(value: object, source: object, kind: Kind): Member[] {
  if (!isClassInstance(source, kind)) return [];
  const view = handlerOf(value) as { child?(value: unknown, key: Key): unknown } | undefined;
  return [...gettersOf(source)]
    .filter(([name]) => !isEnumerable(source, name))
    .map(([name, read]) => [name, () => (view?.child ? view.child(read(), name) : read())]);
}
