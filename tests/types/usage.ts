// Compiled, never run. A line under @ts-expect-error fails the test if it compiles.
import {
  clone,
  type DeepReadonly,
  frozen,
  get,
  hydrate,
  merge,
  opaque,
  parse,
  parseQuery,
  type Secret,
  secret,
  ReadOnlyMap,
  readonly,
  RecursiveArrayAccess,
  stringify,
  toArray,
  toOptions,
  update,
} from 'nestbox';
import { env, file, loadConfig } from 'nestbox/config';
import { float, jsonEncode } from 'nestbox/php';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value's type is exactly T. */
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [never]): void;
};

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

interface Shape {
  db: { host: string; port: number; replicas: { zone: string }[] };
  pair: [number, { name: string }];
  byName: Record<string, number>;
  cache?: { seconds: number };
  ids: Set<{ id: number }>;
  routes: Map<string, { hits: number }>;
  since: Date;
  extra: unknown;
  json: Json;
}

declare const shape: Shape;

export function deepReadonly(view: DeepReadonly<Shape>): void {
  typeOf(view.pair).is<readonly [number, { readonly name: string }]>();
  typeOf(view.routes).is<ReadonlyMap<string, { readonly hits: number }>>();
  typeOf(view.extra).is<unknown>();
  typeOf(view.since.getTime()).is<number>();
  // @ts-expect-error
  view.db.port = 1;
  // @ts-expect-error
  view.db.replicas.push({ zone: 'a' });
  // @ts-expect-error
  view.ids.clear();
  // @ts-expect-error
  view.since.setTime(0);
  const json: DeepReadonly<Json> = view.json;
  // @ts-expect-error
  if (typeof json === 'object' && json !== null) json[0] = 1;

  // @ts-expect-error
  readonly(shape).db.port = 1;
  // @ts-expect-error
  frozen(shape).pair[1].name = 'a';
  // @ts-expect-error
  frozen({ bytes: new Uint8Array(1) }).bytes[0] = 1;
  // @ts-expect-error
  frozen({ url: new URL('https://example.com') }).url.searchParams.set('a', 'b');
  frozen({ pool: opaque({ busy: 0 }) }).pool.busy = 1;
}

export function readOnlyMap(): void {
  const config = new ReadOnlyMap(shape);
  typeOf(config.db.port).is<number>();
  typeOf(config.get('db.port')).is<number>();
  typeOf(config.get(['db', 'host'])).is<string>();
  typeOf(config.get('db.replicas[0].zone')).is<string | undefined>();
  typeOf(config.get('pair[1].name')).is<string>();
  typeOf(config.get('byName.a')).is<number | undefined>();
  typeOf(config.get('cache.seconds')).is<number | undefined>();
  typeOf(config.get('cache.seconds', 60 as number)).is<number>();
  typeOf(config.get('no.such.path')).is<unknown>();
  typeOf(get(config, 'db.port')).is<number>();
  typeOf(get(shape, 'db.port')).is<number>();
  typeOf(config.db.toArray().replicas).is<{ zone: string }[]>();
  typeOf(toArray(config).since).is<Date>();
  typeOf(config.db.replicas.map((replica) => replica.zone)).is<string[]>();
  typeOf(new ReadOnlyMap({ get: 1 }).get).is<number>();
  typeOf(new ReadOnlyMap([1]).map(String)).is<string[]>();
  typeOf(ReadOnlyMap.fromJSON<Shape>('{}').db.port).is<number>();
  typeOf(ReadOnlyMap.fromJSON('{}').anything).is<unknown>();
  typeOf(new ReadOnlyMap(config).db.port).is<number>();
  void new ReadOnlyMap(JSON.parse('{}')).any.chain;
  for (const [key] of config) typeOf(key).is<string>();
  const typed: ReadOnlyMap<Shape> = config
    .with('db.port', 1)
    .with('db.replicas[]', { zone: 'a' })
    .with('added', true);
  const lent: DeepReadonly<Shape['db']> = typed.db;
  void lent;
  // @ts-expect-error
  config.with('db.port', 'text');
  // @ts-expect-error
  config.db.port = 1;
  // @ts-expect-error
  config.db.replicas.pop();
  // @ts-expect-error
  get(config, 'db').port = 1;
  // @ts-expect-error
  void config.typo;
}

export class App extends ReadOnlyMap<Shape> {
  #scheme = 'db';
  get url(): string {
    return `${this.#scheme}://${this.db.host}:${this.get('db.port')}`;
  }
  override toString(): string {
    return this.with('db.port', 1).url;
  }
}

export function subclasses(app: App): void {
  typeOf(app.with('db.port', 1).merge({}).without('cache').clone()).is<App>();
  typeOf(clone(app)).is<App>();
  typeOf(App.fromJSON('{}')).is<App>();
  typeOf(new App(shape, { strict: true })).is<App>();
}

interface Query {
  page?: number;
  filter?: { price?: { min?: number }; tags?: string[] };
}

export class Params extends RecursiveArrayAccess<Query> {
  next(): number {
    return this.get('page', 0) + 1;
  }
}

export class LooseParams extends RecursiveArrayAccess {
  mark(): void {
    this.any.chain = true;
  }
}

export function bags(): void {
  const untyped = new RecursiveArrayAccess({ page: 1 });
  untyped.any.chain[0].at.all = 1;
  untyped.list.push(untyped.get('page', 1));
  untyped.set('a.b', 1).delete('a');

  const typed = new RecursiveArrayAccess<Query>({ filter: {} });
  typed.filter.price.min = 10;
  typed.filter.tags.push('new');
  typeOf(typed.get('filter.price.min')).is<number | undefined>();
  typeOf(typed.toArray().page).is<number | undefined>();
  typeOf(new ReadOnlyMap(typed).page).is<number | undefined>();
  typeOf(Params.fromJSON('{}').clone()).is<Params>();
  // @ts-expect-error
  typed.filter.price.min = 'text';
  // @ts-expect-error
  typed.filter.typo = 1;
  // @ts-expect-error
  typed.set('page', 'text');
  // @ts-expect-error
  void new RecursiveArrayAccess<Query>({ page: 'text' });
}

class Account {
  #balance = 0;
  name = '';
  balance(): number {
    return this.#balance;
  }
}

export function functions(): void {
  const copy = clone(frozen(shape));
  copy.db.replicas.push({ zone: 'a' });
  copy.since.setTime(0);
  copy.ids.clear();
  const original: Shape = clone(readonly(shape));
  typeOf(clone(original).db.port).is<number>();
  typeOf(clone(new Account())).is<Account>();
  typeOf(hydrate(Account, {})).is<Account>();
  typeOf(hydrate(new Account(), {})).is<Account>();

  const merged = merge({ a: { b: 1, c: 1 } }, undefined, readonly({ a: { c: 'text' }, d: [1] }));
  typeOf(merged.a.b).is<number>();
  typeOf(merged.a.c).is<string>();
  typeOf(merged.d).is<number[]>();
  typeOf(merge(shape, {} as Partial<Shape>).db.port).is<number>();

  typeOf(parse('1')).is<unknown>();
  typeOf(stringify(shape)).is<string>();
  typeOf(jsonEncode(float(1))).is<string | false>();
}

export function otherValues(at: Date, url: URL, signal: AbortSignal): void {
  void new Date(frozen({ at }).at);
  const state = frozen({ at, n: 1, bytes: new Uint8Array(1), url, account: new Account() });
  const next: typeof state = frozen({ ...state, n: 2 });
  typeOf(next.url.searchParams.getAll('a')).is<string[]>();

  const config = new ReadOnlyMap({ at, url, signal, env: { MODE: 'test' }, account: new Account() });
  void new Date(config.with('at', new Date()).at);
  typeOf(config.url.searchParams.getAll('a')).is<string[]>();
  typeOf(config.signal).is<AbortSignal>();
  const env: Record<string, string | undefined> = {
    ...({} as Record<string, string | undefined>),
    ...config.env,
  };
  void env;
  typeOf(frozen({ ...config.env, n: 1 }).n).is<number>();

  typeOf(toOptions(config.env)).is<{ MODE: string }>();
  typeOf(toOptions(config).account).is<Account>();
  typeOf(toOptions(state).account).is<Account>();
  typeOf(toOptions(state).at).is<Date>();
  toOptions(state).bytes.fill(0);
  const original: Shape = toOptions(readonly(shape));
  void original;
}

declare const schema: {
  '~standard': {
    vendor: string;
    validate(value: unknown): { value: unknown };
    types?: { output: { port: number; token?: string } };
  };
};

export const loaded = loadConfig({
  defaults: { db: { ssl: true, password: '' }, users: [{ token: '' }], pin: secret(1) },
  layers: [file('a.json', { optional: true, parse: JSON.parse }), env('APP'), { more: 1 }, undefined],
  secrets: ['db.password', 'users[].token'],
  strict: 'get',
});

export function input(form: FormData, url: URL): void {
  typeOf(loaded.db.ssl).is<boolean>();
  typeOf(loaded.db.password).is<Secret<string>>();
  typeOf(loaded.users.map((user) => user.token.reveal())).is<string[]>();
  typeOf(loaded.get('pin')).is<Secret<number>>();
  typeOf(toOptions(loaded.db)).is<{ ssl: boolean; password: string }>();
  typeOf(loaded.toArray().db.password).is<string>();
  typeOf(loadConfig({ schema }).port).is<number>();
  typeOf(loadConfig({ schema, defaults: { port: 1 }, secrets: ['token'] }).token).is<
    Secret<string> | undefined
  >();
  typeOf(loadConfig({ defaults: shape, secrets: ['db.host'] }).since.getTime()).is<number>();
  typeOf(loadConfig({ secrets: ['any.path'] }).anything).is<unknown>();
  // @ts-expect-error
  loadConfig({ defaults: { db: { password: '' } }, secrets: ['db.pasword'] });
  // @ts-expect-error
  loaded.db.ssl = false;

  typeOf(parseQuery('', { defaults: { page: 1, debug: false, tags: [''] } })).is<{
    page: number;
    debug: boolean;
    tags: string[];
  }>();
  typeOf(parseQuery(form, { schema }).port).is<number>();
  typeOf(parseQuery(url).page).is<unknown>();
  typeOf(new ReadOnlyMap(form).name).is<unknown>();
  new RecursiveArrayAccess<Query>(url.searchParams).page = 1;
}

export function updates(app: App, anyPath: string): void {
  const state = frozen(shape);
  const next: typeof state = update(state, 'db.port', (port) => port + 1);
  typeOf(update(app, 'db.replicas', (replicas) => [...replicas, { zone: 'a' }])).is<App>();
  update(next, 'cache.seconds', (seconds = 0) => seconds + 1);
  update(next, ['db', 'replicas', 0, 'zone'], () => 'a');
  update(next, 'byName.a', () => 1);
  update(next, 'since', () => new Date());
  update(next, '', (old) => old);
  update(next, anyPath, () => 1);
  // @ts-expect-error
  update(state, 'db.port', () => 'text');
  // @ts-expect-error
  update(state, 'db.prot', () => 1);
  // @ts-expect-error
  update(state, 'db', (db) => ((db.port = 1), db));
}

// A program that emits declarations must be able to name whatever it exports.
const sample = {
  at: new Date(),
  bytes: new Uint8Array(1),
  list: [{ n: 1 }],
  account: new Account(),
  pin: secret(1),
};
export const inferred = {
  state: frozen(sample),
  config: new ReadOnlyMap(sample),
  parts: [loaded.db, loaded.users, { ...new ReadOnlyMap(sample) }] as const,
  copies: [toOptions(frozen(sample)), toArray(loaded), clone(frozen(sample)), merge(sample, loaded)] as const,
  bags: [new RecursiveArrayAccess(), new RecursiveArrayAccess<Query>().filter] as const,
  layers: [env('APP')],
};
