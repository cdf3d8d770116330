// A package that wraps each public function and class in a generic one, and emits declarations.
import * as n from 'nestbox';
import * as c from 'nestbox/config';
import * as php from 'nestbox/php';
import { z } from 'zod';

export const readonly = <T>(value: T) => n.readonly(value);
export const frozen = <T>(value: T) => n.frozen(value);
export const frozenInside = <T>(value: T) => n.frozen({ value, at: new Date(), list: [value] });
export const freezeFields = <T extends object>(value: T) => n.freezeFields(value);
export const copyWith = <T extends { readonly id: number }>(value: T) => n.copyWith(value, { id: 1 });
export const update = <T extends object>(state: T, path: string) => n.update(state, path, (old) => old);
export const updateInside = <T>(value: T) => n.update({ value, count: 0 }, 'count', () => 1);
export const without = <T extends object>(state: T, path: string) => n.without(state, path);
export const opaque = <T extends object>(value: T) => n.opaque(value);
export const secret = <T>(value: T) => n.secret(value);

export const get = <T, const P extends n.Path>(data: T, path: P) => n.get(data, path);
export const getOr = <T, const P extends n.Path, F>(data: T, path: P, or: F) => n.get(data, path, or);
export const set = <T extends object>(data: T) => n.set(data, 'a', 1);
export const ensure = <T extends object>(data: T, path: string) => n.ensure(data, path);
export const ensureInside = <T>(data: { list?: T[] }) => n.ensure(data, 'list', []);
export const ensureIn = <T extends object>(data: { item?: T }, initial: T) => n.ensure(data, 'item', initial);

export const clone = <T>(value: T) => n.clone(value);
export const toArray = <T>(value: T) => n.toArray(value);
export const toOptions = <T>(value: T) => n.toOptions(value);
export const merge = <A extends object, B extends object>(first: A, second: B) => n.merge(first, second);
export const mergeAll = <L extends object[]>(...layers: L) => n.mergeWith({}, ...layers);
export const flatten = <T>(value: T) => n.flatten(value);
export const unflatten = <T>(pairs: object) => n.unflatten<T>(pairs);
export const toRows = <T>(value: T) => n.toRows(value);
export const hydrate = <T>(Class: new () => T) => n.hydrate(Class, {});

export const parse = <T>(text: string) => n.parse<T>(text);
export const parseLines = <T>(text: string) => n.parseLines<T>(text);
export const stringify = <T>(value: T) => n.stringify(value);
export const stringifyLines = <T>(values: T[]) => n.stringifyLines(values);
export const parseQuery = <D extends object>(defaults: D) => n.parseQuery('', { defaults });
export const parseQueryBy = <S extends z.ZodType>(schema: S) => n.parseQuery('', { schema });
export const stringifyQuery = <T extends object>(data: T) => n.stringifyQuery(data);
export const predicates = <T extends object>(value: T) => [
  n.isReadonly(value),
  n.isMissing(value),
  n.has(value, 'a'),
  n.remove(value, 'a'),
  n.equals(value, value),
];
export const declarations = <T extends Function>(Class: T) => [n.opaqueClass(Class), n.immutableClass(Class)];
export const errors = <T extends string>(text: T) => ({
  path: [n.ReadOnlyError, n.MissingKeyError, n.PathError, n.CycleError, n.LimitError].map(
    (Class) => new Class(text, [], text),
  ),
  json: new n.JsonError(text, [], text),
  issues: new n.InputError(text, []).issues,
});

export const map = <T extends object>(data: T) => new n.ReadOnlyMap(data);
export const mapInside = <T>(value: T) => new n.ReadOnlyMap({ value, list: [value] });
export const mapValue = <T>(value: T) => new n.ReadOnlyMap({ value }).value;
export const mapGet = <T, const P extends n.Path>(value: T, path: P) =>
  new n.ReadOnlyMap({ value }).get(path);
export const mapExport = <T>(value: T) => new n.ReadOnlyMap({ value }).toArray();
export const mapFromJson = <T extends object>(text: string) => n.ReadOnlyMap.fromJSON<T>(text);
export const mapClass = () => n.ReadOnlyMap;
export const bag = <T extends object>() => new n.RecursiveArrayAccess<T>();
export const bagValue = <T>() => new n.RecursiveArrayAccess<{ value: T }>().value;
export const bagClass = () => n.RecursiveArrayAccess;
export const bagFromJson = <T extends object>(text: string) => n.RecursiveArrayAccess.fromJSON<T>(text);
export const bagOf = <S extends z.ZodType>(schema: S) => n.bagOf(schema);
export const bagOfShape = <S extends z.ZodRawShape>(shape: S) => n.bagOf(z.object(shape));

export function load<S extends z.ZodRawShape>(shape: S) {
  return c.loadConfig({ schema: z.object({ token: z.string() }).extend(shape), secrets: ['token'] });
}
export const loadDefaults = <D extends object>(defaults: D) => c.loadConfig({ defaults });
export const loadBeside = <D extends object>(own: D) =>
  c.loadConfig({ defaults: { own, token: '' }, secrets: ['token'] });
export const loadSpread = <D extends object>(own: D) =>
  c.loadConfig({ defaults: { ...own, token: '' }, secrets: ['token'] });
export const loadBy = <S extends z.ZodType>(schema: S) => c.loadConfig({ schema });
export const loadWithSecrets = <S extends z.ZodType, const P extends string = never>(
  schema: S,
  secrets: P[],
): c.ConfigOf<S, P> => c.loadConfig({ schema, secrets });
export const layers = <T extends string>(name: T) => [c.env(name), c.file(name)];
export const originOf = <T extends object>(config: T) => c.originOf(config, 'a');
export const listSettings = <S extends z.ZodType>(schema: S) => c.listSettings({ schema });
export const envExample = <D extends object>(defaults: D) => c.envExample({ defaults });
export const defineConfig = <S extends z.ZodType>(schema: S) => c.defineConfig({ schema });
export const options = c.defineConfig({ defaults: { port: 1, db: { pw: '' } }, secrets: ['db.pw'] });

export const float = <T extends number>(value: T) => php.float(value);
export const jsonDecode = <T>(text: string) => php.jsonDecode<T>(text);
export const json = <T>(value: T) => [
  php.jsonEncode(value),
  php.jsonValidate(''),
  php.jsonLastError(),
  php.jsonLastErrorMsg(),
];
export const exception = <T extends php.JsonException>(error: T) => [error.code, php.JsonException];
export const annotated = <D extends object>(defaults: D): c.ConfigOf<D> => c.loadConfig({ defaults });
export const forwarded = <D extends object, S extends z.ZodType | undefined>(
  options: c.ConfigOptions<D, S>,
) => c.loadConfig(options);
export const concrete = { ...c.loadConfig({ defaults: { db: { pw: '' } }, secrets: ['db.pw'] }) };
export const concreteMethod = c
  .loadConfig({ defaults: { db: { pw: '' } }, secrets: ['db.pw'] })
  .with('db.pw', 'a');
export const hiddenMethod = c.loadConfig({ defaults: { get: 1 } }).clone();
