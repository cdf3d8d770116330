// The parts of the types that nestbox infers. A program that emits declarations has to be able to name them.

export type { Issue } from './core/errors.js';
export type { CopiedAs, Holds, ReadonlyBuiltin, ReadonlyDate } from './values/types.js';
export type { NodeMethods, WithMembers } from './containers/members.js';
export type { BagMethods, BagRoot, Untyped } from './containers/bag/bag-types.js';
export type { SectionArray, Unfinished, WithSections } from './containers/bag/bag-of.js';
export type { SealedList, SealedMethods, SealedRoot } from './containers/map/read-only-map-types.js';
