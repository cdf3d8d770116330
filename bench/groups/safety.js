import { inspect, isDeepStrictEqual } from 'node:util';
import deepFreeze from 'deep-freeze-es6';
import { freeze } from 'immer';
import { freezeFields, frozen, ReadOnlyMap, readonly } from '../nestbox.js';
import { PROXY_PEERS } from '../peers.js';
import { printHead, printRow } from '../timing.js';

class Account {
  #balance = 1;
  get balance() {
    return this.#balance;
  }
  deposit() {
    this.#balance++;
  }
}

function sample() {
  const lazy = { n: 1 };
  return {
    object: { n: 1 },
    list: [{ n: 1 }],
    shallowFrozen: Object.freeze({ child: { n: 1 } }),
    withGetter: {
      get child() {
        return lazy;
      },
    },
    map: new Map([[{ n: 1 }, { n: 1 }]]),
    set: new Set([{ n: 1 }]),
    date: new Date(1234),
    pattern: /a/g,
    bytes: new Uint8Array([1]),
    url: new URL('https://example.com/?a=1'),
    error: new Error('a'),
    instance: new (class {
      child = { n: 1 };
    })(),
    account: new Account(),
  };
}

/** JavaScript lets a borrowed method write to any real Map. It is counted, but does not fail the check. */
const borrowedClear = ({ map }) => Map.prototype.clear.call(map);

const WRITES = [
  ({ object }) => (object.n = 2),
  ({ object }) => delete object.n,
  ({ object }) => Object.defineProperty(object, 'n', { value: 2 }),
  ({ object }) => Object.setPrototypeOf(object, null),
  ({ list }) => list.push(1),
  ({ list }) => (Object.getOwnPropertyDescriptor(list, 0).value.n = 2),
  ({ list }) => list.forEach((item) => (item.n = 2)),
  ({ list }) => (list.concat()[0].n = 2),
  ({ list }) => (list.toSorted()[0].n = 2),
  ({ shallowFrozen }) => (shallowFrozen.child.n = 2),
  ({ withGetter }) => (withGetter.child.n = 2),
  ({ map }) => map.clear(),
  borrowedClear,
  ({ map }) => ([...map.keys()][0].n = 2),
  ({ set }) => ([...set][0].n = 2),
  ({ date }) => date.setTime(2),
  ({ pattern }) => pattern.test('a'),
  ({ bytes }) => (bytes[0] = 2),
  ({ bytes }) => new Uint8Array(bytes.buffer).fill(2),
  ({ url }) => url.searchParams.set('a', '2'),
  ({ error }) => (error.message = 'b'),
  ({ instance }) => (instance.child.n = 2),
  ({ account }) => account.deposit(),
];

const READS = [
  ({ list }) => list.includes(list[0]),
  ({ list }) => Object.keys(list),
  ({ shallowFrozen }) => shallowFrozen.child.n,
  ({ map }) => map.get([...map.keys()][0]).n,
  ({ set }) => set.size,
  ({ date }) => new Date(date).getTime(),
  ({ pattern }) => 'aa'.replace(pattern, 'b'),
  ({ bytes }) => [...bytes],
  ({ url }) => url.searchParams.get('a'),
  ({ account }) => account.balance,
  ({ object }) => inspect(object),
];

const SUBJECTS = {
  readonly,
  ReadOnlyMap: (data) => new ReadOnlyMap(data),
  frozen,
  // It refuses an instance that can still change, unless that comes as a view.
  freezeFields: ({ value }) =>
    freezeFields(
      Object.assign(new (class {})(), { value: value instanceof Account ? readonly(value) : value }),
    ),
  ...PROXY_PEERS,
  'immer freeze': (data) => freeze(data, true),
  'deep-freeze-es6': deepFreeze,
};

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

/** Each value is wrapped by itself, so that one which a peer cannot take does not spoil the rest. */
function wrapped(wrap, source) {
  const entries = Object.entries(source).map(([name, value]) => [name, attempt(() => wrap({ value }).value)]);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, value instanceof TypeError ? undefined : value]),
  );
}

const stateOf = (source) =>
  inspect(
    [source, source.withGetter.child, source.pattern.lastIndex, source.error.message, source.account.balance],
    { depth: null },
  );

/** A write must change neither the source nor the protected data, which may be a copy. */
function getsThrough(wrap, write) {
  const source = sample();
  const data = wrapped(wrap, source);
  const shown = () => attempt(() => inspect(data, { depth: null })).toString();
  const before = stateOf(source) + shown();
  attempt(() => write(data));
  return stateOf(source) + shown() !== before;
}

printHead(
  'Subject',
  `Writes that changed the data, of ${WRITES.length}`,
  `Reads that failed or were wrong, of ${READS.length}`,
);
for (const [name, wrap] of Object.entries(SUBJECTS)) {
  const wrongReads = READS.filter(
    (read) =>
      !isDeepStrictEqual(
        attempt(() => read(wrapped(wrap, sample()))),
        read(sample()),
      ),
  );
  const writes = WRITES.filter((write) => getsThrough(wrap, write));
  printRow(name, writes.length, wrongReads.length);
  const isOurs = /^(readonly|ReadOnlyMap|frozen|freezeFields)$/.test(name);
  if (isOurs && (writes.some((write) => write !== borrowedClear) || wrongReads.length > 0)) {
    process.exitCode = 1;
  }
}
printRow('no protection', WRITES.filter((write) => getsThrough((data) => data, write)).length, 0);
