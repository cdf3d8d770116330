// Configuration from defaults, a file and the environment, typed, with a secret that stays out of logs.
// Usage: APP_DB__POOL__MAX=20 APP_DB__SSL=off APP_DB__PASSWORD=hunter2 node examples/layered-config.js
import { InputError, ReadOnlyError, set } from 'nestbox';
import { env, file, loadConfig, originOf } from 'nestbox/config';

try {
  const config = loadConfig({
    defaults: {
      service: { name: '', region: '' },
      http: { port: 3000, cors: { origins: [''], maxAge: 0 } },
      db: {
        host: 'localhost',
        ssl: true,
        password: '',
        pool: { min: 1, max: 5 },
        replicas: [{ host: '', weight: 1 }],
      },
      log: { level: 'warn' },
    },
    layers: [file(`${import.meta.dirname}/service.json`), env('APP')],
    secrets: ['db.password'],
  });

  console.dir(config, { depth: null, customInspect: true });
  for (const path of ['db.pool.max', 'db.ssl']) {
    console.log(`${path} is ${config.get(path)}, from ${originOf(config, path)}`);
  }

  try {
    // Written as `config.db.pool.max = 0`, this would not compile.
    set(config, 'db.pool.max', 0);
  } catch (error) {
    if (!(error instanceof ReadOnlyError)) throw error;
    console.log(`${error.name}: ${error.message}`);
  }

  // A test changes one value, and the rest of the program's configuration stays as it is.
  const testConfig = config.with('db.pool.max', 1);
  testConfig.db.pool.max; // => 1
  testConfig.log === config.log; // => true
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
