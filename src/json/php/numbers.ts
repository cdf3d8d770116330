import { opaque } from '../../internal/kinds/registry.js';
import { isObject } from '../../internal/objects.js';
import { JSON_PRESERVE_ZERO_FRACTION } from './flags.js';

// Registered, so that another installed copy of nestbox knows a float too.
const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('nestbox.float');

/** A number that PHP holds as a float, even if it is whole. */
export class Float {
  constructor(readonly value: number) {}

  get [BRAND](): true {
    return true;
  }

  valueOf(): number {
    return this.value;
  }

  toJSON(): number {
    return this.value;
  }
}

/**
 * Marks a whole number as a PHP float, which JavaScript cannot tell from an int.
 *
 * @example
 * jsonEncode([12, float(12)], JSON_PRESERVE_ZERO_FRACTION); // => '[12,12.0]'
 */
export function float(value: number): Float {
  if (typeof value !== 'number') throw new TypeError('float takes a number');
  // It cannot change, so containers and copies may pass it on as it is.
  return opaque(Object.freeze(new Float(value)));
}

export function isFloat(value: unknown): value is Float {
  return isObject(value) && BRAND in value && value[BRAND] === true;
}

export function fitsInt64(integer: bigint): boolean {
  return BigInt.asIntN(64, integer) === integer;
}

/** A finite float as PHP writes it: the shortest digits, with an exponent below 1e-4 and from 1e17 on. */
export function formatFloat(value: number, flags: number): string {
  const size = Math.abs(value);
  if (size >= 1e17 || (size < 1e-4 && size > 0)) {
    const [digits, exponent] = value.toExponential().split('e') as [string, string];
    return `${digits.includes('.') ? digits : `${digits}.0`}e${exponent}`;
  }
  const text = Object.is(value, -0) ? '-0' : String(value);
  return flags & JSON_PRESERVE_ZERO_FRACTION && !text.includes('.') ? `${text}.0` : text;
}

const NUMERIC_STRING = /^[ \t\n\r\v\f]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[ \t\n\r\v\f]*$/;

/** What `JSON_NUMERIC_CHECK` makes of a string, if PHP takes it for a finite number. */
export function formatNumericString(text: string, flags: number): string | undefined {
  const number = NUMERIC_STRING.exec(text)?.[1];
  if (number === undefined || !Number.isFinite(Number(number))) return undefined;
  // PHP takes the lowest int for an overflow when a blank follows it.
  const isInt = !/[.eE]/.test(number) && fitsInt64(BigInt(number)) && !/-0*9223372036854775808\s/.test(text);
  if (isInt) return String(BigInt(number));
  return formatFloat(Number(number), flags);
}

/** The key that a PHP array has for `name`: an int where the text is exactly one. */
export function arrayKey(name: string): string | number | bigint {
  if (!/^(0|-?[1-9]\d{0,18})$/.test(name) || !fitsInt64(BigInt(name))) return name;
  return Number.isSafeInteger(Number(name)) ? Number(name) : BigInt(name);
}
