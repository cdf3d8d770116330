import { classNameOf, classPrototypes, constructorOf, isPlatformClass, storedValue } from '../classes.js';
import { nodeModule } from '../host.js';
import { hasOwn, isObject, type Key, type Method, ownValue } from '../objects.js';
import { isNative } from '../source-text.js';

// A handle is an object of the platform that only works as itself. Each test here asks about its classes or
// for a symbol, so no parsed data can pass one.

/** Classes that programs extend to make their own. */
const OPEN_BASES = /^(Object|Event(Emitter|Target)?|CustomEvent)$/;

/** Classes that Node writes in JavaScript and does not make global, by the module that exports them. */
const NODE_CLASSES = {
  async_hooks: 'AsyncLocalStorage AsyncResource',
  child_process: 'ChildProcess',
  crypto: 'X509Certificate',
  dgram: 'Socket',
  diagnostics_channel: 'Channel',
  dns: 'Resolver',
  'dns/promises': 'Resolver',
  fs: 'Dir',
  http: 'Agent OutgoingMessage Server',
  https: 'Server',
  net: 'BlockList BoundSocket Server SocketAddress',
  readline: 'Interface',
  'readline/promises': 'Interface Readline',
  stream: 'Readable Writable',
  string_decoder: 'StringDecoder',
  tls: 'SecureContext',
  worker_threads: 'Worker',
};

/** No module exports these classes, or packages have copies of them. Each is known by a field of Node's internals. */
const CLASSES_BY_FIELD: Record<string, string[] | undefined> = {
  _readableState: ['Readable'],
  _writableState: ['Writable'],
  _stores: ['ActiveChannel'],
  // In Bun 1.5 these hold no native object that can be told from the program's own.
  _handle: ['FSWatcher', 'StatWatcher'],
  'Symbol(kCloseResolve)': ['FileHandle'],
  'Symbol(refed)': ['Timeout', 'Immediate'],
  'Symbol(proxySocket)': ['Http2Session'],
};

const INTERNAL_FIELDS = ['_handle', 'context', '_readableState', '_writableState', '_stores'];

/** Whether this one instance is a handle by what it holds. Another of its class may not be. */
export function holdsPlatformState(instance: object): boolean {
  for (const key of INTERNAL_FIELDS) if (key in instance && isPlatformField(instance, key)) return true;
  return Object.getOwnPropertySymbols(instance).some((key) => isPlatformField(instance, key));
}

function isPlatformField(instance: object, key: Key): boolean {
  const names = CLASSES_BY_FIELD[String(key)];
  if (isBinding(storedValue(instance, key))) return true;
  return (
    names !== undefined &&
    hasOwn(instance, key) &&
    classPrototypes(instance).some((link) => names.includes(classNameOf(link)))
  );
}

/** Whether all the instances of a class are handles. `distance` is the number of subclasses in between. */
export function isHandleClass(prototype: object, distance: number): boolean {
  const Class = constructorOf(prototype);
  const owns = (key: Key): boolean => hasOwn(prototype, key);
  // Iterators and generators have no constructor.
  if (Class === undefined) {
    return [Symbol.iterator, Symbol.asyncIterator].some((key) => isIteration(prototype, key));
  }
  const { name } = Class;
  if (OPEN_BASES.test(name)) return distance === 0 && owns(Symbol.toStringTag) && isPlatformClass(prototype);
  // The class of `process.env` has no name, and neither has the base of KeyObject.
  if (name === '' && distance === 0) return false;
  if (isPlatformClass(prototype)) return true;
  // A tag alone proves nothing: the class must have the members of a polyfill.
  const tag = storedValue(prototype, Symbol.toStringTag);
  if (/^Temporal\./.test(tag as string) && owns('valueOf') && owns('toJSON') && 'from' in Class) return true;
  if (/^Intl\./.test(tag as string) && (owns('resolvedOptions') || owns('maximize'))) return true;
  return Object.entries(NODE_CLASSES).some(
    ([module, names]) => names.split(' ').includes(name) && nodeModule(module)?.[name] === Class,
  );
}

function isIteration(prototype: object, key: symbol): boolean {
  const method = ownValue(prototype, key) as Method | undefined;
  return method?.name === `[${key.description}]` && isNative(method);
}

/** What Node's classes keep of their C++ side: an object of a native class that is not the language's. */
function isBinding(value: unknown): boolean {
  if (!isObject(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null || Symbol.toStringTag in prototype) return false;
  const Class = constructorOf(prototype);
  return isNative(Class) && !(Class!.name in globalThis) && !OPEN_BASES.test(Class!.name);
}
