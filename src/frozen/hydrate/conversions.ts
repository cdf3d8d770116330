import { isRecord } from '../../internal/kinds/records.js';
import { readIsoDate } from '../../schema/conversion/scalars.js';

/** Why a value is refused, where there is more to say than that it is not valid. */
export class Unfit {
  constructor(readonly reason: string) {}
}

/** Builds a built-in from its JSON form, or gives `undefined` or a `Unfit`. */
type Conversion = (data: unknown) => unknown;

function toDate(data: unknown): Date | Unfit | undefined {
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
/** A container's `toJSON` writes pairs for a Map whose keys cannot be strings. */
function toMap(data: unknown): Map<unknown, unknown> | undefined {
  if (isRecord(data)) return new Map(Object.entries(data));
  const isPairs = Array.isArray(data) && data.every((pair) => Array.isArray(pair) && pair.length === 2);
  return isPairs ? new Map(data) : undefined;
}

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

const MONTH =
  /\b(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)(?![a-z])/i;

/** Comments, the time of day, the zone and the day of the week. */
const NO_PART_OF_DAY =
  /\([^()]*\)|(?:T|\b)\d\d?:\d\d?(?::\d\d?(?:\.\d+)?)?\s*(?:[ap]m)?\s*(?:Z|GMT|UTC?)?(?:[+-]\d\d?:?(?:\d\d)?\b)?|(?:Z|\b(?:GMT|UTC?|[ECMP][SD]T))(?:[+-]\d\d?:?(?:\d\d)?)?\b|\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*/gi;

/**
 * A date in any spelling that the engine reads, provided that it names a day which exists. Left to itself, the
 * engine makes 2 March of 30 February, and the year 2001 of `room 1`.
 */
function readLooseDate(text: string): Date | Unfit | undefined {
  const date = new Date(text);
  if (Number.isNaN(date.getTime())) return undefined;
  if (/^(\d{4}|[+-]\d{6})$/.test(text.trim()) || readIsoDate(text.trim()) !== undefined) return date;

  const day = text.replace(NO_PART_OF_DAY, ' ').replace(/(?<=\d)(?=[a-z])/gi, ' ');
  const monthName = MONTH.exec(day)?.[1];
  if (/\p{L}/u.test(day.replace(MONTH, ''))) return undefined;
  const numbers = (day.match(/\d+/g) ?? []).map(Number);
  if (monthName === undefined && hasTwoReadings(numbers)) {
    return new Unfit(
      'its day and month could be read in two ways; write it as 2030-01-31, or convert it in types',
    );
  }
  if (monthName !== undefined) numbers.push(new Date(`15 ${monthName} 2000`).getMonth() + 1);
  const noon = new Date(`${day.replaceAll('-', ' ').trim()} 12:00`);
  // With only a year and a month there is no day to check.
  if (numbers.length === 2) return numbers.some((number) => number > 31) ? date : undefined;
  const monthAt = numbers.indexOf(noon.getMonth() + 1);
  const hasDay = numbers.some((number, index) => index !== monthAt && number === noon.getDate());
  return numbers.length === 3 && monthAt >= 0 && hasDay ? date : undefined;
}

/** `01/02/2020` is in January for some people, and in February for others. In `01/02/03`, even the year is in doubt. */
function hasTwoReadings([first = 0, second = 0, third]: number[]): boolean {
  return third !== undefined && first <= 12 && (third <= 31 || (second <= 12 && first !== second));
}
