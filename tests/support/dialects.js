import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { Effect, Schema as S, SchemaTransformation } from 'effect';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';

// The same words in each schema library, so that a form is written once. A library lacks the words it has no form for.

const zodLike = (z) => ({
  root: (fields) => z.object(fields),
  object: (fields) => z.object(fields),
  string: z.string(),
  number: z.number(),
  boolean: z.boolean(),
  bigint: z.bigint(),
  date: z.date(),
  unknown: z.unknown(),
  literal: (value) => z.literal(value),
  words: (...words) => z.enum(words),
  union: (...members) => z.union(members),
  tagged: (tag, ...members) => z.discriminatedUnion(tag, members),
  both: (left, right) => z.intersection(left, right),
  list: (item) => z.array(item),
  tuple: (...items) => z.tuple(items),
  record: (key, value) => z.record(key, value),
  lazy: (make) => z.lazy(make),
  optional: (inner) => z.optional(inner),
  nullable: (inner) => z.nullable(inner),
  coercedNumber: z.coerce.number(),
});

const zodMethods = (z) => ({
  ...zodLike(z),
  url: z.string().url(),
  atMost: (limit) => z.number().max(limit),
  startsWith: (start) => z.string().startsWith(start),
  instanceOfUrl: z.instanceof(URL),
  withDefault: (inner, value) => inner.default(value),
  orElse: (inner, value) => inner.catch(value),
  preprocess: (read, inner) => z.preprocess(read, inner),
  transform: (inner, change) => inner.transform(change),
  refine: (inner, test) => inner.refine(test),
  pipe: (first, second) => first.pipe(second),
  loose: (fields) => z.object(fields).passthrough(),
});

const valibot = {
  root: v.object,
  object: v.object,
  string: v.string(),
  number: v.number(),
  boolean: v.boolean(),
  bigint: v.bigint(),
  date: v.date(),
  unknown: v.unknown(),
  url: v.pipe(v.string(), v.url()),
  isoDay: v.pipe(v.string(), v.isoDate()),
  instanceOfUrl: v.instance(URL),
  atMost: (limit) => v.pipe(v.number(), v.maxValue(limit)),
  startsWith: (start) => v.pipe(v.string(), v.startsWith(start)),
  literal: v.literal,
  words: (...words) => v.picklist(words),
  union: (...members) => v.union(members),
  tagged: (tag, ...members) => v.variant(tag, members),
  both: (left, right) => v.intersect([left, right]),
  list: (item) => v.array(item),
  tuple: (...items) => v.tuple(items),
  record: v.record,
  lazy: v.lazy,
  optional: (inner) => v.optional(inner),
  nullable: (inner) => v.nullable(inner),
  withDefault: v.optional,
  orElse: v.fallback,
  preprocess: (read, inner) => v.pipe(v.unknown(), v.transform(read), inner),
  transform: (inner, change) => v.pipe(inner, v.transform(change)),
  refine: (inner, test) => v.pipe(inner, v.check(test)),
  pipe: v.pipe,
  loose: v.looseObject,
};

const arktype = {
  root: type,
  object: type,
  string: type.string,
  number: type.number,
  boolean: type.boolean,
  bigint: type.bigint,
  date: type.Date,
  unknown: type.unknown,
  url: type('string.url'),
  isoDay: type('string.date.iso'),
  instanceOfUrl: type.instanceOf(URL),
  atMost: (limit) => type.number.atMost(limit),
  startsWith: (start) => type(new RegExp(`^${start}`)),
  literal: (value) => type.unit(value),
  words: (...words) => type.enumerated(...words),
  union: (...members) => type.or(...members),
  tagged: (_tag, ...members) => type.or(...members),
  both: (left, right) => left.and(right),
  list: (item) => item.array(),
  tuple: (...items) => type(items),
  record: (key, value) => type.Record(key, value),
  optional: (inner) => inner.optional(),
  nullable: (inner) => inner.or('null'),
  withDefault: (inner, value) =>
    inner.default(typeof value === 'object' ? () => structuredClone(value) : value),
  preprocess: (read, inner) => type.unknown.pipe(read, inner),
  transform: (inner, change) => inner.pipe(change),
  refine: (inner, test) => inner.narrow(test),
  pipe: (first, second) => first.pipe(second),
  loose: (fields) => type({ ...fields, '[string]': 'unknown' }),
};

const decoded = (from, to, decode) =>
  from.pipe(S.decodeTo(to, SchemaTransformation.transform({ decode, encode: (value) => value })));

const effect = {
  root: (fields) => S.toStandardSchemaV1(S.Struct(fields)),
  object: S.Struct,
  string: S.String,
  number: S.Number,
  boolean: S.Boolean,
  bigint: S.BigInt,
  date: S.Date,
  unknown: S.Unknown,
  url: S.String.check(S.makeFilter((text) => URL.canParse(text))),
  instanceOfUrl: S.URL,
  dateFromText: S.DateFromString,
  bigintFromText: S.BigIntFromString,
  urlFromText: S.URLFromString,
  coercedNumber: S.NumberFromString,
  atMost: (limit) => S.Number.check(S.isLessThanOrEqualTo(limit)),
  startsWith: (start) => S.String.check(S.isPattern(new RegExp(`^${start}`))),
  literal: S.Literal,
  words: (...words) => S.Literals(words),
  union: (...members) => S.Union(members),
  tagged: (_tag, ...members) => S.Union(members),
  list: S.Array,
  tuple: (...items) => S.Tuple(items),
  record: S.Record,
  lazy: S.suspend,
  optional: S.optional,
  nullable: S.NullOr,
  withDefault: (inner, value) => inner.pipe(S.withDecodingDefault(Effect.succeed(value))),
  orElse: (inner, value) => inner.pipe(S.catchDecoding(() => Effect.succeedSome(value))),
  preprocess: (read, inner) => decoded(S.Unknown, inner, read),
  transform: (inner, change) => decoded(inner, S.Unknown, change),
  refine: (inner, test) => inner.check(S.makeFilter(test)),
  pipe: (first, second) => first.pipe(S.decodeTo(second)),
  loose: (fields) => S.StructWithRest(S.Struct(fields), [S.Record(S.String, S.Unknown)]),
};

export const DIALECTS = {
  'zod 4': { ...zodMethods(z), isoDay: z.iso.date() },
  'zod 3': { ...zodMethods(z3), isoDay: z3.string().date() },
  'zod/mini': {
    ...zodLike(mini),
    url: mini.url(),
    isoDay: mini.iso.date(),
    instanceOfUrl: mini.instanceof(URL),
    atMost: (limit) => mini.number().check(mini.maximum(limit)),
    startsWith: (start) => mini.string().check(mini.startsWith(start)),
    withDefault: mini._default,
    orElse: mini.catch,
    preprocess: (read, inner) => mini.pipe(mini.transform(read), inner),
    transform: (inner, change) => mini.pipe(inner, mini.transform(change)),
    refine: (inner, test) => inner.check(mini.refine(test)),
    pipe: mini.pipe,
    loose: mini.looseObject,
  },
  valibot,
  'valibot with its converter': { ...valibot, root: (fields) => toStandardJsonSchema(v.object(fields)) },
  arktype,
  Effect: effect,
};

// arktype and Effect do not show what a step does, so the text is never converted for one.
for (const words of Object.values(DIALECTS)) {
  if (words !== arktype && words !== effect) words.tidied = words.preprocess;
}
