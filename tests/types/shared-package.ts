import {
  bagOf,
  ensure,
  get,
  merge,
  ReadOnlyMap,
  RecursiveArrayAccess,
  type Secret,
  secret,
  toArray,
  update,
} from 'nestbox';
import { type ConfigOf, loadConfig } from 'nestbox/config';
import { z } from 'zod';
import { is } from './same.js';
import { Money } from './value-objects.js';

const defaults = { db: { host: 'a', password: '' } };
const config = loadConfig({ defaults, secrets: ['db.password'] });
is<ConfigOf<typeof defaults, 'db.password'>>()(config);
is<Secret<string>>()(config.with('db.password', 'x').db.password);
config.with('db.password', secret('x')).with('db', { host: 'b', password: 'x' }).with('any.other', 1);
// @ts-expect-error
config.with('db.password', 1);
// @ts-expect-error: only a configuration would mask it
new ReadOnlyMap({ password: secret('a') }).with('password', 'x');
// @ts-expect-error
loadConfig({ schema: z.object({ token: z.string() }), secrets: ['tokne'] });
export const asMap: ReadOnlyMap<typeof defaults> = loadConfig({ defaults });
export const asConfig: ConfigOf<typeof defaults> = new ReadOnlyMap(defaults);

enum Method {
  Get = 'get',
}
declare const api: { paths: Record<string, { [Key in Method]?: { tags?: string[] } }> };
is<string[]>()(ensure(api, ['paths', '/pets', 'get', 'tags'], []));
is<string[] | undefined>()(get(api, 'paths.pets.get.tags'));
// @ts-expect-error
ensure(api, ['paths', '/pets', 'got']);

const colours = { blue: { 50: '#eef', 100: 1 }, byId: {} as Record<number, boolean>, text: { '1': 'a' } };
is<string>()(get(colours, 'blue.50'));
is<string>()(get(colours, ['text', 1]));
is<boolean | undefined>()(get(colours, 'byId[7]'));
is<number>()(new ReadOnlyMap(colours).get('blue[100]'));
update(colours, 'blue.50', (old) => old.toUpperCase());
new ReadOnlyMap(colours).with('blue.50', null);

class Price {
  constructor(readonly cents: number) {}
  format() {
    return `${this.cents}`;
  }
}
declare const money: Money;
is<number>()(merge(money, { cents: 2 }).cents);
// @ts-expect-error
merge(money, { cents: 2 }).format();
// @ts-expect-error
merge(new Price(1), { cents: 2 }).format();
// @ts-expect-error
new ReadOnlyMap(new Price(1)).format();
// @ts-expect-error
new RecursiveArrayAccess<{ price: Price }>().toArray().price.format();
// @ts-expect-error
toArray([money])[0]?.format();
merge({ price: new Price(1) }, { other: 1 }).price.format();

// Plain objects keep their functions.
interface Options {
  retries: number;
  onError(): void;
}
interface Hooks {
  before(): void;
}
interface Frozen {
  readonly retries: number;
  readonly onError: () => void;
}
merge({} as Options, { retries: 1 }).onError();
merge({} as Hooks).before();
toArray({} as Frozen).onError();
toArray({ log() {} }).log();

const params = bagOf(z.object({ filter: z.object({ on: z.boolean() }).optional() }));
is<boolean>()(params.delete('filter'));
