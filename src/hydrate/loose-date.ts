import { readIsoDate } from '../input/scalars.js';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH =
  /\b(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)(?![a-z])/i;

/** Comments, the time of day, the zone and the day of the week. */
const NO_PART_OF_DAY =
  /\([^()]*\)|(?:T|\b)\d\d?:\d\d?(?::\d\d?(?:\.\d+)?)?\s*(?:[ap]m)?\s*(?:Z|GMT|UTC?)?(?:[+-]\d\d?:?(?:\d\d)?\b)?|(?:Z|\b(?:GMT|UTC?|[ECMP][SD]T))(?:[+-]\d\d?:?(?:\d\d)?)?\b|\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*/gi;

/**
 * A date in any spelling that the engine reads, provided that it names a day which exists. Left to itself, the
 * engine makes 2 March of 30 February, and the year 2001 of `room 1`.
 */
export function readLooseDate(text: string): Date | undefined {
  const date = new Date(text);
  if (Number.isNaN(date.getTime())) return undefined;
  if (/^(\d{4}|[+-]\d{6})$/.test(text.trim()) || readIsoDate(text.trim()) !== undefined) return date;

  const day = text.replace(NO_PART_OF_DAY, ' ').replace(/(?<=\d)(?=[a-z])/gi, ' ');
  const monthName = MONTH.exec(day)?.[1];
  if (/\p{L}/u.test(day.replace(MONTH, ''))) return undefined;
  const numbers = (day.match(/\d+/g) ?? []).map(Number);
  if (monthName !== undefined) numbers.push(MONTHS.indexOf(monthName.slice(0, 3).toLowerCase()) + 1);
  const noon = new Date(`${day.replaceAll('-', ' ').trim()} 12:00`);
  const takes = (number: number): boolean =>
    numbers.includes(number) && numbers.splice(numbers.indexOf(number), 1).length > 0;
  // With only a year and a month there is no day to check.
  if (numbers.length === 2) return numbers.some((number) => number > 31) ? date : undefined;
  return numbers.length === 3 && takes(noon.getMonth() + 1) && takes(noon.getDate()) ? date : undefined;
}
