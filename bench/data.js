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

export const WITH_DATES = { ...DATA, 'dated rows': datedRows };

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
