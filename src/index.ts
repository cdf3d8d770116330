export {
  CycleError,
  InputError,
  JsonError,
  LimitError,
  MissingKeyError,
  PathError,
  ReadOnlyError,
} from './core/errors.js';
export type { Limits } from './core/limits.js';
export { isMissing } from './proxy/roles.js';

export { immutableClass, type Opaque, opaque, opaqueClass } from './values/registry.js';
export type { Secret } from './values/secret.js';
export type { DeepReadonly, Writable } from './values/types.js';
export { isReadonly } from './values/value-objects.js';

export { get, has } from './paths/access.js';
export { remove, set } from './paths/edit.js';
export { ensure } from './paths/ensure.js';
export type { Path } from './paths/path.js';

export { clone } from './tree/clone.js';
export { equals } from './tree/equals.js';
export { merge, type MergeOptions, mergeWith } from './tree/merge.js';
export { secret } from './tree/secret.js';
export { toArray, type ToArrayOptions } from './tree/to-array.js';
export { toOptions } from './tree/to-options.js';

export type { FlatOptions } from './flat/flat-options.js';
export { flatten } from './flat/flatten.js';
export { hydrate } from './hydrate/hydrate.js';
export type { HydrateOptions } from './hydrate/hydrator.js';
export { parseQuery, type QueryOptions } from './query/parse-query.js';
export { stringifyQuery, type StringifyQueryOptions } from './query/stringify-query.js';
export { toRows } from './flat/to-rows.js';
export { unflatten } from './flat/unflatten.js';

export type { JsonInput } from './json/decode.js';
export { parseLines, type ParseLinesOptions } from './json/parse-lines.js';
export { parse, type ParseOptions } from './json/parse.js';
export type { Source } from './json/source.js';
export { stringifyLines, type StringifyLinesOptions } from './json/stringify-lines.js';
export { stringify, type StringifyOptions } from './json/stringify.js';

export { copyWith } from './readonly/copy-with.js';
export { freezeFields } from './readonly/freeze-fields.js';
export { frozen } from './readonly/frozen.js';
export { readers } from './readonly/readers.js';
export { readonly } from './readonly/readonly.js';
export { update, without } from './readonly/update.js';

export { bagOf } from './containers/bag/bag-of.js';
export type { BagOptions } from './containers/bag/bag-types.js';
export type { ReadOnlyMapOptions } from './containers/map/read-only-map-types.js';
export { ReadOnlyMap } from './containers/map/read-only-map.js';
export { RecursiveArrayAccess } from './containers/bag/recursive-array-access.js';

export * from './inferred-types.js';
