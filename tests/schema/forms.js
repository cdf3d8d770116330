// Each row is a form for the key `x`, and cases of input with the value that it must give.
// Input is one text, or texts by the path below `x`. A pattern stands for an issue whose message matches it.

export const ABSENT = Symbol('absent');
export const REFUSED = /\w/;

const seconds = (text) => (typeof text === 'string' ? parseInt(text) * 1000 : text);
const split = (text) => (typeof text === 'string' ? text.split(';') : text);
const DAY = new Date('2030-01-31');
export const HOME = 'https://example.com/';

/** `needs` are the words that not every library has. */
export const form = (make, cases, ...needs) => ({ make, cases, needs });

export const FORMS = {
  string: form(
    (s) => s.string,
    [
      ['007', '007'],
      ['true', 'true'],
      [' a ', ' a '],
      ['', ''],
      ['null', 'null'],
    ],
  ),
  number: form(
    (s) => s.number,
    [
      ['2', 2],
      [' -1.5 ', -1.5],
      ['007', 7],
      ['abc', /must be a number/],
      ['', REFUSED],
    ],
  ),
  boolean: form(
    (s) => s.boolean,
    [
      ['true', true],
      ['off', false],
      ['1', true],
      ['maybe', /true or false/],
    ],
  ),
  bigint: form(
    (s) => s.bigint,
    [
      ['9007199254740993', 9007199254740993n],
      ['1.5', /whole number/],
    ],
  ),
  date: form(
    (s) => s.date,
    [
      ['2030-01-31', DAY],
      ['2030-02-31', /date that exists/],
    ],
  ),
  'an instance of URL': form(
    (s) => s.instanceOfUrl,
    [
      [HOME, new URL(HOME)],
      ['/a', REFUSED],
    ],
  ),
  anything: form(
    (s) => s.unknown,
    [
      ['1', '1'],
      ['true', 'true'],
    ],
  ),
  'a range': form(
    (s) => s.atMost(100),
    [
      ['100', 100],
      ['4711', /100/],
    ],
  ),
  'a refined number': form(
    (s) => s.refine(s.number, (n) => n % 2 === 0),
    [
      ['4', 4],
      ['3', REFUSED],
    ],
  ),
  words: form(
    (s) => s.words('a', '1', 'true'),
    [
      ['1', '1'],
      ['true', 'true'],
      [' a', 'a'],
      ['b', REFUSED],
    ],
  ),
  'numbers as literals': form(
    (s) => s.union(s.literal(1), s.literal(2)),
    [
      ['2', 2],
      ['3', REFUSED],
    ],
  ),
  'an optional number': form(
    (s) => s.optional(s.number),
    [
      ['2', 2],
      ['', ABSENT],
    ],
  ),
  'an optional string': form(
    (s) => s.optional(s.string),
    [
      ['t', 't'],
      ['', ''],
    ],
  ),
  'an optional URL': form(
    (s) => s.optional(s.url),
    [
      [HOME, HOME],
      ['', ABSENT],
      ['no url', REFUSED],
    ],
  ),
  'an optional day': form(
    (s) => s.optional(s.isoDay),
    [
      ['2030-01-31', '2030-01-31'],
      ['', ABSENT],
    ],
    'isoDay',
  ),
  'optional words': form(
    (s) => s.optional(s.words('a', 'b')),
    [
      ['b', 'b'],
      ['', ABSENT],
    ],
  ),
  'a nullable number': form(
    (s) => s.nullable(s.number),
    [
      ['null', null],
      ['1', 1],
      ['nil', /number/],
    ],
  ),
  'a nullable string': form((s) => s.nullable(s.string), [['null', 'null']]),
  'a nullable URL': form(
    (s) => s.nullable(s.url),
    [
      ['null', null],
      [HOME, HOME],
    ],
  ),
  'a number with a default': form(
    (s) => s.withDefault(s.number, 5),
    [
      ['2', 2],
      ['', 5],
    ],
  ),
  'a string with a default': form((s) => s.withDefault(s.string, 'dev'), [['prod', 'prod']]),
  'a fallback': form(
    (s) => s.orElse(s.number, 1),
    [
      ['2', 2],
      ['abc', 1],
    ],
    'orElse',
  ),
  'a fallback for a boolean': form(
    (s) => s.orElse(s.boolean, true),
    [
      ['false', false],
      ['abc', true],
    ],
    'orElse',
  ),
  'a coerced number': form(
    (s) => s.coercedNumber,
    [
      ['2', 2],
      ['0x10', 16],
    ],
    'coercedNumber',
  ),
  'boolean, number or string': form(
    (s) => s.union(s.boolean, s.number, s.string),
    [
      ['false', false],
      ['1', 1],
      ['007', '007'],
      ['no', 'no'],
      ['1e3', '1e3'],
      ['loopback', 'loopback'],
    ],
  ),
  'false or a number': form(
    (s) => s.union(s.literal(false), s.number),
    [
      ['1', 1],
      ['0', 0],
      ['false', false],
      ['true', REFUSED],
    ],
  ),
  'false or a URL': form(
    (s) => s.union(s.literal(false), s.url),
    [
      ['false', false],
      ['off', false],
      [HOME, HOME],
    ],
  ),
  'a port or a socket': form(
    (s) => s.union(s.number, s.startsWith('/')),
    [
      ['8080', 8080],
      ['080', 80],
      ['/s', '/s'],
      ['s', REFUSED],
    ],
  ),
  'a small number or any string': form(
    (s) => s.union(s.atMost(9), s.string),
    [
      ['9', 9],
      ['10', '10'],
    ],
  ),
  'a number or a word': form(
    (s) => s.union(s.number, s.literal('auto')),
    [
      ['auto', 'auto'],
      ['3', 3],
      ['manual', REFUSED],
    ],
  ),
  'a date or a number': form(
    (s) => s.union(s.date, s.number),
    [
      ['2030-01-31', DAY],
      ['2030', 2030],
    ],
  ),
  'a preprocess for a boolean': form(
    (s) => s.preprocess((text) => text === 'true', s.boolean),
    [
      ['true', true],
      ['1', false],
    ],
  ),
  'a preprocess for a duration': form(
    (s) => s.preprocess(seconds, s.number),
    [
      ['30', 30_000],
      ['30s', 30_000],
    ],
  ),
  'a preprocess before a range': form(
    (s) => s.preprocess(seconds, s.atMost(5000)),
    [
      ['3', 3000],
      ['30', REFUSED],
    ],
  ),
  'a preprocess that splits': form(
    (s) => s.preprocess(split, s.list(s.string)),
    [
      ['a;b', ['a', 'b']],
      ['a,b;c', ['a,b', 'c']],
    ],
  ),
  'a preprocess that only tidies': form(
    (s) => s.tidied((text) => text || undefined, s.number),
    [['2', 2]],
    'tidied',
  ),
  'a transform of text': form(
    (s) => s.transform(s.string, (text) => text.length),
    [
      ['007', 3],
      ['true', 4],
    ],
  ),
  'a transform of a number': form((s) => s.transform(s.number, (n) => n * 2), [['2', 4]]),
  'a transform that throws': form(
    (s) => s.transform(s.string, JSON.parse),
    [
      ['[1]', [1]],
      ['{', /threw/],
    ],
  ),
  'a decoded date': form((s) => s.dateFromText, [['2030-01-31', DAY]], 'dateFromText'),
  'a decoded bigint': form((s) => s.bigintFromText, [['12', 12n]], 'bigintFromText'),
  'a decoded URL': form((s) => s.urlFromText, [[HOME, new URL(HOME)]], 'urlFromText'),
};
