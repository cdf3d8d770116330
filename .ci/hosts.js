import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { buildSync } from 'esbuild';
import { test } from 'uvu';
import { build as buildWithVite, createLogger } from 'vite';
import { match, same } from '../tests/support/assert.js';
import { visit } from './chromium.js';
import { ROOT, run, scratchFolder, tool } from './commands.js';

// One configuration module runs on each host. Only the way in which the host hands over its variables differs.
const FILES = {
  'package.json': '{ "type": "module" }',
  'config.js': `
    import { env, file, loadConfig } from 'nestbox/config';
    import { z } from 'zod';

    const schema = z.object({ port: z.number(), token: z.string(), region: z.string().default('none') });
    const load = (...layers) => loadConfig({ schema, layers, secrets: ['token'] });
    function failureOf(action) {
      try { action(); } catch (error) { return error.name + ': ' + error.message; }
    }
    export function report(from) {
      const config = load(file('local.json', { optional: true }), env('VITE', { from, files: ['.env.host'] }));
      return JSON.stringify({
        loaded: [config, config.token.reveal()],
        failures: [
          failureOf(() => load(env('VITE', { from }), file('local.json'))),
          failureOf(() => load(env('VITE', { from: { VITE_PORT: '1', VITE_TOKEN_FILE: 'local.json' } }))),
          failureOf(() => env('VITE')),
        ],
      });
    }`,
  'node.js': "import { report } from './config.js'; console.log(report(process.env));",
  'page.js':
    "import { report } from './config.js'; fetch('/report', { method: 'POST', body: report(import.meta.env) });",
  'index.html': '<!doctype html><script type="module" src="./page.js"></script>',
  'worker.js':
    "import { report } from './config.js'; export default { fetch: (_request, bindings) => new Response(report(bindings)) };",
  'worker.capnp': `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "worker", esModule = embed "worker.bundle.js")],
        compatibilityDate = "2024-01-01",
        bindings = [(name = "VITE_PORT", text = "81"), (name = "VITE_TOKEN", text = "hunter2")],
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`,
  'local.json': '{ "region": "eu" }',
};

const project = scratchFolder();
mkdirSync(join(project, 'node_modules'));
symlinkSync(ROOT, join(project, 'node_modules/nestbox'));
symlinkSync(join(ROOT, 'node_modules/zod'), join(project, 'node_modules/zod'));
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(project, name), content);
Object.assign(process.env, { VITE_PORT: '81', VITE_TOKEN: 'hunter2' });

function bundle(entry, outfile, options) {
  const { warnings } = buildSync({
    absWorkingDir: project,
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'esm',
    ...options,
  });
  same(warnings, []);
  return outfile;
}

const loadedIn = (region) => [{ port: 81, token: '[secret]', region }, 'hunter2'];

function expectNoFileSystem(report) {
  const { loaded, failures } = JSON.parse(report);
  same(loaded, loadedIn('none'));
  match(failures[0], /^InputError.*local\.json: this host has no file system/s);
  match(failures[1], /^InputError.*VITE_TOKEN_FILE: token: .*no file system/s);
  match(failures[2], /^TypeError: .*no process\.env.*from/);
}

const WITH_FILES = {
  Node: () => [process.execPath, 'node.js'],
  Bun: () => [tool('bun'), 'node.js'],
  'an ES bundle for Node': () => [process.execPath, bundle('node.js', 'out.mjs', { platform: 'node' })],
  'a CommonJS bundle for Node': () => [
    process.execPath,
    bundle('node.js', 'out.cjs', { platform: 'node', format: 'cjs' }),
  ],
};

for (const [host, command] of Object.entries(WITH_FILES)) {
  test(`${host} loads the configuration and reads files`, () => {
    const [program, entry] = command();
    same(JSON.parse(run(program, [entry], project)), {
      loaded: loadedIn('eu'),
      failures: [null, null, null],
    });
  });
}

test('Chromium loads it from a Vite build, which gives no warning', async () => {
  const warnings = [];
  const warn = (warning) => warnings.push(warning);
  const customLogger = { ...createLogger('silent'), warn, warnOnce: warn };
  await buildWithVite({
    root: project,
    configFile: false,
    logLevel: 'warn',
    customLogger,
    build: { assetsDir: '' },
  });
  same(warnings, []);
  const report = await visit(async (request, response, finish) => {
    if (request.url === '/report') finish(await text(request));
    const isScript = request.url.endsWith('.js');
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(readFileSync(join(project, 'dist', isScript ? request.url : 'index.html')));
  });
  expectNoFileSystem(report);
});

test('workerd loads it without Node compatibility', async () => {
  bundle('worker.js', 'worker.bundle.js', { conditions: ['workerd', 'worker', 'browser'] });
  const workerd = spawn(tool('workerd'), ['serve', 'worker.capnp', '--control-fd=3'], {
    cwd: project,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  });
  try {
    const [event] = await once(workerd.stdio[3], 'data', { signal: AbortSignal.timeout(30_000) });
    const response = await fetch(`http://127.0.0.1:${JSON.parse(event).port}/`, {
      headers: { connection: 'close' },
    });
    expectNoFileSystem(await response.text());
  } finally {
    workerd.kill();
  }
});

test.run();
