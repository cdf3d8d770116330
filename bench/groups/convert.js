import { Readable } from 'node:stream';
import { plainToInstance } from 'class-transformer';
import { flatten as flat, unflatten as unflat } from 'flat';
import split from 'split2';
import { runContests } from '../contests.js';
import { DATA, datedRows, ALL_DATA } from '../data.js';
import {
  flatten,
  hydrate,
  jsonDecode,
  jsonEncode,
  jsonValidate,
  parseLines,
  stringifyLines,
  toRows,
  unflatten,
} from '../nestbox.js';

class Order {
  id = 0;
  name = '';
  cents = 0;
  isPaid = false;
  at = null;
}

async function count(iterable) {
  let items = 0;
  for await (const _ of iterable) items++;
  return items;
}

function* chunksOf(bytes) {
  for (let start = 0; start < bytes.length; start += 65_536) yield bytes.subarray(start, start + 65_536);
}

async function* linesByHand(records) {
  for (const record of records) yield `${JSON.stringify(record)}\n`;
}

const rows = { 'dated rows': datedRows };
const countries = { countries: DATA.countries };
const text = (load) => JSON.stringify(load());

await runContests(
  {
    // The two spell an index differently, so the leaves are compared.
    'to flat keys': {
      ours: { flatten },
      peers: { flat },
      answerOf: (keys) => JSON.stringify(Object.values(keys).map(String).sort()),
      target: 1.2,
    },
    'from flat keys': {
      ours: { unflatten: ([ours]) => unflatten(ours, { separator: '|' }) },
      peers: { flat: ([, theirs]) => unflat(theirs, { delimiter: '|' }) },
      input: (load) => [
        flatten({ data: load() }, { separator: '|' }),
        flat({ data: load() }, { delimiter: '|' }),
      ],
      target: 1.2,
    },
    'to rows': {
      ours: { toRows },
      peers: { 'flat on each row': (list) => list.map((row) => flat(row, { delimiter: '_' })) },
      sets: rows,
      target: 0.5,
    },
    'to instances': {
      ours: { hydrate: (list) => list.map((row) => hydrate(Order, row)) },
      peers: { 'class-transformer': (list) => plainToInstance(Order, list) },
      sets: rows,
    },
    'from NDJSON': {
      ours: { parseLines: (bytes) => count(parseLines(Readable.from(chunksOf(bytes)))) },
      peers: { split2: (bytes) => count(Readable.from(chunksOf(bytes)).pipe(split(JSON.parse))) },
      input: (load) =>
        Buffer.from(
          load()
            .map((row) => `${JSON.stringify(row)}\n`)
            .join(''),
        ),
      sets: rows,
    },
    'to NDJSON': {
      ours: { stringifyLines: (list) => count(stringifyLines(list)) },
      peers: { 'JSON.stringify in a generator': (list) => count(linesByHand(list)) },
      sets: rows,
    },
    "to PHP's JSON": {
      ours: { jsonEncode },
      peers: { 'JSON.stringify': JSON.stringify },
      answerOf: (json) => JSON.stringify(JSON.parse(json)),
      sets: countries,
    },
    "from PHP's JSON": {
      ours: { jsonDecode },
      peers: { 'JSON.parse': JSON.parse },
      input: text,
      sets: countries,
    },
    "checking PHP's JSON": {
      ours: { jsonValidate },
      peers: { 'JSON.parse': JSON.parse },
      input: text,
      answerOf: Boolean,
      sets: countries,
    },
  },
  ALL_DATA,
);
