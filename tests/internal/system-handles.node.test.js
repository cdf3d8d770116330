import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import tls from 'node:tls';
import { fileURLToPath } from 'node:url';
import { clone, frozen, ReadOnlyMap, readonly } from 'nestbox';
import { test } from 'uvu';
import { is } from '../support/assert.js';

const file = fileURLToPath(import.meta.url);

/** How to open each, and how to close it if that is needed. */
const HANDLES = {
  FileHandle: [() => fs.promises.open(file), (handle) => handle.close()],
  FSWatcher: [() => fs.watch(file), (watcher) => watcher.close()],
  StatWatcher: [() => fs.watchFile(file, () => {}), () => fs.unwatchFile(file)],
  'http.Server': [() => http.createServer()],
  'https.Server': [() => https.createServer()],
  SecureContext: [() => tls.createSecureContext()],
};

for (const [name, [open, close]] of Object.entries(HANDLES)) {
  test(`${name} is handed out as itself`, async () => {
    const handle = await open();
    try {
      for (const hold of [readonly, frozen, clone, (data) => new ReadOnlyMap(data)]) {
        is(hold({ handle }).handle, handle);
      }
    } finally {
      await close?.(handle);
    }
  });
}

test.run();
