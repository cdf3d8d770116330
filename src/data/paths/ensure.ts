import { PathError } from '../../internal/errors.js';
import { nounFor } from '../../internal/kinds/builtins.js';
import { factsAbout } from '../../internal/kinds/class-facts.js';
import type { Atom, HasMethods, Primitive } from '../../internal/kinds/kind-types.js';
import { isDeclaredOpaque } from '../../internal/kinds/registry.js';
import type { DataOf } from '../../internal/kinds/types.js';
import { isObject } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { holdsForWriting } from './access.js';
import { deepestParent, pathFrom, storeIn, writtenChild } from './edit.js';
import type { Below, KnownPath } from './known-path.js';
import { type Path, type Split, toKeys } from './path.js';
import { canTakeKey, emptyPathError } from './refusals.js';
import { tentativeListOf } from './tentative-list.js';

/**
 * Returns the value at a path. If that is missing, `undefined` or `null`, it first stores `initial` there, which is
 * `{}` by default.
 *
 * @throws PathError if `initial` is a plain object or an array and the existing value is of another sort.
 * @throws PathError if the write would leave a gap in an array, or give it a named key.
 * @throws ReadOnlyError if the value would have to be stored in read-only data.
 * @example
 * const search: { page?: { size?: number }; tags?: string[] } = {};
 * ensure(search, 'page').size ??= 20;
 * ensure(search, 'tags', []).push('new');
 * search; // => { page: { size: 20 }, tags: ['new'] }
 */
export function ensure<Data extends object, const P extends Path, Initial extends Declared<Data, P> = never>(
  data: Data,
  path: KnownPath<Data, P, false>,
  ...initial: InitialArgument<Declared<Data, P>, Initial>
): Ensured<Declared<Data, P>, Initial>;
export function ensure(data: object, path: Path, initial: unknown = {}): unknown {
  const keys = toKeys(path);
  const parent = deepestParent(data, keys);
  const { holder, depth } = parent;
  const key = keys[depth]!;
  let existing: unknown = keys.length === 0 ? data : undefined;
  if (depth === keys.length - 1 && holdsForWriting(holder, key)) existing = holder[key];

  const source = unwrap(existing);
  if (source !== undefined && source !== null) {
    // A bag's tentative list takes any key, as an object does.
    const takesAnyKey = existing !== source && tentativeListOf(source) !== undefined;
    if (takesAnyKey || fits(source, initial)) return existing;
    const reason = `it is ${nounFor(source)}, but the initial value is ${nounFor(initial)}; pass one of the same sort`;
    throw new PathError('ensure', pathFrom(data, keys), reason);
  }

  if (keys.length === 0) throw emptyPathError('ensure', pathFrom(data, keys));

  storeIn(parent, keys, initial, () => pathFrom(data, []));
  // The value is read back, because a bag hands out a proxy for it.
  let value = holder as object;
  for (let at = depth; at < keys.length; at++) value = writtenChild(value, keys[at]!);
  return value;
}

/** An instance of a class counts as an object, since it takes keys too. */
function fits(source: unknown, initial: unknown): boolean {
  if (Array.isArray(initial)) return Array.isArray(source);
  const wanted = unwrap(initial);
  const wantsObject = isObject(wanted) && factsAbout(wanted).kind === 'object' && !isDeclaredOpaque(wanted);
  return !wantsObject || (!Array.isArray(source) && canTakeKey(source, ''));
}

type Present<T> = unknown extends T ? T : NonNullable<T>;

/** The declared type at a path, without `undefined` and `null`. It is `unknown` where the compiler cannot tell. */
type Declared<Data, P extends Path> = string extends P
  ? unknown
  : Present<Below<DataOf<Data>, P extends string ? Split<P> : P>>;

type Objects<T> = T extends Atom ? never : T;

type WithoutMethods<T> = T extends unknown ? (HasMethods<T> extends true ? never : T) : never;

/** What `{}` stands for. A class counts only if the union has no plain object. */
type DefaultObjects<T> = [WithoutMethods<Objects<T>>] extends [never]
  ? Objects<T>
  : WithoutMethods<Objects<T>>;

// With a path that does not exist, the error is to point there, and not at a missing argument.
type InitialArgument<T, Initial> = unknown extends ([T] extends [never] ? unknown : T)
  ? [initial?: Initial]
  : [Objects<T>] extends [never]
    ? [initial: Initial]
    : [initial?: Initial];

type WholeType<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : T;

/** The members that `Initial` fits. A literal stands for its whole type, since another may be there already. */
type Fitting<T, Initial> = Initial extends Primitive
  ? Extract<T, WholeType<Initial>>
  : Initial extends readonly unknown[]
    ? Extract<T, readonly unknown[]>
    : T extends Primitive | readonly unknown[]
      ? never
      : Initial extends T
        ? T
        : never;

type OfInitial<Initial> = [Initial] extends [never]
  ? Record<string, unknown>
  : Initial extends never[]
    ? unknown[]
    : [keyof Initial] extends [never]
      ? Record<string, unknown>
      : WholeType<Initial>;

export type Ensured<T, Initial> = 0 extends 1 & T
  ? T
  : unknown extends T
    ? OfInitial<Initial>
    : [Initial] extends [never]
      ? DefaultObjects<T>
      : [Fitting<T, Initial>] extends [never]
        ? T
        : Fitting<T, Initial>;
