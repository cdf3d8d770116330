import { bytesOf } from '../internal/bytes.js';
import { ReadOnlyError } from '../internal/errors.js';
import type { Method } from '../internal/objects.js';
import { type Adapter, methodTable, type MethodTable } from '../internal/proxies/methods.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { adapter, callOnSource } from './adapters.js';
import { viewOf } from './view.js';

// Only what is listed may be called, so a mutator from a future engine is refused.

/** The callback's last argument would be the source. */
const withCallback = adapter((view, method, [callback, ...rest]) => {
  function shielded(this: unknown, ...args: unknown[]): unknown {
    const safeArgs = args.map((arg) => (arg === view.source ? view.proxy : arg));
    return (callback as Method).apply(this, safeArgs);
  }
  return method.call(view.source, typeof callback === 'function' ? shielded : callback, ...rest);
});

/** `subarray`, and a Buffer's `slice`, share the source's memory. */
const slicing = adapter((view, method, args, name) =>
  view.child(method.apply(view.source, args), `${String(name)}()`),
);

const comparing = adapter((view, method, args) => method.apply(view.source, args.map(unwrap)));

const copyingOut = adapter((view, method, args) => {
  const target = viewOf(args[0]);
  if (target !== undefined) throw target.refusal('copy into');
  return method.apply(view.source, args);
});

const BINARY_METHODS = methodTable(
  [callOnSource, '@iterator at entries keys values toReversed toSorted with'],
  [callOnSource, 'join toString toLocaleString toBase64 toHex toJSON inspect'],
  [withCallback, 'every some find findIndex findLast findLastIndex filter map forEach reduce reduceRight'],
  [slicing, 'slice subarray'],
  [comparing, 'includes indexOf lastIndexOf equals compare'],
  [copyingOut, 'copy'],
);

// DataView's getInt8 and the rest; Buffer's readUInt32BE, utf8Slice and the rest.
const BINARY_READER =
  /^((get|read)(Big)?(U?[Ii]nt|Float|Double)\d*([BL]E)?|(ascii|base64|base64url|latin1|hex|ucs2|utf8|utf16le)Slice)$/;

export const BINARY_READERS = {
  get: (key: string | symbol): Adapter | undefined =>
    BINARY_METHODS.get(key) ??
    (typeof key === 'string' && BINARY_READER.test(key) ? callOnSource : undefined),
};

/** For URL, URLSearchParams and Headers, which hold only strings. */
export const WEB_METHODS: MethodTable = methodTable(
  [callOnSource, '@iterator entries keys values get getAll getSetCookie has toString toJSON'],
  [withCallback, 'forEach'],
);

export const BOXED_METHODS = { get: (): Adapter => callOnSource };

export function boxedAsJson(this: object): unknown {
  return this.valueOf();
}

/** `new Uint8Array(view)` does not know a view for a buffer. It tries to iterate, and would otherwise find no bytes. */
export function refuseBytes(this: object): never {
  const reason = 'the engine cannot see a buffer behind a view; pass toOptions(buffer) instead';
  throw new ReadOnlyError('take the bytes of', viewOf(this)?.path() ?? [], reason);
}

/** An API that does not know a view for bytes makes text of it, and must not send other bytes than these. */
export function binaryAsText(this: object): string {
  const view = viewOf(this);
  const source = view?.source ?? this;
  const text = source.toString();
  const bytes = bytesOf(source);
  const sent = new TextEncoder().encode(text);
  if (sent.length === bytes.length && sent.every((byte, index) => byte === bytes[index])) return text;
  const reason = 'that would change its bytes; pass toOptions(value) instead';
  throw new ReadOnlyError('make text of', view?.path() ?? [], reason);
}
