// Goes through every class that Node's modules export, and uses an instance of each inside read-only data.
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import http2 from 'node:http2';
import { builtinModules, createRequire } from 'node:module';
import { channel } from 'node:diagnostics_channel';
import { tmpdir } from 'node:os';
import { PassThrough } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createSecureContext } from 'node:tls';
import { test } from 'uvu';
import { is, same, yes } from '../support/assert.js';
import { frozen, isReadonly, readonly } from './nestbox.js';

const require = createRequire(import.meta.url);

// Loading these changes the process or prints a warning.
const SKIPPED_MODULES = /^(_|node:)|^(repl|wasi|sys|punycode|domain|trace_events)\b/;
// Constructing these would connect somewhere, start a thread or take over the terminal.
const NEVER_CONSTRUCTED =
  /^(ClientRequest|BoundSocket|WebSocket|Worker|(File)?(Read|Write)Stream|Utf8Stream|SlowBuffer|Buffer|BroadcastChannel|MessageChannel)$/;
// Calling these would load code, wait for the inspector or start a profile, or print warnings.
const NEVER_CALLED =
  /^(constructor|load|require|_compile|connectToMainThread|profile|start|trace|time|count|_)/;

const ARGUMENTS = {
  Console: () => [new PassThrough()],
  AssertionError: () => [{ message: 'a' }],
  AsyncResource: () => ['a'],
  EventEmitterAsyncResource: () => [{ name: 'a' }],
  Interface: () => [{ input: new PassThrough() }],
  Readline: () => [new PassThrough()],
  MIMEType: () => ['text/plain;a=b'],
  SourceMap: () => [{ version: 3, sources: ['a'], names: [], mappings: 'AAAA' }],
  URL: () => ['https://example.com'],
  Dirent: () => ['a', 1],
  ECDH: () => ['prime256v1'],
  Hash: () => ['md5'],
  Hmac: () => ['md5', 'a'],
  Sign: () => ['sha256'],
  Verify: () => ['sha256'],
  Deserializer: () => [Buffer.alloc(1)],
  DefaultDeserializer: () => [Buffer.alloc(1)],
};

/** A class that cannot be constructed here is tried as a bare instance. */
function instanceOf(name, Class) {
  try {
    if (!NEVER_CONSTRUCTED.test(name)) return new Class(...(ARGUMENTS[name]?.() ?? []));
  } catch {
    // It is for Node alone to construct.
  }
  return Object.create(Class.prototype);
}

const classes = builtinModules
  .filter((module) => !SKIPPED_MODULES.test(module))
  .flatMap((module) =>
    Object.getOwnPropertyNames(require(module))
      .filter((name) => /^[A-Z].*[a-z]|^URL$|^ECDH$/.test(name) && require(module)[name]?.prototype)
      .map((name) => [`${module}.${name}`, () => instanceOf(name, require(module)[name])]),
  );

function membersOf(value) {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null) return [];
  return [...Object.getOwnPropertyNames(value), ...membersOf(prototype)].filter(
    (name) => !NEVER_CALLED.test(name),
  );
}

async function failureOf(value, member, args) {
  try {
    await (typeof value[member] === 'function' ? value[member](...args) : value[member]);
  } catch (error) {
    return error;
  }
}

test('each member works as on the real object, or gives a nestbox error', async () => {
  yes(classes.length > 100, `only ${classes.length} classes were found`);
  const faults = [];
  for (const [name, make] of classes) {
    const sample = make();
    if (frozen({ sample }).sample === sample || sample instanceof Error) continue;
    for (const member of new Set(membersOf(sample))) {
      for (const args of [[], ['a'], [Buffer.from('é').subarray(0, 1)], ['a', () => {}]]) {
        if (await failureOf(make(), member, args)) continue;
        const error = await failureOf(frozen({ value: make() }).value, member, args);
        if (error && !error.code?.startsWith?.('NESTBOX')) faults.push(`${name}.${member}: ${error.message}`);
      }
    }
  }
  same([...new Set(faults)], []);
});

test('a StringDecoder is a handle, and so are the objects whose classes Node does not export', async () => {
  const { decoder } = frozen({ decoder: new StringDecoder() });
  is(decoder.write(Buffer.of(0xc3)) + decoder.write(Buffer.of(0xa9)), 'é');

  const active = channel('nestbox.test');
  active.subscribe(() => {});
  const [server, file] = [http2.createServer(), await fs.promises.open(import.meta.filename)];
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
  const [watcher, folder] = [fs.watch(tmpdir()), fs.opendirSync(tmpdir())];
  const poller = fs.watchFile(import.meta.filename, () => {});
  try {
    // This must be the first wait after `connect`, or the event can pass unseen.
    await once(session, 'connect');
    const handles = [session, active, watcher, file, folder, poller, setImmediate(() => {})];
    const viewed = handles.filter((value) => readonly({ value }).value !== value);
    same(
      viewed.map((value) => value.constructor.name),
      [],
    );
  } finally {
    fs.unwatchFile(import.meta.filename);
    for (const handle of [session, server, watcher, file, folder]) await handle.close();
  }
});

test('an instance that holds a native object does not decide for the others of its class', () => {
  for (const order of [
    [true, false],
    [false, true],
  ]) {
    class Client extends EventEmitter {}
    for (const isNative of order) {
      const value = Object.assign(new Client(), { context: isNative ? createSecureContext().context : {} });
      is(isReadonly(readonly({ value }).value), !isNative);
    }
  }
});

test.run();
