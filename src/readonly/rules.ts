import { isClassInstance, type Kind } from '../values/kinds.js';
import { classPrototypes, hasOwn, type Method } from '../core/objects.js';
import { hasPrivateState } from '../values/private-state.js';
import { ARRAY_METHODS } from './array-methods.js';
import { BINARY_READERS, BOXED_METHODS, WEB_METHODS } from './builtin-methods.js';
import { MAP_METHODS, SET_METHODS, WEAK_METHODS } from './collection-methods.js';
import { asReader, explained, isImmutable, isNamedReader } from './instance-methods.js';
import { REGEXP_METHODS } from './regexp-view.js';
import { type Adapter, adapter, type MethodTable, refused } from './view-method.js';
import type { Rules, View } from './view.js';

type MethodRule = (view: View, key: string | symbol, method: Method) => Method;

/** Functions stored as data, and `constructor`, which equality libraries compare, are handed out as they are. */
function rules(methodRule: MethodRule, tag?: string): Rules {
  return {
    member(view, key, found) {
      // A proxy loses the tag that the engine gives these by their internals.
      if (found === undefined) return key === Symbol.toStringTag ? tag : undefined;
      const isData = key === 'constructor' || (hasOwn(view.source, key) && key !== 'toJSON');
      return isData ? found : methodRule(view, key, found as Method);
    },
  };
}

const classMethod: MethodRule = ({ source }, key, method) => {
  if (key === 'toJSON' || isNamedReader(source, key) || isImmutable(source)) return asReader(method, key);
  return hasPrivateState(source) && method !== Reflect.get(Object.prototype, key)
    ? explained(method, key)
    : method;
};

const arrayMethod: MethodRule = (view, key, method) => {
  const isNative = method === Reflect.get(Array.prototype, key) || !isClassInstance(view.source, 'array');
  return isNative ? (ARRAY_METHODS.get(key)?.(method, key) ?? method) : classMethod(view, key, method);
};

/** Allows a built-in's listed readers and refuses the rest. What a subclass adds is a class's method. */
function builtinRules(kind: Kind, allowed: Pick<MethodTable, 'get'>, tag?: string): Rules {
  return rules(({ source }, key, method) => {
    const chain = classPrototypes(source);
    const owner = chain.findIndex((prototype) => hasOwn(prototype, key));
    if (owner < 0) return method;
    if (isNamedReader(source, key)) return asReader(method, key);
    if (kind === 'binary' || owner === chain.length - 1) return (allowed.get(key) ?? refused)(method, key);
    return (key === 'toJSON' ? asReader : explained)(method, key);
  }, tag);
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

const OBJECT_RULES: Rules = { member: (_view, _key, found) => found };

export const RULES: Record<Exclude<Kind, 'opaque'>, Rules> = {
  object: OBJECT_RULES,
  date: OBJECT_RULES,
  array: rules(arrayMethod),
  instance: rules(classMethod),
  error: rules(classMethod, 'Error'),
  map: builtinRules('map', MAP_METHODS),
  set: builtinRules('set', SET_METHODS),
  weak: builtinRules('weak', WEAK_METHODS),
  regexp: builtinRules('regexp', REGEXP_METHODS, 'RegExp'),
  binary: builtinRules('binary', BINARY_READERS),
  url: builtinRules('url', WEB_METHODS),
  params: builtinRules('params', WEB_METHODS),
  headers: builtinRules('headers', WEB_METHODS),
  boxed: builtinRules('boxed', BOXED_METHODS),
};
