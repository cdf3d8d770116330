// Finds values by walking what the platform exports, so that a class which no list of ours has is tried too.
import { builtinModules, createRequire } from 'node:module';
import { test } from 'uvu';
import { is, same, yes } from '../support/assert.js';
import {
  clone,
  equals,
  frozen,
  isReadonly,
  merge,
  ReadOnlyMap,
  readonly,
  stringify,
  toArray,
  toOptions,
} from './nestbox.js';

const require = createRequire(import.meta.url);

// These would connect somewhere, read the terminal or start a runner when they are loaded or constructed.
const SKIPPED_MODULES =
  /^(_|node:)|^(repl|inspector|wasi|sys|punycode|domain|cluster|trace_events|tty|readline)\b/;
const SKIPPED_NAMES =
  /^(ClientRequest|BoundSocket|WebSocket\w*|EventSource|Worker|Function|SlowBuffer|Buffer|Stats|\w*Storage)$/;

/** Classes of Node's that are open data or bases for a program's own classes, and stay behind a view. */
const VIEWED =
  /^(EventEmitter|Stream|Module|Url|Dirent|Certificate|Assert|CallTracker|GCProfiler|Console|MIMEParams|ZipEntry)$/;

const isData = (value) =>
  ArrayBuffer.isView(value) ||
  [
    Array,
    Map,
    Set,
    WeakMap,
    WeakSet,
    Date,
    RegExp,
    Error,
    ArrayBuffer,
    SharedArrayBuffer,
    URLSearchParams,
    Headers,
    Number,
    String,
    Boolean,
  ].some((Class) => value instanceof Class) ||
  value.constructor === Object;

function* instancesIn(namespace) {
  for (const name of Object.getOwnPropertyNames(namespace)) {
    if (!/^[A-Z][A-Za-z\d]*[a-z]\w*$/.test(name) || SKIPPED_NAMES.test(name)) continue;
    try {
      yield [name, new namespace[name]()];
    } catch {
      // It is no class, or needs arguments.
    }
  }
}

const modules = builtinModules.filter((name) => !SKIPPED_MODULES.test(name)).map((name) => require(name));
const found = [globalThis, Intl, WebAssembly, ...modules].flatMap((namespace) => [...instancesIn(namespace)]);

function onlyOurErrors(name, action) {
  try {
    action();
  } catch (error) {
    yes(error.code?.startsWith?.('NESTBOX') === true, `${name}: ${error.stack}`);
  }
}

test('every class that can be constructed without arguments is data, a known open class or a handle', () => {
  yes(found.length > 80, `only ${found.length} values were found`);
  const viewed = found.filter(
    ([name, value]) => !isData(value) && !VIEWED.test(name) && isReadonly(readonly({ value }).value),
  );
  same(
    viewed.map(([name]) => name),
    [],
  );
});

test('each gives a result or a nestbox error in every function', () => {
  for (const [name, value] of found) {
    for (const data of [{ value }, readonly({ value }), frozen({ value }), new ReadOnlyMap({ value })]) {
      for (const run of [clone, toArray, toOptions, merge, stringify]) onlyOurErrors(name, () => run(data));
      yes(equals(data, { value }), name);
      if (!isData(value)) is(toOptions(data).value, value, name);
    }
  }
});

test.after(() => {
  for (const [, value] of found) value.port1?.close();
});
test.run();
