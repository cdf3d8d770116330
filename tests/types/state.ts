// Compiled, never run. A line under @ts-expect-error fails the test if it compiles.
import {
  type DeepReadonly,
  frozen,
  merge,
  ReadOnlyMap,
  readonly,
  type Secret,
  stringifyQuery,
  parseQuery,
  update,
  without,
} from 'nestbox';
import { loadConfig } from 'nestbox/config';

interface Todos {
  filter: 'all' | 'open';
  todos: { id: number; status: 'new' | 'done'; due?: Date }[];
  request: { kind: 'idle' } | { kind: 'failed'; code: 404 | 500 };
  byId: Record<string, { level: 1 | 2 }>;
  range: [number, number];
}

export function literals(given: Todos): DeepReadonly<Todos> {
  let state = frozen(given);
  state = update(state, 'filter', () => 'open');
  state = update(state, 'filter', (old) => (old === 'all' ? 'open' : 'all'));
  state = update(state, ['todos', 0, 'status'], () => 'done');
  state = update(state, 'todos', (todos) => [...todos, { id: 1, status: 'new' }]);
  state = update(state, 'todos', (todos) => todos.map((todo) => ({ ...todo, status: 'done' })));
  state = update(state, 'request', () => ({ kind: 'failed', code: 404 }));
  state = update(state, 'byId.a', () => ({ level: 2 }));
  state = update(state, 'range', () => [1, 2]);
  state = update(state, '', (old) => ({ ...old, filter: 'open' }));
  state = update<typeof state, 'filter'>(state, 'filter', (old) => old);
  // @ts-expect-error
  update(state, 'filter', () => 'closed');
  // @ts-expect-error
  update(state, 'request', () => ({ kind: 'failed' }));
  // @ts-expect-error
  update(state, 'request.', (old) => old);
  return state;
}

export function paths(
  state: DeepReadonly<Todos>,
  id: string,
  index: number,
  keys: string[],
): DeepReadonly<Todos> {
  update(state, ['todos', index, 'status'], () => 'done');
  update(state, `todos[${index}].status`, (old) => old);
  update(state, ['byId', id, 'level'], () => 1);
  update(state, keys, (old) => old);
  // @ts-expect-error
  without(state, 'todos[0].deu');
  // @ts-expect-error
  without(state, ['todos', index, 'deu']);
  return without(without(without(state, ['byId', id]), 'todos[0].due'), ['todos', index]);
}

export class Entity<S extends object> {
  protected state: DeepReadonly<S>;
  readonly lent: DeepReadonly<S>;
  readonly spelt: ReturnType<typeof frozen<S>>;

  constructor(initial: S) {
    this.state = frozen(initial);
    this.lent = readonly(initial);
    this.spelt = frozen(initial);
  }
}

export function untyped(data: ReturnType<typeof JSON.parse>, any: string): void {
  update(frozen({ n: 1 }), any, (old) => old);
  update(data, 'a.b', (old) => old + 1);
}

export function inferred<T extends object>(
  value: T,
  all: Todos[],
  ids: { ids: Set<string> },
): DeepReadonly<Todos>[] {
  update(value, '', (old) => old);
  update(frozen(ids), 'ids', () => new Set());
  return [...all.map(frozen), ...all.map(readonly)];
}

export class TodoList extends Entity<Todos> {
  show(filter: Todos['filter']): void {
    this.state = update(this.state, 'filter', () => filter);
  }
}

export function containers(config: ReadOnlyMap<{ port: number }>): number {
  // @ts-expect-error: frozen data has no members
  frozen(config).get('port');
  return without(config, 'port').get('port') + update(frozen({ config }), 'config.port', () => 2).config.port;
}

export function builtins(url: URL): [URL, RegExp] {
  const merged = merge({ a: { y: 's' }, b: { y: 's' } }, { a: url, b: /b/ });
  // @ts-expect-error
  void merged.a.y;
  // @ts-expect-error
  void merged.b.y;
  return [merged.a, merged.b];
}

export function wildcards(dbs: Record<string, { pw: string }>): (Secret<string> | undefined)[] {
  const named = { main: { pw: '' }, spare: { pw: '' } };
  return [
    loadConfig({ defaults: { dbs }, secrets: ['dbs.*.pw'] }).dbs.main?.pw,
    loadConfig({ defaults: { dbs }, secrets: ['dbs[].pw'] }).dbs.main?.pw,
    loadConfig({ defaults: { named }, secrets: ['named.*.pw'] }).named.spare.pw,
    loadConfig({ defaults: { keys: [''] }, secrets: ['keys.*'] }).keys[0],
  ];
}

export function requests(request: Request, body: Record<string, unknown>): string[] {
  parseQuery(request, { lists: 'comma' });
  return [stringifyQuery(parseQuery(body), { lists: 'repeat' }), ...[body].map(stringifyQuery)];
}

// A path goes through a Map.
const stock = frozen({ lines: new Map([['tea', { count: 1 }]]), byId: new Map([[1, 'a']]) });
update(stock, ['lines', 'tea', 'count'], (count = 0) => count + 1);
update(stock, 'byId[1]', () => 'b');
without(stock, 'lines.tea');
// @ts-expect-error: a line has no such key
update(stock, ['lines', 'tea', 'cuont'], () => 1);
// @ts-expect-error: a count is a number
update(stock, 'lines.tea.count', () => 'two');
// @ts-expect-error: the keys are numbers
update(stock, 'byId.tea', () => 'b');
