import { attempt, whileRunning } from '../calls.js';
import { classPrototypes, membersOf } from '../classes.js';
import { enumerableKeys, type Method, methodOf, toIndex } from '../objects.js';
import { unwrap } from '../proxies/unwrap.js';
import { isNative } from '../source-text.js';
import { hasOwnInternals } from './builtins.js';
import type { Kind } from './class-facts.js';
import { twinOf } from './private-state/private-state.js';

// What a class says about the equality of its own instances.

/** Instances whose own `equals` is running, in case it calls back. */
const asked = new Set<object>();

/** The answer of the class's `equals`, if it has one and that gives one. */
export function verdictOf(left: object, right: object): boolean | undefined {
  const method = classMethodOf(left, 'equals');
  if (method === undefined || asked.has(left)) return undefined;
  const verdict = whileRunning(asked, left, () => attempt(() => method.call(left, right)));
  return typeof verdict === 'boolean' ? verdict : undefined;
}

/** What the class's `toJSON` gives, unless that shows nothing. */
export function jsonFormOf(instance: object): unknown {
  const toJSON = classMethodOf(instance, 'toJSON');
  const form = attempt(() => toJSON?.call(instance));
  return unwrap(form) === instance ? undefined : form;
}

function classMethodOf(instance: object, name: string): Method | undefined {
  return Object.getPrototypeOf(instance) === Object.prototype ? undefined : methodOf(instance, name);
}

/** A copy of an instance in which its `toJSON` and its getters have filled whatever caches they have. */
export function withCachesFilled(instance: object, kind: Kind): object {
  const twin = twinOf(instance, kind);
  jsonFormOf(twin);
  for (const [, { get }] of membersOf(classPrototypes(twin))) attempt(() => get?.call(twin));
  return twin;
}

/** The properties that hold the state of an object which is no plain data. */
export function stateKeysOf(source: object, kind: Kind): (string | symbol)[] {
  if (hasOwnInternals(kind)) return Object.keys(source);
  if (kind === 'instance') return Reflect.ownKeys(source);
  // Listing a typed array's keys takes as long as it is, so that is left to a program's own subclasses.
  const Class = source.constructor as Method;
  if (kind === 'binary' && (isNative(Class) || Class.name === 'Buffer')) return [];
  const keys = enumerableKeys(source);
  return kind === 'array' || kind === 'binary' ? keys.filter((key) => toIndex(key) === undefined) : keys;
}
