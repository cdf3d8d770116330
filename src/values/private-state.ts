import { attempt } from '../core/calls.js';
import { classNameOf, classPrototypes } from '../core/classes.js';
import { type Method, methodOf, remember } from '../core/objects.js';
import { builtinOf } from './builtins.js';
import { hintOf } from './class-source.js';
import { isClassInstance, type Kind, kindOf } from './kinds.js';
import { copyProperties, withPrototypeOf } from './shallow-copy.js';

const byPrototype = new WeakMap<object, boolean>();

/** Whether an instance keeps state where copying its properties would not reach. */
export function hasPrivateState(instance: object): boolean {
  const kind = kindOf(instance);
  if (kind === 'weak') return true;
  if (!isClassInstance(instance, kind)) return false;
  return remember(byPrototype, Object.getPrototypeOf(instance), () => examine(instance, kind));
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
  if (chain.some((link) => /^(Event|EventTarget|DOMException)$/.test(classNameOf(link)))) return true;
  const hints = chain.filter((prototype) => classNameOf(prototype) !== 'EventEmitter').map(hintOf);
  if (hints.some(({ strength }) => strength === 'state')) return true;

  const twin = twinOf(instance, kind);
  const readers = hints.flatMap((hint) => hint.readers);
  if (hints.every(({ strength }) => strength === 'none')) {
    // The real object is left alone as long as the twin has an answer.
    const answers = (read: Method, subject: object): boolean =>
      attempt(() => read.call(subject)) !== undefined;
    return readers.some((read) => !answers(read, twin) && answers(read, instance));
  }
  const toJSON = methodOf(instance, 'toJSON');
  const candidates = toJSON === undefined ? readers : [...readers, toJSON];
  const jsonOf = (read: Method, subject: object): unknown =>
    attempt(() => JSON.stringify(read.call(subject)));
  return candidates.length === 0 || candidates.some((read) => jsonOf(read, twin) !== jsonOf(read, instance));
}
