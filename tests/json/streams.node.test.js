import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { parseLines, ReadOnlyMap, stringifyLines, unflatten } from 'nestbox';
import { test } from 'uvu';
import { is, same, yes } from '../support/assert.js';
import { collect } from '../support/data.js';

test('records go through Node streams and back', async () => {
  const records = Array.from({ length: 5000 }, (_, id) => ({ id }));
  const pipe = new PassThrough();
  const [read] = await Promise.all([
    collect(parseLines(pipe)),
    pipeline(stringifyLines(Readable.from(records)), pipe),
  ]);
  same(read, records);
});

test('a Node stream is destroyed when the reader stops early', async () => {
  const source = new Readable({ read: () => source.push('1\n') });
  for await (const record of parseLines(source)) if (record === 1) break;
  yes(source.destroyed);
});

test('a source may use its Buffer again', async () => {
  const buffer = Buffer.alloc(1);
  function* chunks() {
    for (const byte of Buffer.from('"中文"\n')) yield buffer.fill(byte);
  }
  same(await collect(parseLines(chunks())), ['中文']);
});

test('process.env is taken as data', () => {
  process.env.NESTBOX_TEST__HOST = 'a';
  is(unflatten(process.env, { separator: '__' }).NESTBOX_TEST.HOST, 'a');
  is(new ReadOnlyMap(process.env).NESTBOX_TEST__HOST, 'a');
  delete process.env.NESTBOX_TEST__HOST;
});

test.run();
