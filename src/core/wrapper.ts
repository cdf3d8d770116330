import { copyBytes, isBinary } from './bytes.js';
import { isFrozenCopy } from './frozen-mark.js';
import type { Masks } from './masks.js';
import { Existing, isReference, type Key, methodOf } from './objects.js';

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/**
 * How a wrapper is found from its proxy: `wrapperOf` asks `PROBE in value`, and the `has` trap answers through a
 * variable of this module. A WeakMap entry costs several times what the proxy does, and a readable symbol would
 * hand out the source. It is registered, so that another installed copy of nestbox knows a face too.
 */
export const PROBE: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.face');
let answer: Wrapper | undefined;

/** The handler behind one view, bag node or placeholder. */
export abstract class Wrapper {
  /** What users hold. */
  abstract readonly face: object;
  /** What the face stands for. */
  abstract readonly source: unknown;
  abstract get role(): 'view' | 'bag' | 'placeholder';
  abstract path(): Key[];
  protected abstract contains(key: string | symbol, standIn: object): boolean;

  /** Set when the face is the root of a container, or an object or array inside one. */
  get container(): Container | undefined {
    return undefined;
  }

  get isContainerRoot(): boolean {
    return this.container?.prototype !== undefined;
  }

  /** What the face hands out for `value`, which came from its source. */
  child(value: unknown, _key: Key): unknown {
    return value;
  }

  /** What is stored when the face is assigned somewhere. */
  asValue(): unknown {
    return this.face;
  }

  has(standIn: object, key: string | symbol): boolean {
    if (key !== PROBE) return this.contains(key, standIn);
    // oxlint-disable-next-line no-this-alias
    answer = this;
    return true;
  }

  /** Keeps the internals out of the REPL, which prints a proxy's handler. */
  [INSPECT](): string {
    return `[nestbox ${this.role}]`;
  }
}

/** What the free functions need to know of a container, whose classes they cannot import. */
export interface Container {
  /** The class's prototype, for a root. */
  readonly prototype?: object | undefined;
  /** A container of the same kind over `data`: a writable copy of what `wrapper` holds, or frozen data to share. */
  rebuild(data: object, wrapper: Wrapper): object;
  /** What `edit`, which changes frozen data at `keys`, makes of a `ReadOnlyMap` or of a part of one. */
  derive?(wrapper: Wrapper, keys: readonly Key[], edit: (data: object) => object): object;
  masksAt?(wrapper: Wrapper): Masks | undefined;
  /** Told when `get` has no fallback and finds nothing at `keys` below `wrapper`. */
  onMissing?(wrapper: Wrapper, keys: readonly Key[]): void;
}

class RealFace extends Existing {
  readonly #wrapper: Wrapper;

  constructor(face: object, wrapper: Wrapper) {
    super(face);
    this.#wrapper = wrapper;
  }

  static wrapperOf(value: object): Wrapper | undefined {
    return #wrapper in value ? value.#wrapper : undefined;
  }
}

/** Makes a face that is no Proxy known to `wrapperOf`. */
export function registerFace(face: object, wrapper: Wrapper): void {
  Object.defineProperty(new RealFace(face, wrapper), PROBE, { value: shareWithOtherCopy });
}

export function wrapperOf(value: unknown): Wrapper | undefined {
  if (!isReference(value) || !(PROBE in value)) return undefined;
  return ownWrapperOf(value) ?? foreignWrapperOf(value);
}

/** To be called at once after `PROBE in value`. */
function ownWrapperOf(value: object): Wrapper | undefined {
  const found = answer;
  answer = undefined;
  // An object that inherits from a face, or another library's proxy around one, passes the question on.
  return found?.face === value ? found : RealFace.wrapperOf(value);
}

/** What one installed copy of nestbox tells another about a face. Later versions may only add to it. */
type Shared = Pick<Wrapper, 'face' | 'source' | 'role' | 'isContainerRoot' | 'path' | 'asValue'>;

/**
 * What every face gives under `PROBE`. A view's source is never part of it: it gives what is read-only already,
 * a copy of bytes, or else the face itself, to be read through.
 */
export function shareWithOtherCopy(face: object): Shared | undefined {
  const wrapper = PROBE in face ? ownWrapperOf(face) : undefined;
  if (wrapper === undefined) return undefined;
  const { role, isContainerRoot } = wrapper;
  let { source } = wrapper;
  if (role === 'view' && !isReadonly(source)) {
    source = isBinary(source as object) ? copyBytes(source as object) : face;
  }
  return {
    face,
    source,
    role,
    isContainerRoot,
    path: () => wrapper.path(),
    asValue: () => wrapper.asValue(),
  };
}

function sharedBy(value: unknown): Shared | undefined {
  if (!isReference(value) || !mayBeFace(value)) return undefined;
  const shared = methodOf(value, PROBE)?.(value) as Shared | undefined;
  // A mock may claim to have every key.
  return shared?.face === value ? shared : undefined;
}

function foreignWrapperOf(value: object): Wrapper | undefined {
  const shared = sharedBy(value);
  return shared?.source === value ? undefined : (shared as Wrapper | undefined);
}

/** A quick no for most objects. */
export function mayBeFace(value: object): boolean {
  if (!(PROBE in value)) return false;
  answer = undefined;
  return true;
}

export function isContainerRoot(value: unknown): boolean {
  return wrapperOf(value)?.isContainerRoot === true;
}

/** The data behind any wrappers; `undefined` for a placeholder. It may be writable: never hand it to users. */
export function unwrap(value: unknown): unknown {
  const wrapper = wrapperOf(value);
  return wrapper === undefined ? value : unwrap(wrapper.source);
}

/** A container inside other data is behind a second view, which this passes. */
export function innermostWrapperOf(value: unknown): Wrapper | undefined {
  const wrapper = wrapperOf(value);
  return wrapper && (innermostWrapperOf(wrapper.source) ?? wrapper);
}

export function masksOf(value: unknown): Masks | undefined {
  const wrapper = innermostWrapperOf(value);
  return wrapper?.container?.masksAt?.(wrapper);
}

/** Turns a placeholder into what it stands for, or throws. Anything else is a value already. */
export function asValue(value: unknown): unknown {
  const wrapper = wrapperOf(value);
  return wrapper === undefined ? value : wrapper.asValue();
}

/**
 * Whether a value is a bag's placeholder whose path still holds nothing. A placeholder is truthy, so ask this,
 * or use `in` or `get`.
 *
 * @example
 * const bag = new RecursiveArrayAccess({ page: 1 });
 * isMissing(bag.sort); // => true
 * isMissing(bag.page); // => false
 */
export function isMissing(value: unknown): boolean {
  const wrapper = wrapperOf(value);
  return wrapper?.role === 'placeholder' && wrapper.source === undefined;
}

/**
 * Whether a value came from `readonly`, `frozen` or a `ReadOnlyMap`, at any depth.
 * False for primitives and for objects that were merely passed to `Object.freeze`.
 *
 * @example
 * isReadonly(frozen({ a: [] }).a); // => true
 * isReadonly(Object.freeze({})); // => false
 */
export function isReadonly(value: unknown): boolean {
  if (isFrozenCopy(value)) return true;
  if (!isReference(value) || !(PROBE in value)) return false;
  const wrapper = ownWrapperOf(value) ?? sharedBy(value);
  return wrapper?.role === 'view';
}
