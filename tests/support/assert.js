import fc from 'fast-check';
import { ReadOnlyMap, RecursiveArrayAccess, toOptions } from 'nestbox';
import * as assert from 'uvu/assert';

export const { is } = assert;
export const isNot = is.not;
export const yes = (actual, label) => is(actual, true, label);
export const no = (actual, label) => is(actual, false, label);
export const match = (text, pattern) =>
  yes(pattern.test(text), `${JSON.stringify(text)} does not match ${pattern}`);

/** The name of a value's class. Plain data and containers have none, so that a container equals its data. */
function classOf(value) {
  if (value instanceof ReadOnlyMap || value instanceof RecursiveArrayAccess) return '';
  const prototype = Object.getPrototypeOf(value);
  const name = prototype && Object.hasOwn(prototype, 'constructor') ? prototype.constructor.name : 'Object';
  return name === 'Object' || name === 'Array' ? '' : ` of class ${name}`;
}

/** Spells a value out in full. It stands apart from the library's `equals`, and copes with any key. */
function spell(value, ancestors = []) {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) {
    return `${typeof value}:${Object.is(value, -0) ? '-0' : String(value)}`;
  }
  if (ancestors.includes(value)) return `cycle:${ancestors.indexOf(value)}`;
  const inner = (child) => spell(child, [...ancestors, value]);
  const tag = Object.prototype.toString.call(value) + classOf(value);
  if (tag.endsWith(' Secret')) return `secret(${inner(value.reveal())})`;
  let content = '';
  if ([Map, Set, Headers, URLSearchParams].some((Class) => value instanceof Class)) {
    content = inner([...value]);
  } else if (value instanceof Date) content = value.getTime();
  else if (value instanceof RegExp || value instanceof Error || value instanceof URL) content = String(value);
  else if (/ArrayBuffer\]/.test(tag)) content = value.byteLength && new Uint8Array(toOptions(value)).join();
  else if (value instanceof DataView) content = inner(value.buffer);
  else if (Array.isArray(value)) content = value.length;
  const keys = Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
  return `${tag}${content}{\n${keys
    .map((key) => `${inner(key)}: ${inner(value[key])}\n`)
    .sort()
    .join('')}}`;
}

export function same(actual, expected, label) {
  assert.snapshot(spell(actual), spell(expected), label);
}

function checkError(error, Class, { message, ...fields }) {
  yes(error instanceof Class, `${error} is no ${Class.name}`);
  if (message instanceof RegExp) match(error.message, message);
  else if (message !== undefined) is(error.message, message);
  for (const [name, value] of Object.entries(fields)) {
    same(error[name], value, `error.${name} of "${error.message}"`);
  }
  return error;
}

/** Expects an error of a class, with the given message and fields, and returns it. */
export function throws(action, Class, expected = {}) {
  try {
    action();
  } catch (error) {
    return checkError(error, Class, expected);
  }
  return assert.unreachable(`${action} did not throw`);
}

export function rejects(promise, Class, expected = {}) {
  return promise.then(
    () => assert.unreachable('the promise did not reject'),
    (error) => checkError(error, Class, expected),
  );
}

/** A seeded property test. The last argument is the check. */
export function forAll(...arbitrariesAndCheck) {
  const check = arbitrariesAndCheck.pop();
  const property = fc.property(...arbitrariesAndCheck, (...values) => void check(...values));
  fc.assert(property, { seed: 20261221, numRuns: 300, includeErrorInReport: true });
}
