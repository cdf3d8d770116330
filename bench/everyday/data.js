// The functions for plain data, JSON and queries.
import deepmerge from '@fastify/deepmerge';
import { dequal } from 'dequal';
import { deleteProperty, getProperty, hasProperty, setProperty } from 'dot-prop';
import { copy } from 'fast-copy';
import { circularDeepEqual, deepEqual } from 'fast-equals';
import { flatten as flat, unflatten as unflat } from 'flat';
import { klona } from 'klona';
import lodash from 'lodash';
import * as picoquery from 'picoquery';
import qs from 'qs';
import { configure } from 'safe-stable-stringify';
import { z } from 'zod';
import * as nestbox from '../nestbox.js';

const { clone, ensure, equals, flatten, get, has, merge, mergeWith, parse, parseQuery, remove, set } =
  nestbox;
const {
  jsonDecode,
  jsonEncode,
  jsonValidate,
  stringify,
  stringifyQuery,
  toArray,
  toOptions,
  toRows,
  unflatten,
} = nestbox;

const ofPair = (run) => (pair) => run(pair[0], pair[1]);
const twice = ({ load }) => [load(), load()];
const atPath = ({ load, path }) => [load(), path];
const layers = ({ load, layer }) => [load(), layer];
const text = ({ data }) => JSON.stringify(data);
const leaves = (keys) => JSON.stringify(Object.values(keys).map(String).sort());
const setting = (write) => (pair) => Boolean(write(pair[0], pair[1], 1));
const removing = (drop) => (pair) => drop(lodash.set(pair[0], pair[1], 1), pair[1]);
const replaceArrays =
  ({ clone: copyOf }) =>
  (_earlier, later) =>
    copyOf(later);
export const peerMerge = deepmerge({ symbols: true, mergeArray: replaceArrays });

/** A query cannot spell null. */
const withoutNull = ({ data }) => JSON.parse(JSON.stringify(data, (_key, value) => value ?? undefined));

function schemaOf(value, coerces) {
  if (Array.isArray(value)) {
    return z.array(schemaOf(lodash.merge({}, ...value.map((item) => ({ item }))).item, coerces));
  }
  if (typeof value === 'object') {
    return z.object(lodash.mapValues(value, (child) => schemaOf(child, coerces))).partial();
  }
  if (typeof value === 'boolean') return coerces ? z.stringbool() : z.boolean();
  return typeof value === 'number' ? (coerces ? z.coerce : z).number() : z.string();
}

function typedQuery(sample) {
  const defaults = withoutNull(sample);
  const [schema, coercing] = [false, true].map((coerces) => schemaOf(defaults, coerces));
  return { query: qs.stringify(defaults, { encodeValuesOnly: true }), defaults, schema, coercing };
}

export const DATA_CONTESTS = {
  'deep copy': { ours: { clone }, peers: { 'fast-copy': copy }, target: 1 },
  'tree copy': { ours: { toArray, toOptions }, peers: { klona } },
  'tree copy, with a check for cycles': { ours: { toArray, toOptions }, peers: { 'fast-copy': copy } },
  'equal data': {
    ours: { equals: ofPair(equals) },
    peers: { 'fast-equals': ofPair(deepEqual), dequal: ofPair(dequal) },
    input: twice,
  },
  'equal data, with a check for cycles': {
    ours: { equals: ofPair(equals) },
    peers: { 'circular fast-equals': ofPair(circularDeepEqual) },
    input: twice,
  },
  merging: {
    ours: { merge: ofPair(merge) },
    peers: { '@fastify/deepmerge': ofPair(peerMerge) },
    input: layers,
    target: 0.75,
  },
  'merging, with arrays joined': {
    ours: { mergeWith: ofPair((first, second) => mergeWith({ arrays: 'concat' }, first, second)) },
    peers: { '@fastify/deepmerge': ofPair(deepmerge({ symbols: true })) },
    input: layers,
  },
  'reading a path': {
    ours: { get: ofPair(get) },
    peers: { lodash: ofPair(lodash.get), 'dot-prop': ofPair(getProperty) },
    input: atPath,
  },
  'testing a path': {
    ours: { has: ofPair(has) },
    peers: { lodash: ofPair(lodash.has), 'dot-prop': ofPair(hasProperty) },
    input: atPath,
  },
  'writing a path': {
    ours: { set: setting(set), ensure: setting(ensure) },
    peers: { lodash: setting(lodash.set), 'dot-prop': setting(setProperty) },
    input: atPath,
  },
  'removing a path': {
    ours: { remove: removing(remove) },
    peers: { lodash: removing(lodash.unset), 'dot-prop': removing(deleteProperty) },
    input: atPath,
  },
  'to flat keys': { ours: { flatten }, peers: { flat }, answerOf: leaves },
  'from flat keys': {
    ours: { unflatten: ([ours]) => unflatten(ours) },
    peers: { flat: ([, theirs]) => unflat(theirs) },
    input: ({ data }) => [flatten(data), flat(data)],
  },
  'to rows': {
    ours: { toRows },
    peers: { 'flat on each row': (rows) => rows.map((row) => flat(row, { delimiter: '_', safe: true })) },
    // flat makes no rows from an array of records, so there is none.
    input: ({ load }) => [1, 2, 3].map(() => lodash.omit(load(), 'lines', 'sort', 'query')),
  },
  'to JSON': {
    ours: { stringify, jsonEncode },
    peers: { 'JSON.stringify': JSON.stringify },
    answerOf: JSON.parse,
  },
  'to JSON, with a check for cycles': {
    ours: { stringify },
    peers: { 'safe-stable-stringify': configure({ deterministic: false }) },
  },
  'from JSON': { ours: { parse, jsonDecode }, peers: { 'JSON.parse': JSON.parse }, input: text },
  'checking JSON': {
    ours: { jsonValidate },
    peers: { 'JSON.parse': JSON.parse },
    input: text,
    answerOf: Boolean,
  },
  'from a query': {
    ours: { parseQuery },
    peers: { picoquery: (query) => picoquery.parse(query, { nestingSyntax: 'index' }) },
    input: (sample) => typedQuery(sample).query,
  },
  'from a query, with types': {
    ours: {
      'parseQuery with defaults': ({ query, defaults }) => parseQuery(query, { defaults }),
      'parseQuery with zod': ({ query, schema }) => parseQuery(query, { schema }),
    },
    peers: { 'qs and zod': ({ query, coercing }) => coercing.parse(qs.parse(query, { depth: 9 })) },
    input: typedQuery,
    target: 2,
  },
  'to a query': { ours: { stringifyQuery }, peers: { qs: qs.stringify }, input: withoutNull },
};
