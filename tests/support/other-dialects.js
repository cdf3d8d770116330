import { ParseResult, Schema as S } from 'effect3';
import Joi from 'joi';

// The words of dialects.js in libraries that nestbox has no reader for.

const decoded = (from, to, decode) =>
  S.transform(from, to, { strict: false, decode, encode: (value) => value });

const effect3 = {
  root: (fields) => S.standardSchemaV1(S.Struct(fields)),
  object: (fields) => S.Struct(fields),
  string: S.String,
  number: S.Number,
  boolean: S.Boolean,
  bigint: S.BigIntFromSelf,
  date: S.ValidDateFromSelf,
  unknown: S.Unknown,
  url: S.String.pipe(S.filter((text) => URL.canParse(text))),
  instanceOfUrl: S.URLFromSelf,
  dateFromText: S.Date,
  bigintFromText: S.BigInt,
  urlFromText: S.URL,
  coercedNumber: S.NumberFromString,
  atMost: (limit) => S.Number.pipe(S.lessThanOrEqualTo(limit)),
  startsWith: (start) => S.String.pipe(S.startsWith(start)),
  literal: S.Literal,
  words: S.Literal,
  union: S.Union,
  tagged: (_tag, ...members) => S.Union(...members),
  both: S.extend,
  list: S.Array,
  tuple: S.Tuple,
  record: (key, value) => S.Record({ key, value }),
  lazy: S.suspend,
  optional: S.optional,
  nullable: S.NullOr,
  withDefault: (inner, value) => S.optionalWith(inner, { default: () => value }),
  orElse: (inner, value) => inner.annotations({ decodingFallback: () => ParseResult.succeed(value) }),
  preprocess: (read, inner) => decoded(S.Unknown, inner, read),
  transform: (inner, change) => decoded(inner, S.Unknown, change),
  refine: (inner, test) => inner.pipe(S.filter(test)),
};

const passing = (test) => (value, helpers) => (test(value) ? value : helpers.error('any.invalid'));
const joiObject = (fields) => Joi.object(fields).required();

const joi = {
  root: joiObject,
  object: joiObject,
  string: Joi.string().allow('').required(),
  number: Joi.number().required(),
  boolean: Joi.boolean().required(),
  bigint: Joi.any()
    .custom(passing((value) => typeof value === 'bigint'))
    .required(),
  date: Joi.date().required(),
  unknown: Joi.any(),
  url: Joi.string().uri().required(),
  instanceOfUrl: Joi.object().instance(URL).required(),
  atMost: (limit) => Joi.number().max(limit).required(),
  startsWith: (start) =>
    Joi.string()
      .pattern(new RegExp(`^${start}`))
      .required(),
  literal: (value) => Joi.valid(value).required(),
  words: (...words) =>
    Joi.string()
      .valid(...words)
      .required(),
  union: (...members) => Joi.alternatives(...members).required(),
  tagged: (_tag, ...members) => Joi.alternatives(...members).required(),
  both: (left, right) => left.concat(right),
  list: (item) => Joi.array().items(item.optional()).required(),
  tuple: (...items) =>
    Joi.array()
      .ordered(...items)
      .required(),
  // Its JSON Schema leaves out the words of a pattern, so named keys are written as fields.
  record(key, value) {
    const names = key.describe().flags.only && key.describe().allow;
    return names
      ? joiObject(Object.fromEntries(names.map((name) => [name, value])))
      : Joi.object().pattern(key, value).required();
  },
  optional: (inner) => inner.optional(),
  nullable: (inner) => inner.allow(null),
  withDefault: (inner, value) => inner.optional().default(value),
  orElse: (inner, value) => inner.failover(value),
  preprocess: (read, inner) =>
    Joi.any()
      .custom((value) => Joi.attempt(read(value), inner))
      .required(),
  transform: (inner, change) => inner.custom((value) => change(value)),
  refine: (inner, test) => inner.custom(passing(test)),
  loose: (fields) => joiObject(fields).unknown(),
};

export const OTHER_DIALECTS = { 'Effect 3': effect3, Joi: joi };

const ANY_ISSUE = /\w/;

/** By library, form and input: the result where it differs from that of a library with a reader. */
export const DIFFERENCES = {
  // It converts text by its own rules, and has the last word.
  Joi: {
    bigint: { 1.5: ANY_ISSUE },
    date: { '2030-02-31': new Date('2030-03-03') },
    'boolean, number or string': { '007': 7, '1e3': 1000 },
    'a date or a number': { 2030: new Date(2030) },
    'a preprocess before a range': { 30: 30 },
    'a transform that throws': { '{': /failed custom validation/ },
  },
};
