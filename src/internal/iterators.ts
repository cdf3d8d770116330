import { type Dictionary, type Method, methodOf } from './objects.js';

// The engine's own prototypes, which have the iterator helpers where those exist.
const prototypeAbove = (value: object): object => Object.getPrototypeOf(Object.getPrototypeOf(value));
const ITERATOR = /* @__PURE__ */ prototypeAbove(/* @__PURE__ */ [].values());

type Yielded = IteratorResult<unknown>;

/**
 * Passes each call on to `iterator`. A generator would be shorter, but it ends for good when a loop is left early. A Map's
 * own iterator can go on after that.
 */
function relaying(iterator: object, prototype: object, change: (step: never) => unknown): object {
  const relay: Dictionary = Object.create(prototype);
  for (const name of ['next', 'return', 'throw']) {
    const method: Method | undefined = methodOf(iterator, name);
    if (method !== undefined) {
      relay[name] = (...args: unknown[]) => change(method.apply(iterator, args) as never);
    }
  }
  return relay;
}

function changed(step: Yielded, change: (value: never) => unknown): Yielded {
  if (step.done && step.value === undefined) return step;
  return { value: change(step.value as never), done: step.done } as Yielded;
}

/** An iterator that behaves like `iterator`, but gives `change(value)` for each value. */
export function mapIterator<From, To>(
  iterator: Iterator<From>,
  change: (value: From) => To,
): IterableIterator<To> {
  return relaying(iterator, ITERATOR, (step: Yielded) => changed(step, change)) as IterableIterator<To>;
}

export function mapAsyncIterator(iterator: object, change: (value: unknown) => unknown): object {
  const prototype = prototypeAbove(async function* () {}.prototype);
  return relaying(iterator, prototype, async (step: Promise<Yielded>) => changed(await step, change));
}
