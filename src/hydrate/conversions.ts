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
  const isWhole =
    typeof data === 'bigint' ||
    Number.isSafeInteger(data) ||
    (typeof data === 'string' && /^-?\d+$/.test(data));
  return isWhole ? BigInt(data as string) : undefined;
}

function toNumber(data: unknown): number | undefined {
  const number = typeof data === 'string' && data.trim() !== '' ? Number(data) : data;
  return Number.isFinite(number) ? (number as number) : undefined;
}

export function conversionTo(type: unknown): Conversion | undefined {
  switch (type) {
    case Date:
      return toDate;
    case BigInt:
      return toBigInt;
    case Number:
      return toNumber;
    case String:
      return (data) => (typeof data === 'object' ? undefined : String(data));
    case Boolean:
      return (data) =>
        /^(true|false)$/.test(typeof data === 'object' ? '' : String(data))
          ? String(data) === 'true'
          : undefined;
    case URL:
      return (data) => (typeof data === 'string' && URL.canParse(data) ? new URL(data) : undefined);
    case Map:
      return (data) => (isRecord(data) ? new Map(Object.entries(data)) : undefined);
    case Set:
      return (data) => (Array.isArray(data) ? new Set(data) : undefined);
    default:
      return undefined;
  }
}
