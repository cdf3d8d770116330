import { inspect } from 'node:util';
import fc from 'fast-check';
import { InputError, PathError, secret, toOptions } from 'nestbox';
import { env, envExample, listSettings, loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import * as v from 'valibot';
import { z } from 'zod';
import { forAll, is, match, no, same, throws, yes } from '../support/assert.js';
import { fromEnv, issuesOf } from '../support/config.js';

const LIBRARIES = {
  zod: {
    object: z.object,
    text: z.string,
    url: z.url,
    withDefault: (schema, value) => schema.prefault(value),
    transform: (schema, change) => schema.transform(change),
    refuse: (schema, message) =>
      schema.superRefine((data, context) => context.addIssue({ code: 'custom', message: message(data) })),
  },
  valibot: {
    object: v.object,
    text: v.string,
    url: () => v.pipe(v.string(), v.url()),
    withDefault: v.optional,
    transform: (schema, change) => v.pipe(schema, v.transform(change)),
    refuse: (schema, message) =>
      v.pipe(
        schema,
        v.check(
          () => false,
          ({ input }) => message(input),
        ),
      ),
  },
};

/** Each has a transform of `{ pw, host, … }`, and the secret paths in what it makes. */
const TRANSFORMS = [
  [undefined, ['pw']],
  [(data) => data, ['pw']],
  [(data) => ({ ...data, url: `db://${data.pw}@${data.host}` }), ['pw']],
  [(data) => ({ ...data, url: `db://${data.pw}@${data.host}` }), ['pw', 'url']],
  [({ pw, ...rest }) => ({ ...rest, login: { pw } }), ['login.pw']],
  [({ pw, ...rest }) => ({ ...rest, url: `db://${pw}@${rest.host}` }), ['url']],
  [(data) => ({ ...data, login: { pw: data.pw } }), ['login.pw']],
  [({ pw, ...rest }) => ({ ...rest, key: rest.key ?? pw }), ['key']],
  [(data) => ({ ...data, pw: secret(data.pw) }), []],
  [(data) => ({ ...data, pw: secret(data.pw), url: `db://${data.pw}@` }), []],
];

const setups = fc.record({
  library: fc.constantFrom(...Object.keys(LIBRARIES)),
  transformAt: fc.nat(TRANSFORMS.length),
  source: fc.constantFrom('key', 'section', 'defaults', 'variable'),
  isNested: fc.boolean(),
  needsUrl: fc.boolean(),
  quotes: fc.boolean(),
});

function optionsFor({ library, transformAt, source, isNested, needsUrl, quotes }) {
  const { object, text, url, withDefault, transform, refuse } = LIBRARIES[library];
  // Past the end of the list, the key itself is wrapped.
  const [change, paths] = TRANSFORMS[transformAt] ?? [undefined, []];
  const given =
    source === 'key' || source === 'variable'
      ? withDefault(text(), source === 'key' ? 'hunter2' : 'swordfish')
      : text();
  const pw = transformAt === TRANSFORMS.length ? transform(given, secret) : given;
  const fields = { pw, host: withDefault(text(), 'localhost'), key: withDefault(text(), undefined) };
  if (library === 'zod') fields.key = text().optional();
  const hasSectionDefault = source === 'section' && isNested;
  let section = object({ ...fields, ...(needsUrl && !hasSectionDefault && { site: url() }) });
  if (quotes && transformAt < TRANSFORMS.length) section = refuse(section, (data) => `not ${data.pw}`);
  if (change) section = transform(section, change);
  if (hasSectionDefault) section = withDefault(section, { pw: 'hunter2' });

  const [prefix, start] = isNested ? ['APP_DB__', 'db.'] : ['APP_', ''];
  const from = {
    ...(source === 'variable' && { [`${prefix}PW`]: 'hunter2' }),
    ...(needsUrl && { [`${prefix}SITE`]: 'https://example.com' }),
  };
  const values = source === 'defaults' || (source === 'section' && !isNested) ? { pw: 'hunter2' } : undefined;
  return {
    schema: isNested ? object({ db: section }) : section,
    defaults: values && (isNested ? { db: values } : values),
    secrets: paths.map((path) => start + path),
    layers: [env('APP', { from })],
  };
}

test('no text that loadConfig masks is in a result, a message or a listing', () => {
  const endings = new Set();
  forAll(setups, (setup) => {
    // A refinement that always fails keeps anyone from running the transform. Then only a named input is known to be secret.
    const options = optionsFor({
      ...setup,
      quotes: setup.quotes && TRANSFORMS[setup.transformAt]?.[1].includes('pw'),
    });
    const outputs = [listSettings(options), envExample(options)];
    try {
      const config = loadConfig(options);
      match(JSON.stringify(toOptions(config)), /hunter2/);
      outputs.push(config);
      endings.add('loaded');
    } catch (error) {
      if (!(error instanceof PathError || error instanceof InputError)) throw error;
      outputs.push(error);
      endings.add(error.name);
    }
    const printed = inspect(outputs, { depth: 10 });
    no(/hunter2|swordfish/.test(printed), printed);
  });
  same([...endings].toSorted(), ['InputError', 'PathError', 'loaded']);
});

test('a message does not quote a value that the schema makes secret', () => {
  const PW = z
    .string()
    .refine((text) => text !== 'letmein', { error: ({ input }) => `${input} is too weak` });
  const schema = z.object({ PW }).transform((data) => ({ db: { pw: data.PW } }));
  no(
    issuesOf(() => fromEnv({ APP_PW: 'letmein' }, { schema, secrets: ['db.pw'] }))[0].message.includes(
      'letmein',
    ),
  );
});

test('a password that is part of another value by chance is no leak', () => {
  const hosts = z.string().transform((text) => text.split(','));
  for (const pw of [
    z.string(),
    z
      .string()
      .max(5)
      .regex(/^[a-z]+$/),
    z.string().regex(/^redi.$/),
  ]) {
    const options = { schema: z.object({ pw, hosts }), secrets: ['pw'] };
    same(fromEnv({ APP_PW: 'redis', APP_HOSTS: 'redis:6379,b' }, options).hosts.toArray(), [
      'redis:6379',
      'b',
    ]);
  }
  const sameAsUser = z
    .object({ user: z.string(), PW: z.string() })
    .transform(({ user, PW }) => ({ user, pw: PW }));
  is(
    fromEnv({ APP_USER: 'postgres', APP_PW: 'postgres' }, { schema: sameAsUser, secrets: ['pw', 'PW'] }).user,
    'postgres',
  );
});

test('a leak is caught even if the schema takes no other password', () => {
  const schema = z
    .object({ pw: z.literal('hunter2') })
    .transform((data) => ({ ...data, url: `db://${data.pw}@` }));
  throws(() => fromEnv({ APP_PW: 'hunter2' }, { schema, secrets: ['pw'] }), PathError, { path: ['url'] });
  const encoded = z
    .object({ pw: z.string().default('hunter2') })
    .transform(({ pw }) => ({ header: btoa(pw) }));
  yes(throws(() => loadConfig({ schema: encoded, secrets: ['pw'] }), PathError).path[0] === 'header');
});

test.run();
