import { isFrozenData } from '../frozen-mark.js';
import { type Dictionary, hasOwn, isObject } from '../objects.js';
import { mayBeProxy } from './handler.js';

// All that nestbox knows of Vue, MobX and Solid. Each puts its own Proxy round the data that it is given, or keeps
// notes on the real object, and would go wrong on read-only data without these answers.

/** Vue's Proxy gives the real object under this key. Vue leaves alone any object that has a value there. */
const VUE_RAW = '__v_raw';
/** Vue also leaves an object alone if this is true of it. But then a deep watcher stops there too. */
const VUE_SKIP = '__v_skip';
const VUE_IS_READONLY = '__v_isReadonly';

/** Vue follows this key until it finds nothing. Behind it, reads are not tracked. */
export const isVueRawKey = (key: string | symbol): boolean => key === VUE_RAW;

/** The instance behind Vue's Proxy, or else the value itself. Vue's `readonly` may be round its `reactive`, which makes two. */
export function instanceBehindVue(value: object): object {
  const raw = behindOneProxy(value);
  return raw === value ? value : behindOneProxy(raw);
}

function behindOneProxy(value: object): object {
  const prototype: object | null = mayBeProxy(value) ? null : Object.getPrototypeOf(value);
  if (prototype === null || prototype === Object.prototype) return value;
  let raw: unknown;
  try {
    raw = (value as Dictionary)[VUE_RAW];
  } catch {
    // Another library's Proxy may throw for a key that it does not know.
  }
  return isObject(raw) && !hasOwn(value, VUE_RAW) && Object.getPrototypeOf(raw) === prototype ? raw : value;
}

/** What the answers below need to know of a view. */
interface AskedView {
  readonly proxy: object;
  readonly source: object;
  readonly isContainerRoot: boolean;
  /** Only a live view has a second proxy, which reads the same source. */
  readonly hasSecondProxy: boolean;
  secondProxy(): object;
}

/**
 * What a view says when Vue or Solid asks whether to wrap it. Neither must do so. Vue's Proxy cannot read a Map through
 * a view, and the engine forbids it in a locked field. Solid would try to store its Proxy on the view.
 */
export function answerToLibrary(view: AskedView, key: string | symbol): unknown {
  const { source } = view;
  if (typeof key === 'symbol') {
    const isPlain =
      !view.isContainerRoot && (Array.isArray(source) || Object.getPrototypeOf(source) === Object.prototype);
    return key.description === 'solid-proxy' && isPlain ? view.proxy : undefined;
  }
  if (!key.startsWith('__v_') || isFrozenData(source)) return undefined;
  if (!view.hasSecondProxy) return key === VUE_SKIP || undefined;
  // A deep watcher must see into a live view. So that view claims to be Vue's own read-only Proxy round the second one.
  return key === VUE_RAW ? view.secondProxy() : key === VUE_IS_READONLY || undefined;
}

/**
 * Does what Vue's `markRaw` does, for an instance in a locked field. Vue would wrap it, and the engine would then throw on
 * each read. It is for an instance that cannot be frozen, since it may fill a cache.
 */
export function keepVueFromWrapping(instance: object): void {
  const isWrapped = Object.prototype.toString.call(instance) === '[object Object]' && !(VUE_SKIP in instance);
  if (isWrapped) Reflect.defineProperty(instance, VUE_SKIP, { value: true, configurable: true });
}

const MOBX_MARKS = [
  'isMobXObservableMap',
  'isMobXObservableSet',
  'isMobXObservableValue',
  'isMobXComputedValue',
];

/** MobX notes each read on the real object, and is left stuck by a write that is refused halfway. */
export const MOBX_READERS = '@iterator get has keys values entries forEach';
export const MOBX_WRITERS = 'set add delete clear merge replace';

export const isMobxCollection = (source: object): boolean => MOBX_MARKS.some((mark) => mark in source);

/** Whether Vue or MobX reads this key of any value, to learn what it is. */
export const isAskedByLibrary = (key: string): boolean => /^(__v_|isMobX)/.test(key);
