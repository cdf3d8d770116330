import { CycleError, InputError, PathError, secret } from 'nestbox';
import { env, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import { z } from 'zod';
import { is, no, same, throws } from '../support/assert.js';

const MASK = '[secret]';
const load = (defaults, secrets, ...layers) => loadConfig({ defaults, secrets, layers, unknown: 'keep' });

test('a secret that has no value stays undefined, and can be filled', () => {
  const loaded = load({ db: undefined }, ['db'], { db: 'a' });
  is(loaded.with('db', undefined).db, undefined);
  is(loaded.with('db', undefined).with('db.pw', 'a').db.reveal().pw, 'a');
});

test('a secret that is one value has no keys', () => {
  throws(() => load({ pw: 'a' }, ['pw']).with('pw.length', 1), PathError);
  throws(() => load({ pw: null }, ['pw']).with('pw.length', 1), PathError);
});

test('inside a secret, only what was a Secret is one again', () => {
  same(load({ db: { auth: { pw: 'a' } } }, ['db', 'db.auth.pw']).db.reveal(), { auth: { pw: 'a' } });
  const config = load({ db: secret({ pw: secret('a') }) }, []);
  is(config.db.reveal().pw.reveal(), 'a');
  is(
    config
      .with('db', secret({ pw: 'b' }))
      .db.reveal()
      .pw.reveal(),
    'b',
  );
});

test('a Secret on the way to a secret path is not opened by a change', () => {
  const config = load({ db: { pw: 'a' } }, ['db.pw']).with('db', secret({ host: 'private' }));
  throws(() => config.with('db.port', 1), PathError);
  same(config.merge({ db: { port: 1 } }).toArray(), { db: '[secret]' });
});

test('a Map or Set is refused only if it has a secret value in the open', () => {
  const config = load({}, ['db.pw', 'keys[]']);
  const safe = new Map(Object.entries({ host: 'a', pw: secret('b') }));
  is(config.with('db', safe).db.get('host'), 'a');
  throws(() => config.with('keys', new Set(['a'])), PathError, { message: /cannot mask only a part/ });
});

test('a list may have items with no keys beside one with a Secret', () => {
  const config = load({ users: [{ pw: secret('a') }, null] }, []);
  same(config.with('users[1]', { pw: 'b' }).toArray(), { users: [{ pw: MASK }, { pw: MASK }] });
});

test('a symbol may be the key of a secret, or stand beside one', () => {
  const [hidden, open] = [Symbol('hidden'), Symbol('open')];
  const config = load({ tokens: {} }, ['tokens.github']).with('tokens', { [open]: 1, github: 'a' });
  same([config.tokens[open], config.tokens.github.reveal()], [1, 'a']);
  is(
    load({ tokens: {} }, [['tokens', hidden]])
      .with(['tokens', hidden], 'a')
      .tokens[hidden].reveal(),
    'a',
  );
});

test('another spelling is masked where keys are free, and not where both are declared', () => {
  const layers = [env('APP', { from: { APP_DB__API_KEY: 'a' } })];
  same(Object.values(loadConfig({ layers, secrets: ['db.APIKEY'] }).toArray().db), [MASK]);

  const both = { apiKey: 'a', api_key: 'b' };
  const masked = { apiKey: MASK, api_key: 'b' };
  same(load({ 0: both }, ['0.apiKey']).toArray(), { 0: masked });
  const db = z.object({ apiKey: z.string(), api_key: z.string() });
  const schema = z.object({ store: z.union([z.array(z.string()), z.object({ db })]) });
  const config = loadConfig({ schema, layers: [{ store: { db: both } }], secrets: ['store.db.apiKey'] });
  same(config.toArray(), { store: { db: masked } });
});

test('a secret path may name any key of a record, and no key of a list', () => {
  const schema = z.object({ tokens: z.record(z.string(), z.string()).default({}) });
  same(loadConfig({ schema, secrets: ['tokens.github'] }).toArray(), { tokens: {} });
  throws(() => load({ keys: [] }, ['keys.first']), PathError, { message: /no such key/ });
  throws(() => load({ db: { host: 'a' } }, ['db.host.*']), PathError, { message: /no such key/ });
});

test('a near miss is an issue only if it would have held a secret', () => {
  const defaults = { database: { password: '' } };
  is(load(defaults, ['database.password'], { databse: { host: 'a' } }).databse.host, 'a');
  is(load(defaults, ['database.password'], { databse: null }).databse, null);
  is(
    load(defaults, ['database', 'database.password'], { database: { pasword: 'a' } }).database.reveal()
      .pasword,
    'a',
  );
  throws(() => load({ password: '', db: { key: '' } }, ['password', '*.key'], { pasword: 'a' }), InputError, {
    message: /did you mean password/,
  });
});

test('a key inside a secret is masked, and so is no near miss', () => {
  const config = load({ db: secret({ password: secret('') }) }, [], { db: { pasword: 'a' } });
  is(config.db.reveal().pasword, 'a');
});

test('an error that is not from inside a secret is left as it is', () => {
  const failure = new Error('the getter failed');
  const failing = Object.defineProperty({}, 'pw', {
    enumerable: true,
    get: () => {
      throw failure;
    },
  });
  is(
    throws(() => load(failing, ['pw']), Error),
    failure,
  );

  const cyclic = {};
  cyclic.pw = cyclic;
  no(/inside this secret/.test(throws(() => load(cyclic, ['pw']), CycleError).message));
});

test.run();
