import { parseQuery, type QueryOptions, type Secret, type StringifyQueryOptions } from 'nestbox';
import { defineConfig, env, envExample, listSettings, loadConfig } from 'nestbox/config';
import { z } from 'zod';
import { is } from './same.js';

export const options = defineConfig({
  defaults: { port: 80, on: true, db: { pw: '' } },
  layers: [env('APP')],
  secrets: ['db.pw'],
});
is<number>()(loadConfig(options).port);
is<boolean>()(loadConfig(options).on);
is<Secret<string>>()(loadConfig(options).db.pw);
is<number>()(options.defaults.port);
is<Secret<string>>()(loadConfig({ ...options, layers: [...options.layers, { port: 1 }] }).db.pw);
listSettings(options);
envExample(options);

export const bySchema = defineConfig({
  schema: z.object({ port: z.number(), pw: z.string() }),
  secrets: ['pw'],
});
is<Secret<string>>()(loadConfig(bySchema).pw);
is<number>()(loadConfig(bySchema).port);
envExample(bySchema);
bySchema.schema.parse({});
is<string>()(loadConfig(defineConfig({ defaults: { pw: '' } })).pw);
// @ts-expect-error
defineConfig({ defaults: { pw: '' }, secrets: ['wp'] });
// @ts-expect-error
defineConfig({ defaults: { pw: '' }, secret: ['pw'] });
// @ts-expect-error
env('APP', { blank: 'skip' });

const kept = parseQuery('q', {
  defaults: { q: '', price: { min: 0 }, ids: [0], at: new Date() },
  keepEmpty: true,
});
is<string | null>()(kept.q);
is<(number | null)[] | null>()(kept.ids);
is<Date | null>()(kept.at);
is<{ min: number | null } | null>()(kept.price);
is<string | null>()(parseQuery('q', { defaults: { q: '' }, keepEmpty: Math.random() > 0.5 }).q);
is<string>()(parseQuery('q', { defaults: { q: '' }, keepEmpty: false }).q);
is<string>()(parseQuery('q', { schema: z.object({ q: z.string() }), keepEmpty: true }).q);
is<string>()(parseQuery('q', { defaults: { q: '' } } as QueryOptions<{ q: string }>).q);

const form = parseQuery('', {
  defaults: { photo: null, n: 1, rows: [{ note: null }], known: null as File | null },
});
is<string | File | null>()(form.photo);
is<string | File | null>()(form.rows[0]!.note);
is<number>()(form.n);
is<File | null>()(form.known);
is<string | null>()(loadConfig({ defaults: { proxy: null } }).proxy);
is<Secret<string | null>>()(loadConfig({ defaults: { pw: null }, secrets: ['pw'] }).pw);

export const style: StringifyQueryOptions = { lists: 'comma' };

// A default value must show its type, since no program can see a TypeScript type.
// @ts-expect-error
loadConfig({ defaults: { debug: undefined as boolean | undefined } });
// @ts-expect-error
loadConfig({ defaults: { db: { port: null as number | null } } });
// @ts-expect-error
parseQuery('', { defaults: { page: undefined as number | undefined } });
is<string | undefined>()(loadConfig({ defaults: { name: undefined as string | undefined } }).name);
is<string>()(loadConfig({ defaults: { order: 'asc' as 'asc' | 'desc' } }).order);
is<boolean | undefined>()(loadConfig({ schema: z.object({ debug: z.boolean().optional() }) }).debug);

const renaming = z.object({ PW: z.string() }).transform(({ PW }) => ({ pw: PW, scheme: 'Basic' }));
export const renamed = loadConfig({
  schema: renaming,
  layers: [env(null, { names: { PW: 'PASSWORD' } })],
  secrets: ['PW', 'pw'],
  notSecret: ['scheme'],
  unknown: 'keep',
});
is<Secret<string>>()(renamed.pw);
is<string>()(renamed.scheme);
// @ts-expect-error
loadConfig({ schema: renaming, notSecret: ['sheme'] });
// @ts-expect-error
loadConfig({ schema: renaming, unknown: 'pass' });
// @ts-expect-error
env(null);
