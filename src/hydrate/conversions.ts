import { isRecord } from '../values/records.js';
import { readLooseDate } from './loose-date.js';

/** Builds a built-in from its JSON form, or gives `undefined`. */
type Conversion = (data: unknown) => unknown;

function toDate(data: unknown): Date | undefined {
  if (typeof data === 'string') return readLooseDate(data);
  const date = typeof data === 'number' ? new Date(data) : undefined;
  return date === undefined || Number.isNaN(date.getTime()) ? undefined : date;
}

function toBigInt(data: unknown): bigint | undefined {
  if (typeof data === 'string') return /^-?\d+$/.test(data) ? BigInt(data) : undefined;
  return typeof data === 'bigint' || Number.isSafeInteger(data) ? BigInt(data as number) : undefined;
}

function toNumber(data: unknown): number | undefined {
  const number = typeof data === 'string' && data.trim() !== '' ? Number(data) : data;
  return Number.isFinite(number) ? (number as number) : undefined;
}

function toBoolean(data: unknown): boolean | undefined {
  if (data === true || data === 'true') return true;
  return data === false || data === 'false' ? false : undefined;
}

const toText: Conversion = (data) => (typeof data === 'object' ? undefined : String(data));
const toUrl: Conversion = (data) =>
  typeof data === 'string' && URL.canParse(data) ? new URL(data) : undefined;
const toMap: Conversion = (data) => (isRecord(data) ? new Map(Object.entries(data)) : undefined);
const toSet: Conversion = (data) => (Array.isArray(data) ? new Set(data) : undefined);

export function conversionTo(type: unknown): Conversion | undefined {
  if (type === Date) return toDate;
  if (type === BigInt) return toBigInt;
  if (type === Number) return toNumber;
  if (type === Boolean) return toBoolean;
  if (type === String) return toText;
  if (type === URL) return toUrl;
  if (type === Map) return toMap;
  return type === Set ? toSet : undefined;
}
