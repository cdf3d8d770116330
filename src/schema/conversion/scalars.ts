import type { Shape } from '../shape.js';
import { mismatch, type ScalarType } from '../value-types.js';

interface Scalar {
  /** The value of text that has been trimmed, or `undefined`. */
  read(text: string): unknown;
  /** What the text must be, for an issue. */
  readonly expected: string;
}

export const SCALARS: Record<ScalarType, Scalar> = {
  number: { read: readNumber, expected: 'a number' },
  bigint: { read: readBigInt, expected: 'a whole number' },
  boolean: { read: readBoolean, expected: 'true or false' },
  date: { read: readIsoDate, expected: 'a date that exists, such as 2030-01-31 or 2030-01-31T12:00Z' },
  url: { read: readUrl, expected: 'a whole URL, such as https://example.com' },
};

const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

function readNumber(text: string): number | undefined {
  const number = Number(text);
  if (!DECIMAL.test(text) || !Number.isFinite(number)) return undefined;
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  const [, whole, fraction = '', exponent] = DECIMAL.exec(text)!;
  if (exponent === undefined) return BigInt(whole!) === BigInt(Math.abs(number)) ? number : undefined;
  // With an exponent and few digits, nobody means an exact integer.
  return whole!.length + fraction.length <= 15 || String(number) === text ? number : undefined;
}

function readBigInt(text: string): bigint | undefined {
  return /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined;
}

function readBoolean(text: string): boolean | undefined {
  if (/^(true|1|yes|on)$/i.test(text)) return true;
  return /^(false|0|no|off)$/i.test(text) ? false : undefined;
}

const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?)?)?$/i;

/** As in the language, a day alone is in UTC, and a time without an offset is local. */
export function readIsoDate(text: string): Date | undefined {
  const parts = ISO_DATE.exec(text);
  if (parts === null) return undefined;
  const [, year, month, day = '01', time, utc, hours, minutes = '00'] = parts;
  const midnight = new Date(`${year}-${month}-${day}T00:00Z`);
  // The engine takes 30 February for a day in March.
  if (midnight.getUTCDate() !== Number(day)) return undefined;
  if (time === undefined) return midnight;
  const zone = utc ? 'Z' : hours ? `${hours}:${minutes}` : '';
  const date = new Date(`${year}-${month}-${day}T${time.replace(',', '.')}${zone}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function readUrl(text: string): URL | undefined {
  // `localhost:3000` would parse, with the host for a scheme.
  const isHostAndPort = /^(?!tel:|sms:)[\w.-]+:\d+(\/|$)/i.test(text);
  return !isHostAndPort && URL.canParse(text) ? new URL(text) : undefined;
}

// What Kubernetes and Docker put in NAME_PORT for each service.
const SERVICE_LINK = /^(tcp|udp|sctp):\/\/\S+:\d+$/;

/** What is wrong with text that has none of the wanted types. */
export function complaintAbout(text: string, shape: Shape): string {
  const trimmed = text.trim();
  const scalars = shape.types.flatMap((type) => SCALARS[type as ScalarType] ?? []);
  if (scalars.length === 0) return mismatch(shape.types, 'text');
  if (shape.wants('number') && DECIMAL.test(trimmed)) return 'the number is too long to be exact';

  const expected = `it must be ${scalars.map((scalar) => scalar.expected).join(', or ')}`;
  if (!SERVICE_LINK.test(trimmed)) return expected;
  return `${expected}; this looks like a service link that Kubernetes or Docker has set, so turn those off or use another prefix`;
}

/** Whether only the schema can tell what it would have taken. */
export function isForSchemaToSay(shape: Shape): boolean {
  const { schema } = shape;
  if (schema === undefined) return false;
  const runsCode = schema.preprocess !== undefined || schema.isBelowPreprocess || schema.catches;
  return schema.namesValues || runsCode || schema.isVague || shape.isUnknown || shape.wants('string');
}
