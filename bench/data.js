import { readFileSync } from 'node:fs';

const read = (url) => JSON.parse(readFileSync(new URL(url), 'utf8'));

/** Each call gives fresh objects, so that no subject works on what another has wrapped or frozen. */
export const DATA = {
  config: () => read(import.meta.resolve('../examples/service.json')),
  'mime-db': () => read(import.meta.resolve('mime-db/db.json')),
  countries: () => read(import.meta.resolve('world-countries/countries.json')),
};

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
