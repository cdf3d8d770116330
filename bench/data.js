import { readFileSync } from 'node:fs';

const read = (url) => JSON.parse(readFileSync(new URL(url), 'utf8'));

/** Each call gives fresh objects, so that no subject works on what another has wrapped or frozen. */
export const DATA = {
  config: () => read(import.meta.resolve('../examples/service.json')),
  'mime-db': () => read(import.meta.resolve('mime-db/db.json')),
  countries: () => read(import.meta.resolve('world-countries/countries.json')),
};

/** Records as a database gives them, each with a Date. */
export const datedRows = () =>
  Array.from({ length: 2000 }, (_, id) => ({
    id,
    name: `order ${id}`,
    cents: (id * 7919) % 10_000,
    isPaid: id % 3 === 0,
    at: new Date(1.7e12 + id * 6e4),
  }));

/** Some 400 kB of seeded JSON in which hardly two objects have the same keys. The other sets repeat a few shapes. */
export function manyShapes() {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const leaves = [
    () => below(1e6),
    () => below(1e6) / 100,
    () => `text ${below(1e6)}`,
    () => below(2) > 0,
    () => null,
  ];
  const object = (depth) =>
    Object.fromEntries(Array.from({ length: 1 + below(8) }, () => [`key${below(200)}`, value(depth + 1)]));
  function value(depth) {
    const choice = depth < 5 ? below(10) : 9;
    if (choice < 2) return object(depth);
    if (choice < 3) return Array.from({ length: below(6) }, () => value(depth + 1));
    return leaves[below(leaves.length)]();
  }
  const sections = Array.from({ length: 30 }, (_, index) => [
    `section${index}`,
    Object.fromEntries(Array.from({ length: 42 }, (__, entry) => [`entry${entry}`, object(1)])),
  ]);
  return JSON.parse(JSON.stringify(Object.fromEntries(sections)));
}

export const ALL_DATA = { ...DATA, 'many shapes': manyShapes, 'dated rows': datedRows };

export function leafPaths(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.keys(value).flatMap((key) => leafPaths(value[key], [...path, key]));
}

/** Paths to leaves, in a fixed order that jumps about the data. */
export function scatteredPaths(value, count) {
  const paths = leafPaths(value);
  return Array.from({ length: count }, (_, index) => paths[(index * 7919) % paths.length]);
}

export function countNodes(value) {
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((count, child) => count + countNodes(child), 1);
}
