// The parts of the types that nestbox infers. A program that emits declarations has to be able to name them.

export type { Issue } from './core/errors.js';
export type { CopiedAs, DataOf, Holds, ReadonlyBuiltin, ReadonlyDate } from './values/types.js';
export type { OwnFields } from './values/kind-types.js';
export type { Found } from './paths/access.js';
export type { Ensured } from './paths/ensure.js';
export type { At } from './paths/path.js';
export type { Cloned } from './tree/clone.js';
export type { Merged, Overlay } from './tree/merge.js';
export type { Exported } from './tree/to-array.js';
export type { AsOptions } from './tree/to-options.js';
export type { InputData, NullOr, TypesOf, Widened } from './shape/standard-schema.js';
export type { QueryData, Upload, WithNulls } from './query/query-types.js';
export type { Updated } from './readonly/update.js';
export type { NodeMethods, WithMembers } from './containers/members.js';
export type { Missing } from './proxy/roles.js';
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
