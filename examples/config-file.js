// Both containers on a real file. A ReadOnlyMap reads it and refuses a write, and a bag builds overrides for it.
// Usage: npm start, or npm start -- any.json
import { readFileSync } from 'node:fs';
import {
  flatten,
  get,
  merge,
  parse,
  ReadOnlyError,
  ReadOnlyMap,
  RecursiveArrayAccess,
  set,
  stringify,
} from 'nestbox';

const file = process.argv[2] ?? `${import.meta.dirname}/service.json`;

try {
  const data = parse(readFileSync(file));
  const isObject = typeof data === 'object' && data !== null && !Array.isArray(data);
  const config = new ReadOnlyMap(isObject ? data : { data });

  // With a file that you know, these are simply `config.db.pool.max` and `config.db.pool.max = 0`.
  const path = deepestPath(config);
  console.log(`Read ${path}: ${stringify(get(config, path))}`);
  try {
    set(config, path, 0);
  } catch (error) {
    if (!(error instanceof ReadOnlyError)) throw error;
    console.log(`${error.name}: ${error.message}`);
  }

  const overrides = new RecursiveArrayAccess();
  overrides.log.level = 'debug';
  overrides.features.enabled[0].name = 'new-checkout';

  // The function, not `config.merge`: the file may have a key named "merge", and data wins.
  console.log(stringify(merge(config, overrides), { space: 2 }));
} catch (error) {
  console.error(`${file}: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}

/** @param {object} config */
function deepestPath(config) {
  const depth = (/** @type {string} */ path) => path.split(/[.[]/).length;
  const [first = 'anything', ...others] = Object.keys(flatten(config));
  return others.reduce((deepest, path) => (depth(path) > depth(deepest) ? path : deepest), first);
}
