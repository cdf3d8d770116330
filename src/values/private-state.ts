import { attempt, whileRunning } from '../core/calls.js';
import { classNameOf, classPrototypes, constructorOf, isPlatformClass } from '../core/classes.js';
import { nodeModule } from '../core/host.js';
import { type Method, methodOf, remember } from '../core/objects.js';
import { builtinOf } from './builtins.js';
import type { Kind } from './class-facts.js';
import { type Hint, hintOf } from './class-source.js';
import { isClassInstance, kindOf } from './kinds.js';
import { copyProperties, withPrototypeOf } from './shallow-copy.js';

/** Classes whose readers are being tried. A reader may pass its object to nestbox, which then asks again. */
const examining = new Set<object>();
const hintByClass = new WeakMap<object, Hint>();

/** Whether an instance keeps state where copying its properties would not reach. */
export function hasPrivateState(instance: object, kind = kindOf(instance)): boolean {
  if (kind === 'weak') return true;
  if (!isClassInstance(instance, kind)) return false;
  const prototype: object = Object.getPrototypeOf(instance);
  const hint = remember(hintByClass, prototype, () => hintOfClasses(instance, kind));
  if (hint.strength === 'state') return true;
  if ((hint.strength === 'none' && hint.readers.length === 0) || examining.has(prototype)) return false;
  // What a twin shows is true of this instance alone, so the answer is not kept.
  return whileRunning(examining, prototype, () => differsFromTwin(instance, twinOf(instance, kind), hint));
}

/** Another object with the same prototype and properties: all that a copy can have. */
export function twinOf(instance: object, kind: Kind): object {
  const twin = withPrototypeOf(instance, builtinOf(kind).copy(instance));
  copyProperties(instance, Reflect.ownKeys(instance), twin, (value) => value);
  return twin;
}

function hintOfClasses(instance: object, kind: Kind): Hint {
  // The state of a built-in base class, such as a Map's entries, is known and can be copied.
  const chain = classPrototypes(instance).slice(0, kind === 'instance' ? undefined : -1);
  // An EventTarget has listeners that no property shows, and Node's EventEmitter does not.
  const isClosed = (link: object): boolean =>
    /^(Event|EventTarget|DOMException)$/.test(classNameOf(link)) && isPlatformClass(link);
  const isEmitter = (link: object): boolean =>
    classNameOf(link) === 'EventEmitter' && constructorOf(link) === nodeModule('events')?.EventEmitter;
  if (chain.some(isClosed)) return { strength: 'state', readers: [] };

  const hints = chain.filter((link) => !isEmitter(link)).map(hintOf);
  const readers = hints.flatMap((hint) => hint.readers);
  const strengths = hints.map((hint) => hint.strength);
  if (strengths.includes('state')) return { strength: 'state', readers };
  return { strength: strengths.includes('cache') ? 'cache' : 'none', readers };
}

/** Only readers run: any other method may have effects. */
function differsFromTwin(instance: object, twin: object, { strength, readers }: Hint): boolean {
  if (strength === 'none') {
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
