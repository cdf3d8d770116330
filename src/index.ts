export {
  CycleError,
  InputError,
  JsonError,
  LimitError,
  MissingKeyError,
  PathError,
  ReadOnlyError,
} from './internal/errors.js';
export type { Limits } from './internal/limits.js';
export { isMissing } from './internal/proxies/roles.js';

export { immutableClass, type Opaque, opaque, opaqueClass } from './internal/kinds/registry.js';
export type { Secret } from './internal/kinds/secret.js';
export type { DeepReadonly, Writable } from './internal/kinds/types.js';
export { isReadonly } from './internal/kinds/value-objects.js';

export { get, has } from './data/paths/access.js';
export { remove, set } from './data/paths/edit.js';
export { ensure } from './data/paths/ensure.js';
export type { Path } from './data/paths/path.js';

export { clone } from './data/copies/clone.js';
export { equals } from './data/equals/equals.js';
export { merge, type MergeOptions, mergeWith } from './data/merge/merge.js';
export { secret } from './data/copies/secret.js';
export { toArray, type ToArrayOptions } from './data/copies/to-array.js';
export { toOptions } from './data/copies/to-options.js';

export type { FlatOptions } from './data/flat/flat-options.js';
export { flatten } from './data/flat/flatten.js';
export { hydrate } from './frozen/hydrate/hydrate.js';
export type { HydrateOptions } from './frozen/hydrate/hydrate-options.js';
export { parseQuery, type QueryOptions } from './query/parse-query.js';
export { stringifyQuery, type StringifyQueryOptions } from './query/stringify-query.js';
export { toRows } from './data/flat/to-rows.js';
export { unflatten } from './data/flat/unflatten.js';

export type { JsonInput } from './json/decode.js';
export { parseLines, type ParseLinesOptions } from './json/parse-lines.js';
export { parse, type ParseOptions } from './json/parse.js';
export type { Source } from './json/source.js';
export { stringifyLines, type StringifyLinesOptions } from './json/stringify-lines.js';
export { stringify, type StringifyOptions } from './json/stringify.js';

export { copyWith } from './frozen/copy-with.js';
export { freezeFields } from './frozen/freeze-fields.js';
export { frozen } from './frozen/frozen.js';
export { readers } from './views/readers.js';
export { readonly } from './views/readonly.js';
export { update, without } from './frozen/update.js';

export { bagOf } from './containers/bag/bag-of.js';
export type { BagOptions } from './containers/bag/bag-types.js';
export type { ReadOnlyMapOptions } from './containers/map/read-only-map-types.js';
export { ReadOnlyMap } from './containers/map/read-only-map.js';
export { RecursiveArrayAccess } from './containers/bag/recursive-array-access.js';

export * from './inferred-types.js';
