import { bytesOf, isFloatArray } from '../../internal/bytes.js';
import { classDescriptor, storedValue } from '../../internal/classes.js';
import { builtinOf } from '../../internal/kinds/builtins.js';
import { jsonFormOf, stateKeysOf, verdictOf, withCachesFilled } from '../../internal/kinds/class-equality.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import { isHeldByReference, kindOf } from '../../internal/kinds/kinds.js';
import { isRawJson } from '../../internal/kinds/plain-handles.js';
import { hasPrivateState, twinOf } from '../../internal/kinds/private-state/private-state.js';
import { isSecret } from '../../internal/kinds/secret.js';
import { copyItems } from '../../internal/kinds/shallow-copy.js';
import {
  type Dictionary,
  hasOwn,
  isEnumerable,
  isObject,
  type Key,
  ownValue,
  put,
  remember,
  tagOf,
} from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import type { Fingerprints } from './fingerprint.js';

/** A comparison that has to choose yields each pair that it tries, and is told whether that is equal. */
export type Trial<Result = boolean> = Generator<[unknown, unknown], Result, boolean>;

type Entry = [key: unknown, value: unknown];

/** Compares two unwrapped objects of which one at least is no plain data. */
export function* compareOthers(left: object, right: object, fingerprints: Fingerprints): Trial {
  const kind = kindOf(left);
  const rightKind = kindOf(right);
  const isSameClass = Object.getPrototypeOf(left) === Object.getPrototypeOf(right);
  if (isRawJson(left) && isRawJson(right)) return left.rawJSON === right.rawJSON;
  if (isSecret(left) && isSecret(right)) return yield [left.reveal(), right.reveal()];
  if (kind === 'handle' || rightKind === 'handle') {
    // What cannot be seen is equal only on the word of its class.
    return isSameClass && (verdictOf(left, right) ?? (yield* compareJsonForms(left, right)));
  }
  if (kind !== rightKind) return false;
  if (!isHeldByReference(left, kind) && !isHeldByReference(right, kind)) {
    return yield* compareContent(left, right, kind, fingerprints);
  }
  return isSameClass && (yield* compareInstances(left, right, kind, fingerprints));
}

function* compareInstances(left: object, right: object, kind: Kind, fingerprints: Fingerprints): Trial {
  const verdict = verdictOf(left, right);
  if (verdict === true) return true;
  const isPrivate = hasPrivateState(left);
  if (isPrivate && (verdict === false || !(yield* compareJsonForms(left, right)))) return false;
  // A class that refuses an exact twin goes by more than its properties.
  if (verdict === false && kind === 'instance' && !verdictOf(left, twinOf(left, kind))) return false;
  if (!(yield* compareContent(left, right, kind, fingerprints))) return false;

  const key = yield* differingKey(left, right, kind);
  if (key === undefined) return true;
  // The difference may be a cache that only one has filled. Filling both tells.
  const mayBeCache = isEmptyAt(left, key) !== isEmptyAt(right, key);
  if (isPrivate || !mayBeCache || !(yield* compareJsonForms(left, right))) return false;
  const ours = withCachesFilled(left, kind);
  const theirs = withCachesFilled(right, kind);
  return (yield* differingKey(ours, theirs, kind)) === undefined;
}

function isEmptyAt(instance: object, key: Key): boolean {
  const value = ownValue(instance, key);
  return value === undefined || value === null;
}

function* compareJsonForms(left: object, right: object): Trial {
  const form = jsonFormOf(left);
  return form !== undefined && (yield [form, jsonFormOf(right)]);
}

/** The first property in which two objects differ that are no plain data. */
function* differingKey(left: object, right: object, kind: Kind): Trial<Key | undefined> {
  for (const key of new Set([...stateKeysOf(left, kind), ...stateKeysOf(right, kind)])) {
    const isInBoth = hasOwn(left, key) && hasOwn(right, key);
    const isHidden = !isEnumerable(left, key) && !isEnumerable(right, key);
    // A hidden property that one has not made yet says nothing, and nor does a method that is bound to its object.
    if (isHidden && (!isInBoth || classDescriptor(left, key)?.value)) continue;
    if (!isInBoth || !(yield [ownValue(left, key), ownValue(right, key)])) return key;
  }
  return undefined;
}

function* compareContent(left: object, right: object, kind: Kind, fingerprints: Fingerprints): Trial {
  switch (kind) {
    case 'object':
      return yield [{ ...left }, { ...right }];
    case 'array':
      return yield [copyItems(left as unknown[]), copyItems(right as unknown[])];
    case 'map':
    case 'set':
      return yield* compareEntries(unwrappedEntries(left, kind), unwrappedEntries(right, kind), fingerprints);
    case 'binary':
      return haveSameElements(left, right) && (yield* differingKey(left, right, kind)) === undefined;
    case 'error':
      return yield [errorFields(left), errorFields(right)];
    default: {
      const { essence } = builtinOf(kind);
      return essence === undefined || (yield [essence(left), essence(right)]);
    }
  }
}

/** Where engines note the place at which an error was made. */
const POSITION_KEY = /^(stack|(original)?(line|column)(Number)?|sourceURL|fileName)$/i;

/** An engine hides an error's parts, such as `cause`, `errors` and `suppressed`. One that is `undefined` is like none. */
function errorFields(error: object): object {
  const { name, message, cause, errors } = error as AggregateError;
  const fields: Dictionary = { ...error, name, message, cause, errors };
  for (const key of Object.getOwnPropertyNames(error)) {
    const value = POSITION_KEY.test(key) ? undefined : storedValue(error, key);
    if (value !== undefined && typeof value !== 'function') put(fields, key, value);
  }
  return fields;
}

function haveSameElements(left: object, right: object): boolean {
  if (tagOf(left) !== tagOf(right)) return false;
  const [ours, theirs] = [left, right].map((binary) => (isFloatArray(binary) ? binary : bytesOf(binary)));
  if (ours!.length !== theirs!.length) return false;
  for (let index = 0; index < ours!.length; index++) {
    if (!isSameScalar(ours![index], theirs![index])) return false;
  }
  return true;
}

export function isSameScalar(left: unknown, right: unknown): boolean {
  return left === right || Object.is(left, right);
}

function unwrappedEntries(collection: object, kind: Kind): Entry[] {
  if (kind === 'set') return Array.from(collection as Set<unknown>, (item) => [unwrap(item), true]);
  return Array.from(collection as Map<unknown, unknown>, ([key, value]) => [unwrap(key), value]);
}

function* compareEntries(left: Entry[], right: Entry[], fingerprints: Fingerprints): Trial {
  if (left.length !== right.length) return false;
  const byKey = new Map(right.map((entry) => [entry[0], entry]));
  const unmatched = new Set(right);
  const homeless: Entry[] = [];
  for (const entry of left) {
    const sameKey = byKey.get(entry[0]);
    if (sameKey !== undefined && unmatched.has(sameKey) && (yield [entry[1], sameKey[1]])) {
      unmatched.delete(sameKey);
    } else if (isObject(entry[0])) homeless.push(entry);
    else return false;
  }

  const groupOf = (entry: Entry): number => (homeless.length > 1 ? fingerprints.of(entry) : 0);
  const groups = new Map<number, Set<Entry>>();
  for (const entry of unmatched) remember(groups, groupOf(entry), () => new Set()).add(entry);
  for (const entry of homeless) {
    // A class's own `equals` may accept what has another fingerprint, so the rest are tried before giving up.
    const group = groups.get(groupOf(entry)) ?? new Set();
    const match = (yield* findEqual(entry, group)) ?? (yield* findEqual(entry, unmatched, group));
    if (match === undefined) return false;
    unmatched.delete(match);
    groups.get(groupOf(match))!.delete(match);
  }
  return true;
}

function* findEqual(entry: Entry, candidates: Set<Entry>, tried?: Set<Entry>): Trial<Entry | undefined> {
  for (const candidate of candidates) {
    if (!tried?.has(candidate) && (yield [entry, candidate])) return candidate;
  }
  return undefined;
}
