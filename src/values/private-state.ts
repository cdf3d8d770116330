import { isClassInstance, isNative, kindOf } from './kinds.js';
import { classPrototypes, constructorOf, type Method } from '../core/objects.js';

// The language has no way to ask for private fields, so the class's source is read for their three spellings:
// `this.#field` (but not a static `Class.#field`), a compiler's helper, and a WeakMap keyed by `this`.
const USES_PRIVATE_STATE =
  /(?<![\w$])(?![A-Z])[\w$]+\??\.#|_(?:class_?)?[pP]rivate_?(?:[fF]ield|Get|Add|[mM]ethod)|\.get\(this\)|(?<!\b(?:Reflect|lodash|nestbox|_))\.set\(this,/;

const answers = new WeakMap<object, boolean>();

/** Whether an instance keeps state where copying its properties would not reach. */
export function hasPrivateState(instance: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(instance);
  if (prototype === null) return false;
  let answer = answers.get(prototype);
  if (answer === undefined) answers.set(prototype, (answer = inspectClasses(instance)));
  return answer;
}

function inspectClasses(instance: object): boolean {
  const kind = kindOf(instance);
  if (!isClassInstance(instance, kind)) return kind === 'weak';
  const chain = classPrototypes(instance);
  // The state of a built-in base class, such as a Map's entries, is known and can be copied.
  if (kind !== 'instance') return kind === 'weak' || chain.slice(0, -1).some(usesPrivateState);
  return chain.some((prototype) => usesPrivateState(prototype) || hasInternalSlots(prototype));
}

function functionsOf(prototype: object): Method[] {
  return Reflect.ownKeys(prototype)
    .flatMap((key) => Object.values(Object.getOwnPropertyDescriptor(prototype, key)!))
    .filter((part) => typeof part === 'function');
}

export function usesPrivateState(prototype: object): boolean {
  return functionsOf(prototype).some((method) =>
    USES_PRIVATE_STATE.test(Function.prototype.toString.call(method)),
  );
}

function hasInternalSlots(prototype: object): boolean {
  return functionsOf(prototype).some((method) => method !== constructorOf(prototype) && isNative(method));
}
