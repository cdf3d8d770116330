import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as nestbox from 'nestbox';
import * as php from 'nestbox/php';
import { test } from 'uvu';
import { is, same, yes } from '../support/assert.js';

const require = createRequire(import.meta.url);
const names = (text) => text.trim().split(/\s+/).toSorted();

// Programs rely on each of these. Add to the lists; never take from them.
const EXPORTS = {
  nestbox: names(`
    ReadOnlyMap RecursiveArrayAccess readonly frozen isReadonly isMissing opaque readers
    bagOf ensure freezeFields opaqueClass toOptions update without secret InputError parseQuery stringifyQuery
    copyWith immutableClass
    get has set remove toArray clone equals merge mergeWith flatten unflatten toRows hydrate
    stringify parse stringifyLines parseLines
    ReadOnlyError MissingKeyError PathError CycleError LimitError JsonError`),
  'nestbox/config': names('loadConfig env file originOf listSettings envExample defineConfig'),
  'nestbox/php': names(`
    jsonEncode jsonDecode jsonValidate jsonLastError jsonLastErrorMsg JsonException float
    JSON_HEX_TAG JSON_HEX_AMP JSON_HEX_APOS JSON_HEX_QUOT JSON_FORCE_OBJECT JSON_NUMERIC_CHECK JSON_UNESCAPED_SLASHES
    JSON_PRETTY_PRINT JSON_UNESCAPED_UNICODE JSON_PARTIAL_OUTPUT_ON_ERROR JSON_PRESERVE_ZERO_FRACTION
    JSON_UNESCAPED_LINE_TERMINATORS JSON_OBJECT_AS_ARRAY JSON_BIGINT_AS_STRING JSON_INVALID_UTF8_IGNORE
    JSON_INVALID_UTF8_SUBSTITUTE JSON_THROW_ON_ERROR
    JSON_ERROR_NONE JSON_ERROR_DEPTH JSON_ERROR_STATE_MISMATCH JSON_ERROR_CTRL_CHAR JSON_ERROR_SYNTAX JSON_ERROR_UTF8
    JSON_ERROR_RECURSION JSON_ERROR_INF_OR_NAN JSON_ERROR_UNSUPPORTED_TYPE JSON_ERROR_INVALID_PROPERTY_NAME
    JSON_ERROR_UTF16 JSON_ERROR_NON_BACKED_ENUM`),
};

test('the entry points export exactly these, by import, by require and in the build for bundlers', async () => {
  for (const [entry, expected] of Object.entries(EXPORTS)) {
    const forBundlers = `../../dist/esm${entry.slice('nestbox'.length)}/index.js`;
    for (const module of [await import(entry), require(entry), await import(forBundlers)]) {
      same(Object.keys(module).toSorted(), expected);
    }
  }
});

test('import and require give one copy, which nestbox/php shares', () => {
  is(require('nestbox').ReadOnlyError, nestbox.ReadOnlyError);
  is(require('nestbox/php').jsonEncode, php.jsonEncode);
  const view = require('nestbox').readonly(new Map([[1, 2]]));
  yes(nestbox.isReadonly(view));
  is(php.jsonEncode({ view, gap: new nestbox.RecursiveArrayAccess().gap }), '{"view":{"1":2}}');
});

test('importing nestbox loads no PHP code', () => {
  const script = `
    require('nestbox');
    const loaded = Object.keys(require.cache).map((file) => require('node:fs').readFileSync(file, 'utf8'));
    console.log(['ReadOnlyMap', 'JSON_ERROR'].map((name) => loaded.join().includes(name)).join());`;
  is(
    execFileSync(process.execPath, ['--input-type=commonjs', '--eval', script], {
      encoding: 'utf8',
      cwd: import.meta.dirname,
    }),
    'true,false\n',
  );
});

test('nestbox/config shares that copy, and is the only entry point that imports from Node', () => {
  yes(require('nestbox/config').loadConfig() instanceof nestbox.ReadOnlyMap);
  const dist = `${import.meta.dirname}/../../dist`;
  const importers = readdirSync(dist, { recursive: true }).filter(
    (file) =>
      /\.[cm]?js$/.test(file) && /(from |require\()'node:/.test(readFileSync(`${dist}/${file}`, 'utf8')),
  );
  same(new Set(importers.map((file) => file.split('/')[1])), new Set(['config']));
});

test.run();
