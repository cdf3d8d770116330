import { attempt } from '../internal/calls.js';
import { hasOwn, type Key, ownValue, remember } from '../internal/objects.js';
import {
  ANY_NODE,
  type Description,
  type SchemaDefault,
  type SchemaNode,
  type SchemaReader,
} from './readers/description.js';
import { describeNode, readSchema } from './readers/read-schema.js';
import { combinedSort, type Sort, sortOf } from './sorts.js';
import type { StandardSchema } from './standard-schema.js';
import type { Type } from './value-types.js';

/** A recursive schema has a part for each path that any input has taken, so not all can be kept. */
const MOST_PARTS_KEPT = 10_000;

const MOST_NODES_SEARCHED = 200_000;

/** A part has each of these if any of its nodes has. */
const FLAGS = ['isVague', 'takesAnything', 'isIncomplete', 'isOptional', 'catches'] as const;

const roots = new WeakMap<object, SchemaPart>();

/**
 * What a schema says about one path. The fields are those of `Description`.
 *
 * The members of a union, an intersection or a pipe combine by one rule: what a member says beats another member's
 * "anything", and otherwise they add up. A pipe counts only as far as its first member that says something.
 */
export class SchemaPart {
  readonly types: Type[] = [];
  readonly literals: unknown[] = [];
  sort: Sort = 'nothing';
  isVague = false;
  isOptional = false;
  isUnion = false;
  default: SchemaDefault | undefined = undefined;

  transforms = false;
  preprocess: Description['preprocess'] = undefined;
  takesAnyKey = false;
  takesAnything = false;
  isIncomplete = false;
  hasItems = false;
  /** Whether a transform here starts from text. */
  transformsText = false;
  /** Whether a fallback here or above would hide that the value is refused. */
  catches: boolean;
  /** Whether a preprocess above gets the value, as a part of its own. */
  readonly isBelowPreprocess: boolean;

  /** All that speak for this path, outermost first. */
  readonly nodes = new Set<SchemaNode>();
  /** The nodes that have children: one for each object or list of a union. */
  readonly branches = new Map<SchemaNode, Description>();
  private readonly children = new Map<Key | undefined | null | false, SchemaPart>();
  private knowsTransformWithin: boolean | undefined;
  private named: Set<string> | undefined;
  /** How many parts there are below the root. */
  private readonly tally: { parts: number };

  static of(schema: StandardSchema): SchemaPart {
    const known = roots.get(schema);
    if (known !== undefined && known.tally.parts <= MOST_PARTS_KEPT) return known;
    const reader = known?.reader ?? readSchema(schema);
    const root = new SchemaPart(reader, [reader.root]);
    roots.set(schema, root);
    return root;
  }

  private constructor(
    readonly reader: SchemaReader,
    nodes: readonly SchemaNode[],
    above?: SchemaPart,
  ) {
    this.tally = above?.tally ?? { parts: 0 };
    this.tally.parts++;

    this.catches = above?.catches ?? false;
    this.isBelowPreprocess = above?.isBelowPreprocess === true || above?.preprocess !== undefined;
    for (const node of nodes) this.learn(node, false);
  }

  /** Whether the schema names a type or a value here, other than `null`. */
  get isDescribed(): boolean {
    return this.types.length > 0 || this.namesValues;
  }

  /** Whether it takes particular single values, other than `null`. */
  get namesValues(): boolean {
    return this.literals.some((literal) => literal !== null);
  }

  /** The schema's default value. The program's code makes it, and that may fail without the input. */
  makeDefault(): unknown {
    return attempt(() => this.default?.make());
  }

  /** Whether its types are all that there is to know: no code and no single values take part. */
  get isPlain(): boolean {
    const runsCode = this.transforms || this.isBelowPreprocess || this.catches;
    return !runsCode && !this.isVague && this.literals.length === 0;
  }

  get branchCount(): number {
    return this.branches.size;
  }

  /** The keys that it names: its fields, and the words that a record allows. */
  get keys(): ReadonlySet<string> {
    this.named ??= new Set(
      [...this.branches.values()].flatMap(({ fields = {}, otherKeys }) => [
        ...Object.keys(fields),
        ...new SchemaPart(this.reader, [otherKeys]).literals.map(String),
      ]),
    );
    return this.named;
  }

  /** A number asks for the item of a list. All the items and keys that are not named share one part each. */
  child(key: Key): SchemaPart {
    const known = this.children.get(key);
    if (known !== undefined) return known;
    const isItem = typeof key === 'number';
    const branches = [...this.branches.values()];
    const naming = branches.filter(({ items = [], fields = {} }) => hasOwn(isItem ? items : fields, key));
    const others = isItem ? null : branches.some((branch) => isPassed(branch, key)) ? false : undefined;
    const partOf = (some: Description[]): SchemaPart =>
      new SchemaPart(
        this.reader,
        some.map((branch) => nodeBelow(branch, key)),
        this,
      );
    return remember(this.children, naming.length > 0 ? key : others, () => {
      const part = partOf(branches);
      // A key that one member names beats another member's "any key".
      const named = naming.length > 0 && naming.length < branches.length ? partOf(naming).sort : 'anything';
      if (named !== 'anything') part.sort = named;
      else if (part.sort === 'nothing' && this.takesAnything) part.sort = 'anything';
      return part;
    });
  }

  /** Whether the program's own code may change a value here or anywhere below. */
  get hasTransformWithin(): boolean {
    if (this.knowsTransformWithin !== undefined) return this.knowsTransformWithin;
    const nodes = new Set(this.nodes);
    for (const node of nodes) {
      if (node === undefined || node === null) continue;
      const said = describeNode(this.reader, node);
      const { members = [], steps = [], items = [], fields = {} } = said;
      // A function that makes a new node each time would go on for ever.
      const isUnknown = said.isIncomplete || nodes.size > MOST_NODES_SEARCHED;
      if (isUnknown || said.transforms || said.preprocess) return (this.knowsTransformWithin = true);
      for (const below of [...members, ...steps, ...items, ...Object.values(fields)]) nodes.add(below);
      nodes.add(said.otherFields).add(said.otherItems).add(said.otherKeys);
    }
    return (this.knowsTransformWithin = false);
  }

  /** Whether both say the same about all that is below them. */
  hasSameBranches({ branches }: SchemaPart): boolean {
    if (branches.size !== this.branchCount) return false;
    return [...branches.keys()].every((node) => this.branches.has(node));
  }

  /** The part that is left if one object or list of a union is chosen. */
  branch(index: number): SchemaPart {
    return new SchemaPart(this.reader, [[...this.branches.keys()][index]], this);
  }

  /** The branches that the tags in `value` allow. A tag is a key that takes only single values. */
  branchesFor(value: object): number[] {
    return [...Array(this.branchCount).keys()].filter((index) => agreesWith(this.branch(index), value));
  }

  private learn(node: SchemaNode, isInTransform: boolean): void {
    if (node === undefined || node === null || this.nodes.has(node)) return;
    this.nodes.add(node);
    const said = describeNode(this.reader, node);
    this.sort = combinedSort(this.sort, sortOf(said));
    const isTransformed = isInTransform || said.transforms === true;

    if (said.type !== undefined && !this.types.includes(said.type)) this.types.push(said.type);
    for (const literal of said.literals ?? []) this.literals.push(literal);
    if (said.type === 'object' || said.type === 'array' || said.fields) {
      this.branches.set(node, said);
      if (said.otherFields !== undefined) this.takesAnyKey = true;
      if (said.otherItems !== undefined) this.hasItems = true;
    }
    if (isTransformed && (said.type === 'string' || said.isVague)) this.transformsText = true;
    if (isTransformed || said.preprocess) this.transforms = true;
    for (const flag of FLAGS) if (said[flag]) this[flag] = true;
    this.default ??= said.default;
    this.preprocess ??= said.preprocess;

    this.isUnion ||= (said.members?.length ?? 0) > 1 && !said.isIntersection;
    const wasOptional = this.isOptional;
    for (const member of said.members ?? []) this.learn(member, isTransformed);
    if (said.isRequired) this.isOptional = wasOptional;
    if (said.steps !== undefined) this.learnPipe(said.steps, isTransformed);
  }

  private learnPipe([step, ...rest]: readonly SchemaNode[], isInTransform: boolean): void {
    if (rest.length === 0) return this.learn(step, isInTransform);
    const first = new SchemaPart(this.reader, [step]);
    const saysSomething = first.isDescribed || (first.sort !== 'anything' && first.preprocess === undefined);
    if (saysSomething) return this.learn(step, true);
    this.isOptional ||= first.isOptional;
    this.default ??= first.default;
    this.preprocess ??= first.preprocess;
    this.transforms ||= first.transforms;
    this.learnPipe(rest, isInTransform);
  }
}

function agreesWith(branch: SchemaPart, value: object): boolean {
  if (Array.isArray(value)) return branch.types.includes('array');
  const agrees = (key: string): boolean => {
    const { types, literals, isVague } = branch.child(key);
    const given = ownValue(value, key);
    return given === undefined || types.length > 0 || isVague || literals.includes(given);
  };
  return branch.types.includes('object') && [...branch.keys].every(agrees);
}

const isPassed = ({ passesKey }: Description, key: Key): boolean => passesKey?.(String(key)) === true;

function nodeBelow(branch: Description, key: Key): SchemaNode {
  const { items = [], otherItems, fields = {}, otherFields } = branch;
  if (typeof key === 'number') return items[key] ?? otherItems;
  return ownValue(fields, key) ?? (isPassed(branch, key) ? ANY_NODE : otherFields);
}

/** Whether an object needs this key, as far as its nodes tell. In a union, every object must have it. */
export function isRequiredKey(object: SchemaPart, key: string): boolean {
  const { isOptional, catches, takesAnything, preprocess } = object.child(key);
  const naming = [...object.branches.values()].filter(({ fields = {} }) => hasOwn(fields, key));
  const isNamed = object.isUnion ? naming.length === object.branchCount : naming.length > 0;
  return isNamed && !isOptional && !catches && !takesAnything && preprocess === undefined;
}
