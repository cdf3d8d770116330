import fc from 'fast-check';
import {
  CycleError,
  get,
  JsonError,
  LimitError,
  parse,
  parseLines,
  PathError,
  readonly,
  stringify,
} from 'nestbox';
import { test } from 'uvu';
import { forAll, is, rejects, same, throws, yes } from '../support/assert.js';
import { collect, jsonValue, utf8 } from '../support/data.js';

class Converts {
  constructor(form) {
    this.form = form;
  }
  toJSON(key) {
    return key === 'b' ? { key } : this.form;
  }
}

function classWith(members) {
  class Inheriting {}
  Object.assign(Inheriting.prototype, members);
  return Inheriting;
}

const name = fc.constantFrom('a', 'b', '0', 'name', 'message', 'null', 'toJSON');
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      1,
      'é\n',
      true,
      null,
      undefined,
      Symbol('s'),
      Math.abs,
      Object(1),
      Object('s'),
      Object(false),
      new Date(0),
      new Date(0),
      Uint8Array.of(1),
    ),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('record'),
    tie('value').map((form) => new Converts(form)),
    fc
      .tuple(tie('record'), tie('record'))
      .map(([inherited, own]) => Object.assign(new (classWith(inherited))(), own)),
  ),
  record: fc.dictionary(
    name.filter((key) => key !== 'toJSON'),
    tie('value'),
    { maxKeys: 3 },
  ),
}));

const replacer = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    (key, value) => (key === 'a' ? undefined : value),
    (key, value) => (key === '0' ? Object(2) : value),
    function (key, value) {
      return key === 'b' ? Object.keys(this).length : value;
    },
  ),
  fc.array(fc.oneof(name, fc.constantFrom(0, null, undefined, {}, Object('a'), Object(0))), { maxLength: 5 }),
);

test('stringify gives the text of JSON.stringify, with replacers, toJSON, and inherited and boxed values', () => {
  forAll(
    fc.array(anyValue, { minLength: 5 }),
    replacer,
    fc.constantFrom(undefined, 2, '\t', 20),
    (values, chosen, space) => {
      for (const value of values) {
        const expected = JSON.stringify(value, chosen, space);
        is(stringify(value, { replacer: chosen, space }), expected);
        is(stringify(readonly(value), { replacer: chosen, space }), expected);
      }
    },
  );
});

test('a link back that a replacer or toJSON cuts is no cycle', () => {
  const parent = { toJSON: (key) => (key === 'short' ? { id: 1 } : { child: { parent, short: parent } }) };
  const cutting = (key, value) => (key === 'parent' ? { cut: true } : value);
  is(stringify(parent, { replacer: cutting }), JSON.stringify(parent, cutting));
  throws(() => stringify(parent), CycleError, { path: ['child', 'parent'] });
  const loop = {};
  loop.f = loop;
  is(stringify({ toJSON: () => loop }, { circular: 'omit' }), '{}');
});

const OUR_ERRORS = [JsonError, LimitError, PathError];
const isOurs = (error) =>
  yes(
    OUR_ERRORS.some((Class) => error instanceof Class),
    error.stack,
  );
const SLIPS = ['', ...'{}[]",:\\/*\'.-e1\r\n \ufeff\ud800\0', '//', '/*', '*/', '\\u12', 'null'];

const damaged = (texts) =>
  fc
    .tuple(texts, fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...SLIPS)), { maxLength: 4 }))
    .map(([text, edits]) =>
      edits.reduce(
        (result, [at, length, slip]) =>
          result.slice(0, at % (result.length + 1)) +
          slip +
          result.slice((at % (result.length + 1)) + length),
        text,
      ),
    );

test('damaged JSON with comments, and damaged paths, give a result or one of our errors', () => {
  const texts = damaged(jsonValue.map((value) => `// a\n${JSON.stringify(value, null, 1)}/* b */`));
  forAll(
    fc.array(texts, { minLength: 10 }),
    fc.array(damaged(fc.constant('a.b[0]["c\\"d"][\'e\'][].f\\.g')), { minLength: 10 }),
    (jsons, paths) => {
      for (const read of [
        ...jsons.map((text) => () => parse(text, { comments: true })),
        ...paths.map((path) => () => get({ a: {} }, path)),
      ]) {
        try {
          read();
        } catch (error) {
          isOurs(error);
        }
      }
    },
  );
});

test('damaged NDJSON gives the same records or error however it is cut', async () => {
  const texts = damaged(
    fc
      .tuple(fc.array(jsonValue), fc.constantFrom('\n', '\r\n', '\r'))
      .map(([values, end]) => values.map((value) => JSON.stringify(value)).join(end)),
  );
  const outcomeOf = (chunks) =>
    collect(parseLines(chunks, { comments: true })).catch((error) => (isOurs(error), error.name));
  for (const [text, size] of fc.sample(fc.tuple(texts, fc.integer({ min: 1, max: 7 })), {
    seed: 20261221,
    numRuns: 500,
  })) {
    const bytes = utf8(text);
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
      bytes.slice(index * size, (index + 1) * size),
    );
    same(await outcomeOf(chunks), await outcomeOf(bytes), JSON.stringify(text));
  }
});

test('lines may end in CR alone, and a document on several lines is told to use parse', async () => {
  same(await collect(parseLines(['{"a":1}\r2\r', '\n[\r3]\r"]"\r4'])), [{ a: 1 }, 2, [3], ']', 4]);
  await rejects(collect(parseLines('1\r2\rx\r')), JsonError, { line: 3 });
  await rejects(collect(parseLines('{\n  "a": 1\n}\n')), JsonError, { message: /use parse$/ });
  await rejects(collect(parseLines('1 2\n')), JsonError, { message: /on a line of its own$/ });
  await rejects(collect(parseLines('{"a":')), JsonError, { message: /cut off/ });
});

test.run();
