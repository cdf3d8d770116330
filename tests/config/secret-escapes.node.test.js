import { InputError, PathError, secret, toOptions } from 'nestbox';
import { env, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import { z } from 'zod';
import { is, match, no, same, throws } from '../support/assert.js';

const fields = z.object({ host: z.string(), pw: z.string() });
const load = (schema, data, secrets = ['pw']) => loadConfig({ schema, layers: [data], secrets });
const transformed = (change, pw = 'hunter2', secrets = undefined) =>
  load(fields.transform(change), { host: 'a', pw }, secrets);
const escapes = (action, path) => throws(action, PathError, { path, message: /in secrets or in notSecret/ });

test('a secret is found inside whatever a transform puts it in', () => {
  class Login {
    constructor(pw) {
      Object.assign(this, { itself: this, pw });
    }
  }
  const holders = [
    (pw) => Buffer.from(pw),
    (pw) => new URL(`https://a:${pw}@example.com`),
    (pw) => new URLSearchParams({ pw }),
    (pw) => new Headers({ pw }),
    (pw) => new Set([pw]),
    (pw) => new Login(pw),
    (pw) => Object.assign(new Error('failed'), { pw }),
  ];
  for (const hold of holders) {
    escapes(() => transformed((data) => ({ ...data, held: hold(data.pw) })), ['held']);
  }
});

test('a short secret escapes as a whole value, and an empty one not at all', () => {
  escapes(() => transformed((data) => ({ ...data, copy: data.pw }), 'abc'), ['copy']);
  is(transformed((data) => ({ ...data, note: '' }), '').note, '');
  is(transformed((data) => ({ ...data, isSet: true }), 'true').isSet, true);
});

test('a transform that drops a secret may change values, and add one with no text', () => {
  const config = transformed(({ host }) => ({ host: host.toUpperCase(), hasPassword: true }));
  same(config.toArray(), { host: 'A', hasPassword: true });
});

test('what a transform adds must be named, unless it is made a secret', () => {
  const two = z.object({ pw: z.string(), key: z.string() });
  const encoding = (wrap) => two.transform(({ pw, key }) => ({ pw, header: wrap(btoa(key)) }));
  const data = { pw: 'hunter2', key: 'sesame' };
  escapes(() => load(encoding(String), data, ['pw', 'key']), ['header']);
  is(load(encoding(secret), data, ['pw', 'key']).header.reveal(), btoa('sesame'));
});

test('what one transform drops says nothing about another', () => {
  const schema = z.object({
    db: fields.transform(({ host }) => ({ host })),
    web: z.object({}).transform(() => ({ url: 'https://a' })),
  });
  is(load(schema, { db: { host: 'a', pw: 'hunter2' }, web: {} }, ['db.pw']).web.url, 'https://a');
});

test('a key that is known anyway may be spelt like the secret', () => {
  const withRecord = fields.extend({ users: z.record(z.string(), z.number()) });
  is(load(withRecord, { host: 'a', pw: 'postgres', users: { postgres: 1 } }).users.postgres, 1);
  is(load(fields.extend({ admin: z.number().default(1) }), { host: 'a', pw: 'admin' }).admin, 1);
  is(transformed(({ pw }) => ({ token: pw }), 'token', ['pw', 'token']).token.reveal(), 'token');
  same(toOptions(transformed((data) => ({ ...data, ports: [80] }), '0').ports), [80]);
});

test('a value with a default is checked, unless it is that default', () => {
  const schema = fields
    .extend({ url: z.string().default('none') })
    .overwrite((data) => ({ ...data, url: data.pw }));
  escapes(() => load(schema, { host: 'a', pw: 'hunter2' }), ['url']);
});

test('an output may have a cycle, or be very deep', () => {
  const ring = {};
  Object.assign(ring, { left: ring, right: ring });
  const config = transformed((data) => ({ ...data, ring }));
  is(config.ring.left, config.ring);

  let deep = {};
  for (let level = 0; level < 20_000; level++) deep = { deep };
  same(Object.keys(loadConfig({ schema: z.object({}).transform(() => deep) })), ['deep']);
});

const messageOf = (action) => throws(action, InputError).issues[0].message;
const refusing = (path, message) =>
  fields.superRefine((data, context) => context.addIssue({ code: 'custom', path, message: message(data) }));

test('a message that quotes a secret is left out, be the secret short or the issue elsewhere', () => {
  const quote = ({ pw }) => `not ${pw}`;
  match(
    messageOf(() =>
      load(z.object({ db: refusing(['host'], quote) }), { db: { host: 'a', pw: 'xyz' } }, ['db']),
    ),
    /left out/,
  );
  match(
    messageOf(() => load(refusing(['host'], quote), { host: 'a', pw: 'hunter2' })),
    /left out/,
  );
});

test('a message stays if it is our own, and is replaced if the schema says it of a secret', () => {
  const numeric = {
    defaults: { port: 0, pw: 'it must be a number' },
    layers: [{ port: 'x' }],
    secrets: ['pw'],
  };
  no(/left out/.test(messageOf(() => loadConfig(numeric))));

  const schema = z.object({
    db: z.looseObject({ port: z.number() }).refine(() => false, 'the port is taken'),
  });
  match(
    messageOf(() => load(schema, { db: { port: 1 } }, ['db'])),
    /left out/,
  );
});

test('an index is no part of a secret, so its variable is named', () => {
  const layers = [env('APP', { from: { APP_PINS__0: 'x' } })];
  throws(() => loadConfig({ defaults: { pins: [1] }, layers, secrets: ['pins'] }), InputError, {
    message: /APP_PINS__0/,
  });
});

test('a secret that a transform makes into a key of the root is refused', () => {
  const action = () => transformed(({ pw }) => ({ [pw]: 1 }));
  no(throws(action, PathError, { message: /made a secret into a key/ }).message.includes('hunter2'));
});

test.run();
