import fc from 'fast-check';
import * as php from 'nestbox/php';

// A value is a tree of [type, content] nodes, from which both sides build their own. Strings are bytes, in hex.

const mostly = (usual, rare, weight = 8) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));
const flagsFrom = (names) =>
  fc
    .subarray(names.split(' '))
    .map((chosen) => chosen.reduce((flags, name) => flags | php[`JSON_${name}`], 0));

/** A lone surrogate stands for one invalid byte. */
export const bytesOf = (text) =>
  Buffer.concat(
    [...text].map((character) => (character.isWellFormed() ? Buffer.from(character) : Buffer.of(0xff))),
  );
export const floatBits = (number) => Buffer.from(Float64Array.of(number).buffer).reverse().toString('hex');

const edge = fc.tuple(
  fc.constantFrom(0n, 2n ** 31n, 2n ** 53n, 2n ** 63n, 2n ** 64n, 10n ** 17n, 10n ** 19n),
  fc.bigInt(-2n, 2n),
  fc.constantFrom(1n, -1n),
);
const integer = fc
  .oneof(
    fc.bigInt(-3n, 12n),
    fc.bigInt(-(2n ** 64n), 2n ** 64n),
    edge.map(([base, offset, sign]) => (base + offset) * sign),
  )
  .map(String);
const decimal = fc
  .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -9, max: 23 }))
  .map(([digits, exponent]) => Number(`${digits}e${exponent}`));
const double = fc.oneof(
  decimal,
  decimal,
  fc.double(),
  fc.constantFrom(0, -0, 1e-5, 1e-4, 1e15, 1e17, 1e21, 0.1 + 0.2, NaN, Infinity),
);

const numericText = fc.oneof(
  integer,
  double.map(String),
  joined(fc.constantFrom(...'0019.eE+- \t\n\v\fx_'), 5),
  integer.map((digits) => ` ${digits} `),
  fc.constantFrom('1e999', '-0', '-0.0'),
);
const character = fc.oneof(
  fc.constantFrom(...'a/\\"\'<>&\b\f\n\r\t\0\x1f\x7f\x80é中\u2028\u2029\ufeff\uffff😀\u{10ffff}'),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
);
const text = fc.oneof(joined(mostly(character, fc.constant('\udc80'), 30), 6), numericText);
const name = fc.oneof(
  fc.constantFrom('', 'a', 'b', '0', '1', '2', '-1', '01', '-0', '__proto__', '\0a'),
  integer,
  text,
);

const stringNode = (value) => ['string', bytesOf(value).toString('hex'), value];
const intNode = (digits) => ['int', String(digits)];

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 5, depthSize: 'medium' },
    fc.oneof(
      integer.map(intNode),
      double.map((number) => ['float', floatBits(number)]),
      text.map(stringNode),
      mostly(
        fc.constantFrom(null, true, false).map((literal) => ['literal', literal]),
        fc.constantFrom(['resource', 0], ['ancestor', 0]),
        3,
      ),
    ),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => ['list', items]),
    fc
      .array(fc.tuple(fc.oneof(name.map(stringNode), fc.nat(2).map(intNode)), tie('value')), { maxLength: 3 })
      .map((entries) => ['map', entries]),
    // Through an object, so that the names are in the order that JavaScript gives them.
    fc
      .array(fc.tuple(name, tie('value')), { maxLength: 3 })
      .map((entries) => [
        'object',
        Object.entries(Object.fromEntries(entries)).map(([key, item]) => [stringNode(key), item]),
      ]),
    fc.oneof(
      tie('value').map((inner) => ['serializable', inner]),
      fc
        .array(fc.option(tie('value'), { freq: 3 }), { maxLength: 3 })
        .map((items) => ['sparse', items.flatMap((item, index) => (item ? [[intNode(index), item]] : []))]),
    ),
  ),
}));

const depth = mostly(fc.constant(512), fc.integer({ min: -1, max: 4 }), 2);

export const encoding = fc.record({
  value,
  depth,
  flags: mostly(
    flagsFrom(
      'FORCE_OBJECT HEX_TAG HEX_AMP HEX_APOS HEX_QUOT INVALID_UTF8_IGNORE INVALID_UTF8_SUBSTITUTE NUMERIC_CHECK PARTIAL_OUTPUT_ON_ERROR PRESERVE_ZERO_FRACTION PRETTY_PRINT UNESCAPED_SLASHES UNESCAPED_UNICODE UNESCAPED_LINE_TERMINATORS THROW_ON_ERROR',
    ),
    fc.constant(0),
  ),
});

const escape = mostly(
  fc.constantFrom('\\/', '\\n', '\\u0000', '\\u00E9', '\\u2028', '\\ud83d\\ude00', '\\uD83D\\uDE00'),
  fc.constantFrom('\\ud83d', '\\ude00', '\\ud83d\\u0041', '\\u12', '\\U0041', '\\x', '\udc80'),
);
const quoted = fc.oneof(
  name.map((content) => JSON.stringify(content)),
  joined(fc.oneof(escape, fc.constantFrom('a', 'é', '😀')), 3).map((content) => `"${content}"`),
);
const blank = fc.constantFrom('', '', '', ' ', '\n', '\r\t');

const { document } = fc.letrec((tie) => ({
  document: fc.tuple(blank, tie('bare'), blank).map((parts) => parts.join('')),
  bare: fc.oneof(
    { maxDepth: 5, depthSize: 'medium' },
    fc.oneof(
      integer,
      decimal.map(String),
      quoted,
      fc.constantFrom(
        'true',
        'false',
        'null',
        'TRUE',
        'Null',
        '-0',
        '-0.0',
        '-0e0',
        '2.0',
        '1E+2',
        '1e999',
        '1e-999',
      ),
    ),
    fc.array(tie('document'), { maxLength: 3 }).map((items) => `[${items}]`),
    fc
      .array(fc.tuple(quoted, tie('document')), { maxLength: 4 })
      .map((members) => `{${members.map((member) => member.join(':'))}}`),
  ),
}));

const BAD_BYTES = ['c0af', 'e080af', 'eda080', 'f4908080', 'f09f98', 'e4b8', 'f5', 'efbbbf'].map((hex) =>
  Buffer.from(hex, 'hex'),
);
const insertion = fc.constantFrom(...['', ...'{}[]",:\\-+.e0 \0\x01\x7f\'t/é'].map(bytesOf), ...BAD_BYTES);

function damage(bytes, [position, cut, inserted]) {
  const at = position % (bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + cut)]);
}

export const decoding = fc
  .record({
    document,
    edits: fc.oneof(
      fc.constant([]),
      fc.array(fc.tuple(fc.nat(999), mostly(fc.nat(1), fc.constant(999)), insertion), {
        minLength: 1,
        maxLength: 2,
      }),
    ),
    associative: fc.constantFrom(null, true, false),
    depth,
    flags: flagsFrom(
      'OBJECT_AS_ARRAY BIGINT_AS_STRING INVALID_UTF8_IGNORE INVALID_UTF8_SUBSTITUTE THROW_ON_ERROR',
    ),
  })
  .map(({ document: source, edits, ...rest }) => ({
    ...rest,
    text: edits.reduce(damage, bytesOf(source)).toString('hex'),
    source: edits.length === 0 ? source : undefined,
  }));
