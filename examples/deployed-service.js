// One service, configured in the same way on a laptop and in a container. It reads the files of the current folder.
// Laptop:    put APP_DB__PASSWORD=… and DATABASE_URL=… in .env
// Container: PORT=8080 DATABASE_URL=… APP_DB__PASSWORD_FILE=/run/secrets/db node deployed-service.js
import { InputError } from 'nestbox';
import { env, file, loadConfig, originOf } from 'nestbox/config';
import { z } from 'zod';

const schema = z.object({
  http: z.object({ port: z.number().int().max(65_535) }).default({ port: 3000 }),
  db: z.object({ url: z.url(), password: z.string().min(1), poolMax: z.number().default(5) }),
});

try {
  const config = loadConfig({
    schema,
    layers: [
      file('service.json', { optional: true }),
      env('APP', {
        files: ['.env', '.env.local'],
        names: { 'http.port': 'PORT', 'db.url': 'DATABASE_URL' },
      }),
    ],
    secrets: ['db.password'],
  });

  console.log(JSON.stringify(config));
  for (const path of ['http.port', 'db.url', 'db.password']) {
    console.log(`${path}: ${originOf(config, path)}`);
  }
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
