import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { frozen, readonly } from 'nestbox';
import * as php from 'nestbox/php';
import { test } from 'uvu';
import { is, same, yes } from '../../support/assert.js';
import { bytesOf, decoding, encoding, floatBits } from './cases.js';
import { DECODINGS, ENCODINGS } from './table.js';

const PHP = process.env.PHP ?? 'php';
const SEED = Number(process.env.SEED ?? 20261221);
const CASES_EACH_WAY = 20_000;

function build([type, content, text], owner = null) {
  const entries = (parent) => content.map(([key, item]) => [build(key), build(item, parent)]);
  switch (type) {
    case 'int':
      return Number.isSafeInteger(Number(content)) ? Number(content) : BigInt(content);
    case 'float': {
      const number = Buffer.from(content, 'hex').readDoubleBE();
      return Number.isSafeInteger(number) && !Object.is(number, -0) ? php.float(number) : number;
    }
    case 'string':
      return text;
    case 'resource':
      return Symbol('resource');
    case 'ancestor':
      return owner;
    case 'serializable': {
      const inner = build(content, owner);
      return { jsonSerialize: () => inner };
    }
    case 'list':
      return content.map((item) => build(item, owner));
    case 'map':
      // A key given twice keeps its first place and its last value, however it is spelled.
      return entries(owner).reduce(
        (map, [key, item]) =>
          map.set([...map.keys()].find((known) => String(known) === String(key)) ?? key, item),
        new Map(),
      );
    case 'sparse':
      return Object.assign([], Object.fromEntries(entries(owner)));
    case 'object': {
      const object = Object.create(null);
      return Object.assign(object, Object.fromEntries(entries(object)));
    }
    default:
      return content;
  }
}

/** As judge.php spells a value. JavaScript has one type for PHP's floats and smaller ints. */
function spell(value) {
  if (typeof value === 'bigint') return `int:${value}`;
  if (typeof value === 'number') return `number:${floatBits(value)}`;
  if (typeof value === 'string') return `string:${bytesOf(value).toString('hex')}`;
  if (typeof value !== 'object' || value === null) return String(value);
  const list = (entries) => [...entries].map(([key, item]) => `${spell(key)}=${spell(item)}`);
  return Array.isArray(value) || value instanceof Map
    ? `array(${list(value.entries())})`
    : `object(${list(Object.entries(value)).sort()})`;
}

function outcome(call) {
  php.jsonDecode('[}');
  try {
    return `${spell(call())} ${php.jsonLastError()} ${php.jsonLastErrorMsg()}`;
  } catch (error) {
    if (error instanceof php.JsonException) return `thrown ${error.code} ${error.message}`;
    if (error instanceof RangeError) return 'bad argument';
    throw error;
  }
}

const readable = (line) =>
  line.replace(/string:(\w*)/g, (_, hex) => JSON.stringify(Buffer.from(hex, 'hex').toString()));

/** `callsFor` gives every way to put one case to nestbox. Returns the error codes that were met. */
function compareWithPhp(arbitrary, callsFor) {
  const cases = fc.sample(arbitrary, { seed: SEED, numRuns: CASES_EACH_WAY });
  const input = cases
    .map((item) =>
      JSON.stringify(item, (_key, part) => (typeof part === 'string' ? part.toWellFormed() : part)),
    )
    .join('\n');
  const verdicts = execFileSync(PHP, ['-n', join(import.meta.dirname, 'judge.php')], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
    .trimEnd()
    .split('\n');
  is(verdicts.length, cases.length);
  const differences = cases.flatMap((item, index) =>
    callsFor(item)
      .map(outcome)
      .filter((ours) => ours !== verdicts[index])
      .slice(0, 1)
      .map(
        (ours) => `${JSON.stringify(item)}\n  php:  ${readable(verdicts[index])}\n  ours: ${readable(ours)}`,
      ),
  );
  const shortest = differences.toSorted((first, second) => first.length - second.length).slice(0, 5);
  is(differences.length, 0, `${differences.length} cases differ:\n${shortest.join('\n')}`);
  return new Set(verdicts.map((verdict) => Number(verdict.split(' ')[1])));
}

test(`jsonEncode agrees with PHP on ${CASES_EACH_WAY} values, plain, viewed and frozen`, () => {
  const codes = compareWithPhp(encoding, ({ value, flags, depth }) => {
    const data = build(value);
    // A function in frozen data would still close over the original.
    const forms = JSON.stringify(value).includes('serializable')
      ? [data, readonly(data)]
      : [data, readonly(data), frozen(data)];
    return forms.map((form) => () => php.jsonEncode(form, flags, depth));
  });
  yes([0, 1, 5, 6, 7, 8].every((code) => codes.has(code)));
});

test(`jsonDecode and jsonValidate agree with PHP on ${CASES_EACH_WAY} texts, as bytes and as strings`, () => {
  const codes = compareWithPhp(decoding, ({ text, source, associative, depth, flags }) => {
    const bytes = Buffer.from(text, 'hex');
    if (depth > 0) {
      const ignoring = flags & php.JSON_INVALID_UTF8_IGNORE;
      php.jsonDecode(bytes, false, depth, ignoring);
      const code = php.jsonLastError();
      same([php.jsonValidate(bytes, depth, ignoring), php.jsonLastError()], [code === 0, code]);
    }
    return [bytes, source ?? bytes].map((json) => () => php.jsonDecode(json, associative, depth, flags));
  });
  yes([0, 1, 2, 3, 4, 5, 9, 10].every((code) => codes.has(code)));
});

const askPhp = (code) =>
  JSON.parse(execFileSync(PHP, ['-n', '-r', `echo json_encode(${code});`], { encoding: 'utf8' }));

test("the table's expected values are PHP's", () => {
  for (const { php: call, gives, error = 0 } of ENCODINGS) {
    same(askPhp(`[${call}, json_last_error()]`), [gives, error]);
  }
  for (const { args, gives, error = 0 } of DECODINGS) {
    const call = `json_decode(${[`hex2bin("${bytesOf(args[0]).toString('hex')}")`, ...args.slice(1).map(String)]})`;
    same([askPhp(`json_encode(${call})`), askPhp(`[${call}, json_last_error()][1]`)], [gives, error]);
  }
});

test("every JSON_* constant is exported with PHP's value", () => {
  const theirs = askPhp('get_defined_constants(true)["json"]');
  same(Object.fromEntries(Object.entries(php).filter(([name]) => name.startsWith('JSON_'))), theirs);
});

test.run();
