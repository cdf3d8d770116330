// Jest runs a test in a realm of its own, so the errors, promises and data that Node makes are another realm's.
const { createSecretKey } = require('node:crypto');
const { stat } = require('node:fs/promises');
const { Agent } = require('node:http');
const { env, file, loadConfig } = require('../../dist/cjs/config/index.cjs');
const nestbox = require('../../dist/cjs/index.cjs');

const {
  clone,
  equals,
  frozen,
  isReadonly,
  JsonError,
  LimitError,
  merge,
  parseLines,
  parseQuery,
  readers,
  ReadOnlyError,
  ReadOnlyMap,
  readonly,
  toArray,
  toOptions,
  update,
} = nestbox;

test('invalid UTF-8 is a JsonError, after the chunks before it', async () => {
  const lines = parseLines([Buffer.from('1\n'), Buffer.from('"\xff"\n', 'latin1')]);
  expect((await lines.next()).value).toBe(1);
  await expect(lines.next()).rejects.toThrow(JsonError);
});

test("a reader's promise from Node gives a read-only value", async () => {
  class Store {
    static [readers] = ['load'];
    #items = [];
    load() {
      return stat(__filename).then(() => this.#items);
    }
  }
  expect(isReadonly(await readonly(new Store()).load())).toBe(true);
});

test("Node's data is data, and its handles are handles", () => {
  const data = structuredClone({ list: [{ n: 1 }], at: new Date(0), map: new Map([[1, 2]]) });
  const handles = {
    key: createSecretKey(Buffer.of(1)),
    agent: new Agent(),
    blob: new Blob([]),
    signal: new AbortController().signal,
  };
  const config = new ReadOnlyMap({ data, handles });
  for (const copy of [clone, toArray, toOptions, merge, frozen]) {
    expect(equals(copy(config), { data, handles })).toBe(true);
    for (const [name, handle] of Object.entries(handles)) expect(copy(config).handles[name]).toBe(handle);
  }
  expect(() => config.data.map.clear()).toThrow(ReadOnlyError);
  expect(update(config, 'data.list[0].n', (n) => n + 1).data.list).toEqual([{ n: 2 }]);
});

test('a stack that is too deep is a LimitError', () => {
  const deep = Array.from({ length: 200_000 }).reduce((next) => ({ next }), {});
  expect(() => toArray(deep, { maxDepth: Infinity })).toThrow(LimitError);
});

test('a configuration file is read', () => {
  expect(loadConfig({ layers: [file(`${__dirname}/package.json`)] }).private).toBe(true);
});

test('configuration and queries are read', () => {
  process.env.NESTBOX_TEST_PORT = '81';
  expect(loadConfig({ defaults: { port: 80 }, layers: [env('NESTBOX_TEST')] })).toEqual({ port: 81 });
  expect(parseQuery(new URLSearchParams('page=2'), { defaults: { page: 1 } })).toStrictEqual({ page: 2 });
});
