// The parts of the types that nestbox infers. A program that emits declarations has to be able to name them.

export type { Issue } from './internal/errors.js';
export type { CopiedAs, DataOf, Holds, ReadonlyBuiltin, ReadonlyDate } from './internal/kinds/types.js';
export type { OwnFields, Primitive } from './internal/kinds/kind-types.js';
export type { Found } from './data/paths/access.js';
export type { Ensured } from './data/paths/ensure.js';
export type { At } from './data/paths/path.js';
export type { Cloned } from './data/copies/clone.js';
export type { Merged, Overlay } from './data/merge/merge.js';
export type { Exported } from './data/copies/to-array.js';
export type { AsOptions } from './data/copies/to-options.js';
export type { InputData, NullOr, TypesOf, Widened } from './schema/standard-schema.js';
export type { QueryData, Upload, WithNulls } from './query/query-types.js';
export type { Updated } from './frozen/update.js';
export type { NodeMethods, WithMembers } from './containers/members.js';
export type { Missing } from './internal/proxies/roles.js';
export type {
  BagClass,
  BagItem,
  BagMethods,
  BagRoot,
  Untyped,
  WithBranches,
} from './containers/bag/bag-types.js';
export type { SchemaBag, SectionArray, Unfinished, WithSections } from './containers/bag/bag-of.js';
export type {
  MapData,
  ReadOnlyMapClass,
  Sealed,
  SealedList,
  SealedMethods,
  SealedRoot,
} from './containers/map/read-only-map-types.js';
