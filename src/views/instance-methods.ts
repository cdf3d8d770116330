import { ReadOnlyError } from '../internal/errors.js';
import { looksUpThis } from '../internal/kinds/private-state/evidence.js';
import { isErrorNamed, type Method, remember, tagOf } from '../internal/objects.js';
import type { Adapter } from '../internal/proxies/methods.js';
import { codeOf } from '../internal/source-text.js';
import { adapter } from './adapters.js';
import type { View } from './view.js';

// How engines, compilers' helpers and built-ins say that `this` is not the real object.
const WRONG_RECEIVER =
  /private (member|field|method|element|\w*etter)|called on (incompatible|non-)|illegal invocation|receiver (must|should) be|\bthis\W* (is not|must be) (an?|of) /i;

const WAYS_ROUND =
  'To hand it out as it is, use immutableClass() if it never changes, or else opaque() or opaqueClass()';

function needsRealObject(view: View, name: string | symbol, cause?: unknown): ReadOnlyError {
  const naming = `static [readers] = [${typeof name === 'string' ? `'${name}'` : name.description}]`;
  const reason = `it needs private state, which a view lacks. If it only reads, name it in its class: ${naming}. ${WAYS_ROUND}, or toOptions() for one call`;
  return new ReadOnlyError(`call ${String(name)} on`, view.path(), reason, { cause });
}

function explain(error: unknown, view: View, name: string | symbol): never {
  if (error instanceof ReadOnlyError) {
    const { message } = error;
    if (message.includes(WAYS_ROUND)) throw error;
    error.message += `. A method of the instance itself made this write. ${WAYS_ROUND}`;
    error.stack = error.stack?.replace(message, () => error.message);
    throw error;
  }
  const isWrongReceiver = isErrorNamed(error, 'TypeError') && WRONG_RECEIVER.test(error.message);
  throw isWrongReceiver ? needsRealObject(view, name, error) : error;
}

type Watch = (result: unknown, fail: (error: unknown) => never) => unknown;

/** `watch` explains a failure that comes after the call has returned. */
const onView = (watch?: Watch): Adapter =>
  adapter((view, method, args, name) => {
    const fail = (error: unknown): never => explain(error, view, name);
    try {
      const result = method.apply(view.proxy, args);
      return watch === undefined ? result : watch(result, fail);
    } catch (error) {
      return fail(error);
    }
  });

const ordinary = onView();
const asynchronous = onView((result, fail) =>
  tagOf(result) === 'Promise' ? (result as Promise<unknown>).catch(fail) : result,
);
const generating = onView((result, fail) => relay(result as Generator, fail));

function* relay(generator: Generator, fail: (error: unknown) => never): Generator {
  try {
    return yield* generator;
  } catch (error) {
    return fail(error);
  }
}

const unanswerable = adapter((view, _method, _args, name) => {
  throw needsRealObject(view, name);
});

/** What compilers make of an async method: it only passes `this` and a generator function to their helper. */
const COMPILED_ASYNC =
  /^[^{]*\{return[^{;]*\((this,[^{;]*(function\*|void 0,\(?function)|\(?function\*[^]*\.call\(this\);?\}$)/;

function adapterOf(method: Method): Adapter {
  const code = codeOf(method);
  if (looksUpThis(code)) return unanswerable;
  // Only these are sure to make a new promise or generator. One that the instance keeps must stay the same object.
  if (tagOf(method) === 'AsyncFunction' || COMPILED_ASYNC.test(code)) return asynchronous;
  return tagOf(method) === 'GeneratorFunction' ? generating : ordinary;
}

const substitutes = new WeakMap<Method, Method>();

/** Runs a class's method on the view, and explains the failure if it writes or needs the real object. */
export const explained: Adapter = (method, name) =>
  remember(substitutes, method, () => adapterOf(method)(method, name));
