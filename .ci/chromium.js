import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { scratchFolder } from './commands.js';

const TIMEOUT_MS = 300_000;

// uvu prints through console.log in a browser, and ends with the duration.
const PAGE = `<!doctype html><meta charset="utf-8"><script>
  const lines = [];
  const report = () => fetch('/report', { method: 'POST', body: lines.join('\\n') });
  console.log = (line) => { lines.push(line); if (/Duration:/.test(line)) report(); };
  onerror = (message) => { lines.push(message); report(); };
  onunhandledrejection = (event) => onerror(event.reason.stack);
</script><script type="module" src="/suites.js"></script>`;

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Runs a bundle of uvu suites in headless Chromium, and gives what they printed. */
export function runInChromium(bundle) {
  return visit(async (request, response, finish) => {
    if (request.url === '/report') finish(await text(request));
    const isScript = request.url === '/suites.js';
    response
      .setHeader('content-type', isScript ? 'text/javascript' : 'text/html')
      .end(isScript ? bundle : PAGE);
  });
}

/** Opens a loopback server's root in headless Chromium, and gives what its handler passes to `finish`. */
export async function visit(handle) {
  const server = createServer((request, response) =>
    handle(request, response, (result) => server.emit('report', result)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');

  // Chromium's sandbox does not start as root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const args = [
    ...FLAGS,
    ...sandbox,
    `--user-data-dir=${scratchFolder()}`,
    '--remote-debugging-pipe',
    `http://127.0.0.1:${server.address().port}/`,
  ];
  const browser = spawn(process.env.CHROMIUM ?? 'chromium', args, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const closed = once(browser, 'close');
  try {
    const reported = once(server, 'report', { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const [report] = await Promise.race([
      reported,
      closed.then(() => ['Chromium ended before the suites did']),
    ]);
    return report;
  } finally {
    server.close().closeAllConnections();
    browser.kill();
    await closed;
  }
}
