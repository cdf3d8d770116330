import { constructorOf, isNative, storedValue } from '../core/classes.js';
import { hasOwn, isEnumerable, isObject, type Key, type Method, ownValue } from '../core/objects.js';
import { mayBeProxy } from '../proxy/handler.js';

// A handle is an object of the platform that only works as itself. Each test here asks about its classes or
// for a symbol, so no parsed data can pass one.

/** Classes that programs extend to make their own. */
const OPEN_BASES = /^(Object|Event(Emitter|Target)?|CustomEvent)$/;

/** Classes that Node writes in JavaScript and does not make global, each with a member that is peculiar to it. */
const NODE_CLASSES: Record<string, string | undefined> = {
  Agent: 'reuseSocket',
  ActiveChannel: 'bindStore',
  AsyncLocalStorage: 'enterWith',
  AsyncResource: 'asyncId',
  BlockList: 'addSubnet',
  BoundSocket: 'address',
  Channel: 'bindStore',
  ChildProcess: 'spawn',
  Dir: 'readSync',
  FileHandle: 'datasync',
  FSWatcher: 'unref',
  Histogram: 'exceeds',
  Http2Session: 'goaway',
  Immediate: 'hasRef',
  Interface: 'question',
  OutgoingMessage: 'uncork',
  Readable: 'unpipe',
  Resolver: 'resolveMx',
  Server: '_listen2',
  Socket: 'addMembership',
  SocketAddress: 'flowlabel',
  StatWatcher: 'unref',
  Timeout: 'hasRef',
  Worker: 'getHeapSnapshot',
  Writable: 'uncork',
  X509Certificate: 'checkHost',
};

/** React's elements and contexts and `JSON.rawJSON`, which look like plain objects. */
export function isPlainHandle(source: object, prototype: object | null): boolean {
  // Reading a key that is absent is slow in data of many shapes, and asking for it is not.
  const type = ownValue(source, '$$typeof');
  return typeof type === 'symbol'
    ? /^react\./.test(type.description!)
    : prototype === null && isRawJson(source);
}

export function isRawJson(value: object): value is { rawJSON: string } {
  return (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) === true;
}

/** Whether an instance with these prototypes is a handle. */
export function isHandle(instance: object, chain: object[]): boolean {
  const slots = [...Object.getOwnPropertySymbols(instance), '_handle', 'context'];
  return chain.some(isHandleClass) || slots.some((key) => isBinding(storedValue(instance, key)));
}

function isHandleClass(prototype: object, distance: number): boolean {
  const Class = constructorOf(prototype);
  const name = Class?.name ?? '';
  const owns = (key: Key): boolean => hasOwn(prototype, key);
  // Iterators and generators have no constructor.
  if (Class === undefined) {
    return [Symbol.iterator, Symbol.asyncIterator].some((key) => isIteration(prototype, key));
  }
  if (OPEN_BASES.test(name)) return distance === 0 && owns(Symbol.toStringTag) && name in globalThis;
  // The class of `process.env` has no name, and neither has the base of KeyObject.
  if (name === '' && distance === 0) return false;
  // A tag alone proves nothing: the class must be the global one, or have the members of a polyfill.
  const tag = storedValue(prototype, Symbol.toStringTag);
  if (isNative(Class)) return true;
  const isGlobal = Reflect.get(globalThis, name) === Class;
  if (isGlobal && (owns(Symbol.toStringTag) || !isEnumerable(globalThis, name))) return true;
  if (/^Temporal\./.test(tag as string) && owns('valueOf') && owns('toJSON') && 'from' in Class) return true;
  if (/^Intl\./.test(tag as string) && (owns('resolvedOptions') || owns('maximize'))) return true;
  return hasOwn(NODE_CLASSES, name) && owns(NODE_CLASSES[name]!);
}

function isIteration(prototype: object, key: symbol): boolean {
  const method = ownValue(prototype, key) as Method | undefined;
  return method?.name === `[${key.description}]` && isNative(method);
}

/** What Node's classes keep of their C++ side: an object of a native class that is not the language's. */
function isBinding(value: unknown): boolean {
  if (!isObject(value) || mayBeProxy(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null || Symbol.toStringTag in prototype) return false;
  const Class = constructorOf(prototype);
  return isNative(Class) && !(Class!.name in globalThis) && !OPEN_BASES.test(Class!.name);
}
