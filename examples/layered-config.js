// Configuration from defaults, a file and the environment, with an override for a test.
// Usage: APP__db__host=other.example.com node examples/layered-config.js
import { readFileSync } from 'node:fs';
import { merge, parse, ReadOnlyMap, unflatten } from 'nestbox';

const defaults = {
  db: { host: 'localhost', pool: { min: 1, max: 5 }, timeoutMs: 2000 },
  log: { level: 'warn' },
};

/** @param {Record<string, string | undefined>} environment */
function loadConfig(environment) {
  /** @type {Partial<typeof defaults>} */
  const file = parse(readFileSync(`${import.meta.dirname}/service.json`), { comments: true });
  const variables = Object.entries(environment).filter(([name]) => name.startsWith('APP__'));
  /** @type {{ APP?: Partial<typeof defaults> }} */
  const { APP } = unflatten(variables, { separator: '__' });
  return new ReadOnlyMap(merge(defaults, file, APP), { strict: true });
}

const config = loadConfig({ APP__log__level: 'debug', ...process.env });
config.db.timeoutMs; // => 2000
config.db.pool.max; // => 10
config.log.level; // => 'debug'

// A test changes one value, and the rest of the program's configuration stays as it is.
const testConfig = config.with('db.pool.max', 1);
testConfig.db.pool.max; // => 1
testConfig.log === config.log; // => true

console.log(config.db);
