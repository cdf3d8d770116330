import { DATA, scatteredPaths } from '../data.js';
import * as plainLoops from '../loops.js';
import { freezeFields, frozen, ReadOnlyMap, readonly } from '../nestbox.js';
import { PROXY_PEERS } from '../peers.js';
import { printRaceHead, race } from '../timing.js';

const VIEWS = { readonly, ReadOnlyMap: (data) => new ReadOnlyMap(data) };
const PLAIN = { plain: (data) => data };

function reading(work, loop, load, per, ...args) {
  return {
    work,
    per,
    expected: plainLoops[loop](load(), ...args),
    prepare(wrap, loops) {
      const data = wrap(load());
      return () => loops[loop](data, ...args);
    },
  };
}

const samePath = reading('same path, config', 'samePath', DATA.config, plainLoops.REPEATS);
const variedPaths = Object.entries(DATA).map(([name, load]) =>
  reading(`2,000 paths, ${name}`, 'variedPaths', load, 2000, scatteredPaths(load(), 2000)),
);
const iterations = ['forOf', 'map', 'reduce'].map((loop) =>
  reading(`${loop.replace('forOf', 'for...of')}, countries`, loop, DATA.countries, DATA.countries().length),
);

printRaceHead();
for (const work of [samePath, ...variedPaths]) {
  const target = { readonly: 1.5, ReadOnlyMap: work === samePath ? 1.6 : 1.5 };
  await race({ ...work, ours: VIEWS, peers: PROXY_PEERS, target });
}
// No Proxy with a `get` trap can be faster than this one, which protects nothing.
function bareTrap(data) {
  const children = Object.entries(data).map(([key, child]) => [
    key,
    Object(child) === child ? bareTrap(child) : child,
  ]);
  return new Proxy(Object.fromEntries(children), { get: (target, key) => target[key] });
}
await race({ ...samePath, ours: { 'a bare get trap': bareTrap }, peers: PROXY_PEERS });
for (const work of iterations) await race({ ...work, ours: VIEWS, peers: PROXY_PEERS, target: 2 });
for (const work of [samePath, ...variedPaths, iterations[0]]) {
  await race({ ...work, ours: { frozen }, peers: PLAIN, target: 0.9 });
}

// Each has a class of its own, so that neither changes the other's shape.
const instanceOf = (data) => Object.assign(new (class {})(), data);
await race({
  ...reading('a field of an instance', 'sameField', () => ({ rules: {}, cents: 2 }), plainLoops.REPEATS),
  ours: { freezeFields: (data) => freezeFields(instanceOf(data)) },
  peers: { plain: instanceOf },
  target: 0.9,
});

// What any Proxy costs, and what the first visit to a node costs.
await race({ ...samePath, ours: { readonly }, peers: PLAIN });
await race({
  work: 'wrap and read once, config',
  ours: { readonly },
  peers: PROXY_PEERS,
  expected: 10,
  prepare:
    (wrap, { call }) =>
    () =>
      call(wrap, { db: { pool: { max: 10 } } }).db.pool.max,
});
await race({
  work: 'wrap and read once, a Date',
  ours: { readonly },
  peers: PROXY_PEERS,
  expected: 5,
  prepare:
    (wrap, { call }) =>
    () =>
      call(wrap, { at: new Date(5) }).at.getTime(),
});
