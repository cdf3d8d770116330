import { enableMapSet, freeze, immerable, produce } from 'immer';
import { copyWith, freezeFields, frozen, update } from '../nestbox.js';
import { buildRelease, libraryIn } from '../release.js';
import { printRaceHead, race } from '../timing.js';

enableMapSet();
const released = await libraryIn(buildRelease());

const SIZE = 1000;
const keys = Array.from({ length: SIZE }, (_, index) => `key${index}`);
const counts = () => new Map(keys.map((key, index) => [key, index]));
const SUM = (SIZE * (SIZE - 1)) / 2;

printRaceHead();
for (const [work, loop] of [
  ['get on a Map of 1,000', 'sumByKey'],
  ['iterating over a Map of 1,000', 'sumOfEntries'],
]) {
  await race({
    work,
    ours: { frozen: (map) => frozen({ map }).map },
    peers: { 'a plain Map': (map) => map },
    expected: SUM,
    per: SIZE,
    target: 0.7,
    prepare(protect, loops) {
      const map = protect(counts());
      return () => loops[loop](map, keys);
    },
  });
}

await race({
  work: 'changing one entry of 1,000',
  ours: { update: [frozen, (state) => update(state, 'map', (map) => new Map(map).set('key500', -1))] },
  peers: {
    immer: [
      (state) => freeze(state, true),
      (state) => produce(state, ({ map }) => void map.set('key500', -1)),
    ],
  },
  expected: [-1, SIZE],
  answerOf: ({ map }) => [map.get('key500'), map.size],
  target: 0.25,
  prepare([protect, change], { call }) {
    const state = protect({ map: counts() });
    return () => call(change, state);
  },
});

await race({
  work: 'appending to 1,000 value objects',
  ours: { copyWith: [freezeFields, (order, line) => copyWith(order, { lines: [...order.lines, line] })] },
  peers: {
    immer: [
      (instance) => freeze(instance, true),
      (order, line) => produce(order, (draft) => void (draft.lines = [...order.lines, line])),
    ],
  },
  expected: [SIZE + 1, true],
  answerOf: ({ lines }) => [lines.length, Object.isFrozen(lines)],
  target: 0.3,
  prepare([lock, append]) {
    class Line {
      constructor(sku) {
        lock(Object.assign(this, { sku, count: 1 }));
      }
    }
    class Order {
      constructor(lines) {
        lock(Object.assign(this, { lines }));
      }
      static fromFields({ lines }) {
        return new this(lines);
      }
    }
    Line[immerable] = Order[immerable] = true;
    const [order, line] = [new Order(keys.map((key) => new Line(key))), new Line('new')];
    return () => append(order, line);
  },
});

await race({
  work: 'freezing 2,000 small Maps',
  ours: { frozen },
  peers: { 'the release': released.frozen },
  expected: 2000,
  answerOf: (maps) => maps.filter((map) => map.get('b') === 2).length,
  target: 0.9,
  prepare(protect, { call }) {
    const maps = Array.from({ length: 2000 }, (_, a) => new Map(Object.entries({ a, b: 2, c: 'three' })));
    return () => call(protect, maps);
  },
});
