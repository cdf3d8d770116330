import { isStackOverflow } from '../core/limits.js';
import { classNameOf, classPrototypes, type Method, methodOf } from '../core/objects.js';
import { builtinOf } from './builtins.js';
import { hintOf } from './class-source.js';
import { isClassInstance, type Kind, kindOf } from './kinds.js';
import { copyProperties, withPrototypeOf } from './shallow-copy.js';

const answers = new WeakMap<object, boolean>();

/** Whether an instance keeps state where copying its properties would not reach. */
export function hasPrivateState(instance: object): boolean {
  const kind = kindOf(instance);
  if (kind === 'weak') return true;
  if (!isClassInstance(instance, kind)) return false;
  const prototype: object = Object.getPrototypeOf(instance);
  if (!answers.has(prototype)) answers.set(prototype, examine(instance, kind));
  return answers.get(prototype)!;
}

/** Another object with the same prototype and properties: all that a copy can have. */
export function twinOf(instance: object, kind: Kind): object {
  const twin = withPrototypeOf(instance, builtinOf(kind).copy(instance));
  copyProperties(instance, Reflect.ownKeys(instance), twin, (value) => value);
  return twin;
}

/** The source gives hints, and a twin is then tried. Only readers run: any other method may have effects. */
function examine(instance: object, kind: Kind): boolean {
  // The state of a built-in base class, such as a Map's entries, is known and can be copied.
  const chain = classPrototypes(instance).slice(0, kind === 'instance' ? undefined : -1);
  // An EventTarget has listeners that no property shows, and an EventEmitter does not.
  if (chain.some((prototype) => /^(Event|EventTarget|DOMException)$/.test(classNameOf(prototype)))) {
    return true;
  }
  const hints = chain.filter((prototype) => classNameOf(prototype) !== 'EventEmitter').map(hintOf);
  if (hints.some(({ strength }) => strength === 'state')) return true;

  const twin = twinOf(instance, kind);
  const readers = hints.flatMap((hint) => hint.readers);
  if (hints.every(({ strength }) => strength === 'none')) {
    // The real object is left alone as long as the twin has an answer.
    return readers.some((read) => attempt(read, twin) === undefined && attempt(read, instance) !== undefined);
  }
  const toJSON = methodOf(instance, 'toJSON');
  const candidates = toJSON === undefined ? readers : [...readers, toJSON];
  const answerOf = (read: Method, subject: object): unknown =>
    attempt(() => JSON.stringify(read.call(subject)), subject);
  return (
    candidates.length === 0 || candidates.some((read) => answerOf(read, twin) !== answerOf(read, instance))
  );
}

/** What a method gives, or `undefined` if it fails. */
export function attempt(method: Method, subject: object, ...args: unknown[]): unknown {
  try {
    return method.apply(subject, args);
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return undefined;
  }
}
