// Law 7: each value that a schema's step, a parser or fromFields receives comes from the input, the default values or
// the instance. And the rule for a transform that receives a secret.
import { type } from 'arktype';
import { Schema as S, SchemaGetter } from 'effect';
import { Schema as S3 } from 'effect3';
import fc from 'fast-check';
import Joi from 'joi';
import { bagOf, copyWith, freezeFields, InputError, parseQuery, PathError, secret, stringify } from 'nestbox';
import { env, envExample, file, listSettings, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import * as v from 'valibot';
import YAML from 'yaml';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { forAll, is, no, same, throws, yes } from '../support/assert.js';
import { fromEnv, saved } from '../support/config.js';

/** Each makes `{ user, pw, port }`, with `see` in a step of `user` and in a transform of the whole. */
const LIBRARIES = {
  ...Object.fromEntries(
    Object.entries({ zod: z, 'zod 3': z3 }).map(([name, s]) => [
      name,
      (see) =>
        s
          .object({ user: s.string().refine((user) => see(user)), pw: s.string(), port: s.number() })
          .transform(see),
    ]),
  ),
  valibot: (see) =>
    v.pipe(
      v.object({ user: v.lazy((user) => (user && see(user), v.string())), pw: v.string(), port: v.number() }),
      v.transform(see),
    ),
  arktype: (see) =>
    type({ user: type('string').narrow((user) => Boolean(see(user))), pw: 'string', port: 'number' }).pipe(
      (all) => see(all),
    ),
  Effect: (see) => {
    const fields = S.Struct({
      user: S.String.check(S.makeFilter((user) => Boolean(see(user)))),
      pw: S.String,
      port: S.Number,
    });
    return S.toStandardSchemaV1(
      fields.pipe(
        S.decodeTo(S.Unknown, { decode: SchemaGetter.transform(see), encode: SchemaGetter.passthrough() }),
      ),
    );
  },
  'Effect 3': (see) => {
    const fields = S3.Struct({
      user: S3.String.pipe(S3.filter((user) => Boolean(see(user)))),
      pw: S3.String,
      port: S3.Number,
    });
    return S3.standardSchemaV1(
      S3.transform(fields, S3.Unknown, { decode: (all) => see(all), encode: (all) => all }),
    );
  },
  Joi: (see) =>
    Joi.object({
      user: Joi.string().custom((user) => see(user)),
      pw: Joi.string(),
      port: Joi.number().required(),
    }).custom((all) => see(all)),
  'an unknown library': (see) => ({
    '~standard': { vendor: 'other', validate: LIBRARIES.zod(see)['~standard'].validate },
  }),
};

for (const [name, make] of Object.entries(LIBRARIES)) {
  test(`${name}: its steps get only the input, and a listing runs none`, () => {
    const seen = [];
    const schema = make((value) => (seen.push(value), value));
    const defaults = { user: 'nobody', pw: 'none', port: 1 };
    const options = { schema, defaults, secrets: ['pw'], layers: [env('APP')] };
    listSettings(options);
    no(envExample(options).includes('none'));
    if (name !== 'an unknown library') bagOf(schema).port = 1;
    same(seen, []);

    const config = fromEnv({ APP_USER: 'same', APP_PW: 'same' }, options);
    same(seen.at(-1), { user: 'same', pw: 'same', port: 1 });
    const count = seen.length;
    config.with('port', 2);
    is(seen.length, count);
    throws(() => fromEnv({ APP_USER: 'same', APP_PW: 'same', APP_PORT: 'x' }, options), InputError);
    throws(() => parseQuery('user=same&pw=same&port=x', { schema, defaults }), InputError);
    same(
      [...new Set(seen.flatMap((value) => (typeof value === 'object' ? Object.values(value) : value)))],
      ['same', 1],
    );
  });

  test(`${name}: a secret that a transform encodes must be named`, () => {
    const schema = make((value) => (typeof value === 'object' ? { ...value, auth: btoa(value.pw) } : value));
    const load = (more) =>
      fromEnv(
        { APP_PW: 'hunter2' },
        { schema, defaults: { user: 'a', pw: '', port: 1 }, secrets: ['pw'], ...more },
      );
    throws(load, PathError, { path: ['auth'], message: /in secrets or in notSecret: auth$/ });
    same(
      [load({ notSecret: ['auth'] }).auth, load({ secrets: ['pw', 'auth'] }).auth],
      [btoa('hunter2'), secret(btoa('hunter2'))],
    );
  });
}

test('a parser gets the file once, and fromFields only the fields and the changes', () => {
  const texts = [];
  loadConfig({
    layers: [file(saved('a.yaml', 'a:\nb: 1'), { parse: (text) => (texts.push(text), YAML.parse(text)) })],
  });
  class Line {
    constructor(count) {
      texts.push(count);
      freezeFields(Object.assign(this, { count, total: count * 2 }));
    }
    static fromFields = ({ count }) => new Line(count);
  }
  copyWith(new Line(1), { count: 2 });
  same(texts, ['a:\nb: 1', 1, 2, 1]);
});

test('200 secrets take 200 calls, and an input with the text of a secret output is secret too', () => {
  let calls = 0;
  const load = (change) =>
    loadConfig({
      schema: z.object({
        t: z.array(z.object({ PASS: z.string() }).transform((item) => (calls++, change(item)))),
      }),
      layers: [{ t: Array.from({ length: 200 }, () => ({ PASS: 'changeme' })) }],
      secrets: ['t.*.pw'],
    });
  same([load(({ PASS }) => ({ pw: PASS })).t[199].pw, calls], [secret('changeme'), 200]);
  throws(() => load(({ PASS }) => ({ PASS, pw: PASS })), PathError, { message: /: t\[\]\.PASS$/ });
});

test('a listing leaves out the strings that a transform can see, and the choices of a secret', () => {
  const db = z
    .object({
      pass: z.string().default('hunter2'),
      tls: z.boolean().default(false),
      port: z.number().default(1),
    })
    .transform((all) => ({ ...all, pass: all.tls ? secret(all.pass) : all.pass }));
  const schema = z.object({ db, key: z.enum(['k1', 'k2']), name: z.string().default('app') });
  const settings = listSettings({ schema, secrets: ['key'] });
  same(
    settings.map((setting) => setting.default ?? setting.choices),
    [undefined, false, 1, undefined, 'app'],
  );
});

const PASSWORD = 'p@ss/W0rd';
const ENCODINGS = [
  (text) => text,
  encodeURIComponent,
  btoa,
  (text) => text.toUpperCase(),
  (text) => [...text].reverse().join(''),
  (text) => text.slice(2),
];
const HOLDERS = [
  (text) => text,
  (text) => `db://${text}@host`,
  (text) => [text],
  (text) => ({ text }),
  (text) => new Set([text]),
  (text) => Buffer.from(text),
  (text) => new URLSearchParams({ text }),
];

test('a transform that moves, copies, joins, encodes or caches a secret is masked or refused, and no other is', () => {
  const step = fc.record({
    from: fc.constantFrom('pw', 'pw', 'host'),
    to: fc.constantFrom('host', 'url', 'pw', 'token'),
    encode: fc.constantFrom(...ENCODINGS),
    hold: fc.constantFrom(...HOLDERS),
    way: fc.constantFrom('copy', 'move', 'join', 'cache', 'in place'),
  });
  forAll(fc.array(step, { minLength: 1, maxLength: 3 }), (steps) => {
    function load(pw, secrets) {
      const cache = new Map();
      const apply =
        (input) =>
        (data, { from, to, encode, hold, way }, index) => {
          const made = hold(encode(input[from]));
          if (way === 'cache' && !cache.has(index)) cache.set(index, made);
          const next = way === 'in place' ? data : { ...data };
          if (way === 'move') delete next[from];
          return Object.assign(next, {
            [to]: way === 'join' ? `${input.host}?${made}` : (cache.get(index) ?? made),
          });
        };
      const db = z
        .object({ host: z.string(), pw: z.string() })
        .transform((input) => steps.reduce(apply({ ...input }), input));
      return loadConfig({
        schema: z.object({ db, key: z.string() }),
        layers: [{ db: { host: 'localhost', pw }, key: 'k' }],
        secrets,
      });
    }
    const shown = (pw) => {
      try {
        return stringify(load(pw, ['db.pw']));
      } catch (error) {
        yes(error instanceof PathError && /notSecret/.test(error.message), error.message);
        return 'refused';
      }
    };
    // What is shown tells nothing of the secret.
    is(shown(PASSWORD), shown('an0ther-Key'));
    is(load(PASSWORD, ['key']).key.reveal(), 'k');
  });
});

test.run();
