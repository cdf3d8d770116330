import { classPrototypes } from '../internal/classes.js';
import { FROZEN_BUILTIN } from '../internal/frozen-mark.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import { isClassInstance, kindOf } from '../internal/kinds/kinds.js';
import { isOfImmutableClass } from '../internal/kinds/registry.js';
import { type Dictionary, hasOwn, type Method, methodOf, ownValue } from '../internal/objects.js';
import { INSPECT } from '../internal/proxies/handler.js';
import { type Adapter, type MethodTable, methodTable } from '../internal/proxies/methods.js';
import { isMobxCollection, MOBX_READERS, MOBX_WRITERS } from '../internal/proxies/reactive-libraries.js';
import { adapter, callOnSource, refused } from './adapters.js';
import { ARRAY_METHODS } from './array-methods.js';
import {
  BINARY_READERS,
  binaryAsText,
  BOXED_METHODS,
  boxedAsJson,
  refuseBytes,
  WEB_METHODS,
} from './builtin-methods.js';
import { MAP_METHODS, SET_METHODS, WEAK_METHODS } from './collection-methods.js';
import { explained } from './instance-methods.js';
import { asReader, isNamedReader } from './readers.js';
import type { Rules, View } from './view.js';

type MethodRule = (view: View, key: string | symbol, method: Method) => Method;

/** Functions stored as data, and `constructor`, which equality libraries compare, are handed out as they are. */
function rules(methodRule: MethodRule, additions: Dictionary = {}): Rules {
  return {
    member(view, key, found) {
      if (found === undefined) return ownValue(additions, key);
      const isOwn = hasOwn(view.source, key) && key !== 'toJSON' && !FROZEN_BUILTIN.isOn(view.source);
      const isData = key === 'constructor' || isOwn;
      return isData ? found : methodRule(view, key, found as Method);
    },
  };
}

const MOBX_METHODS = methodTable([asReader, MOBX_READERS], [refused, MOBX_WRITERS]);

export const classMethod: MethodRule = ({ source }, key, method) => {
  // The view may be older than the call of `opaque` or the like that its error advised.
  if (kindOf(source) === 'handle' || isOfImmutableClass(source)) return callOnSource(method, key);
  if (key === 'toJSON' || isNamedReader(source, key)) return asReader(method, key);
  const forMobx = isMobxCollection(source) ? MOBX_METHODS.get(key) : undefined;
  if (forMobx !== undefined) return forMobx(method, key);
  return method === Reflect.get(Object.prototype, key) ? method : explained(method, key);
};

const arrayMethod: MethodRule = (view, key, method) => {
  const usual = methodOf(Array.prototype, key) ?? method;
  const isOwnCode = method !== Reflect.get(Array.prototype, key) && isClassInstance(view.source, 'array');
  // A reactive array has versions of its own, which would look for their bookkeeping on the view.
  return isOwnCode ? classMethod(view, key, method) : (ARRAY_METHODS.get(key)?.(usual, key) ?? usual);
};

/** Node's hook for printing gives text. Past the depth that is printed, it gives the object itself. */
const printing: Adapter = adapter((view, method, args, name) =>
  view.child(method.apply(view.source, args), name),
);

/** Allows a built-in's listed readers and refuses the rest. What a subclass adds is a class's method. */
function builtinRules(kind: Kind, allowed: Pick<MethodTable, 'get'>, additions?: Dictionary): Rules {
  return rules((view, key, method) => {
    const { source } = view;
    const chain = classPrototypes(source);
    const owner = chain.findIndex((prototype) => hasOwn(prototype, key));
    if (owner < 0) return method;
    if (key === INSPECT && (kind === 'binary' || owner === chain.length - 1)) return printing(method, key);
    const isOwnCode = (kind !== 'binary' && owner < chain.length - 1) || isNamedReader(source, key);
    return isOwnCode ? classMethod(view, key, method) : (allowed.get(key) ?? refused)(method, key);
  }, additions);
}

/** A ReadOnlyMap inside other data guards itself, and its methods need its own private fields. */
const onContainer: Adapter = adapter((view, method, args, name) => {
  const result = method.apply(view.source, args);
  return name === 'get' ? view.child(result, 'get()') : result;
});

export const NESTED_CONTAINER_RULES: Rules = rules((view, key, method) => {
  const isArrayMethod =
    Array.isArray(view.source) && key in Array.prototype && key !== 'with' && key !== 'toString';
  if (isArrayMethod) return ARRAY_METHODS.get(key)?.(Reflect.get(Array.prototype, key), key) ?? method;
  return onContainer(method, key);
});

const ARRAY_RULES = rules(arrayMethod);

function asObject(this: object): object {
  return { ...this };
}

/** A bag's list may have turned into an object, which `JSON.stringify` would still take for an array. */
const arrayMember: Rules['member'] = (view, key, found, receiver) =>
  key === 'toJSON' && !Array.isArray(view.source) ? asObject : ARRAY_RULES.member(view, key, found, receiver);

const OBJECT_RULES: Rules = { member: (_view, _key, found) => found };

export type ViewedKind = Exclude<Kind, 'handle'>;

// The additions make up for what the engine gives these by their internals, which a proxy lacks.
export const RULES: Record<ViewedKind, Rules> = {
  object: OBJECT_RULES,
  date: OBJECT_RULES,
  array: { member: arrayMember },
  instance: rules(classMethod),
  error: rules(classMethod, { [Symbol.toStringTag]: 'Error' }),
  map: builtinRules('map', MAP_METHODS),
  set: builtinRules('set', SET_METHODS),
  weak: builtinRules('weak', WEAK_METHODS),
  regexp: OBJECT_RULES,
  binary: builtinRules('binary', BINARY_READERS, {
    [Symbol.toPrimitive]: binaryAsText,
    [Symbol.iterator]: refuseBytes,
  }),
  url: builtinRules('url', WEB_METHODS),
  params: builtinRules('params', WEB_METHODS),
  headers: builtinRules('headers', WEB_METHODS),
  boxed: builtinRules('boxed', BOXED_METHODS, { toJSON: boxedAsJson }),
};
