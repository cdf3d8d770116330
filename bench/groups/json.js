import { configure } from 'safe-stable-stringify';
import { DATA } from '../data.js';
import { parse, ReadOnlyMap, RecursiveArrayAccess, stringify } from '../nestbox.js';
import { printRaceHead, race } from '../timing.js';

printRaceHead();
for (const [name, load] of Object.entries(DATA)) {
  const text = JSON.stringify(load());
  await race({
    work: `JSON.stringify, ${name}`,
    ours: { ReadOnlyMap: new ReadOnlyMap(load()), bag: new RecursiveArrayAccess(load()) },
    peers: { plain: load() },
    prepare:
      (data, { call }) =>
      () =>
        call(JSON.stringify, data),
    expected: text,
    target: 0.7,
  });

  const data = load();
  await race({
    work: `to JSON, ${name}`,
    ours: { stringify },
    peers: { 'safe-stable-stringify': configure({ deterministic: false }) },
    // A text that is built from pieces is only joined when it is first used, so each is used.
    prepare:
      (write, { call }) =>
      () =>
        Buffer.byteLength(call(write, data)),
    expected: Buffer.byteLength(text),
    target: 1.5,
  });

  await race({
    work: `from JSON, ${name}`,
    ours: { parse },
    peers: { 'JSON.parse': JSON.parse },
    prepare:
      (read, { call }) =>
      () =>
        call(read, text),
    expected: data,
    target: 0.7,
  });
}
