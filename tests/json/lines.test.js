import { CycleError, JsonError, LimitError, parseLines, stringifyLines } from 'nestbox';
import { test } from 'uvu';
import { is, rejects, same, yes } from '../support/assert.js';
import { collect, utf16, utf8 } from '../support/data.js';

const RECORDS = [{ name: 'é中😀' }, 2n ** 60n, null];
const TEXT = '\ufeff{"name":"é中😀"}\r\n\n  \r\n1152921504606846976\nnull';

function* chunksOf(whole, size) {
  for (let start = 0; start < whole.length; start += size) yield whole.slice(start, start + size);
}

/** An endless source that counts what is taken from it. */
function watched(item) {
  const state = { taken: 0, isClosed: false };
  const pull = () => (state.taken++, item);
  const close = () => void (state.isClosed = true);
  const stream = () =>
    new ReadableStream(
      { pull: (controller) => controller.enqueue(pull()), cancel: close },
      { highWaterMark: 0 },
    );
  function* generator() {
    try {
      for (;;) yield pull();
    } finally {
      close();
    }
  }
  const readerOnly = () => ({ getReader: () => stream().getReader() });
  return { state, sources: { generator, stream, readerOnly } };
}

test('parseLines reads chunks cut anywhere, with blank lines and no final newline', async () => {
  for (const whole of [TEXT, utf8(TEXT)]) {
    same(await collect(parseLines(whole)), RECORDS);
    for (const size of [1, 2, 3, 5, 7]) same(await collect(parseLines(chunksOf(whole, size))), RECORDS);
  }
  same(await collect(parseLines([utf8('1')])), [1]);
  same(await collect(parseLines([])), []);
  same(await collect(parseLines('// a\n/* b */ 1 // c\n/* d */', { comments: true })), [1]);
});

test('parseLines names the line of an error, after giving the lines before it', async () => {
  const cases = [
    ['1\n\n[1,]\n', JsonError, { line: 3, column: 3 }],
    [['1\n', new Uint8Array([34, 0xe9, 34, 10])], JsonError, { line: 2, message: /save the file as UTF-8/ }],
    [['1\n', utf16('2\n', true)], JsonError, { line: 2, message: /save the file as UTF-8/ }],
    [new Uint8Array([49, 10, 34, 34, 0xe4]), JsonError, { line: 2 }],
    ['1\n"123456789"', LimitError, { message: /line 2/ }],
  ];
  for (const [input, Class, expected] of cases) {
    const records = parseLines(input, { maxLineLength: 8 });
    is((await records.next()).value, 1);
    await rejects(records.next(), Class, expected);
  }
  await rejects(collect(parseLines(watched('1').sources.generator(), { maxLineLength: 100 })), LimitError);
  await rejects(collect(parseLines({})), TypeError);
});

test('stringifyLines writes lines, or one array', async () => {
  is((await collect(stringifyLines(RECORDS))).join(''), '{"name":"é中😀"}\n1152921504606846976\nnull\n');
  same(await collect(parseLines(stringifyLines(RECORDS))), RECORDS);
  is(
    (await collect(stringifyLines([{ b: 1, a: 1 }, undefined], { array: true, sortKeys: true }))).join(''),
    '[{"a":1,"b":1},null]',
  );
  same(await collect(stringifyLines([], { array: true })), ['[]']);
});

test('stringifyLines names the line of an error', async () => {
  await rejects(collect(stringifyLines([1, { a: NaN }])), JsonError, {
    line: 2,
    path: ['a'],
    message: /line 2/,
  });
  await rejects(collect(stringifyLines([undefined])), JsonError, { line: 1 });
  const loop = [];
  loop.push(loop);
  await rejects(collect(stringifyLines([1, loop])), CycleError, { message: /line 2/ });
  await rejects(collect(stringifyLines([], { space: 2 })), TypeError);
});

for (const lines of [parseLines, stringifyLines]) {
  for (const kind of ['generator', 'stream', 'readerOnly']) {
    test(`${lines.name} takes from a ${kind} only on demand, and closes it on an early stop`, async () => {
      const { state, sources } = watched('1\n');
      const reader = lines(sources[kind]());
      await reader.next();
      await reader.next();
      await new Promise((resolve) => setTimeout(resolve));
      yes(state.taken <= 3 && !state.isClosed);
      await reader.return();
      yes(state.isClosed);
    });
  }
}

test.run();
