import { hasOwn, type Key, ownValue, remember } from '../core/objects.js';
import type { Description, SchemaDefault, SchemaNode, SchemaReader } from './readers/description.js';
import { readSchema } from './readers/read-schema.js';
import type { StandardSchema } from './standard-schema.js';
import type { Type } from './value-types.js';

/** A recursive schema has a part for each path that any input has taken, so not all can be kept. */
const MOST_PARTS_KEPT = 10_000;

const roots = new WeakMap<object, SchemaPart>();

/** What a schema says about one path: the sum of all its nodes there. The fields are those of `Description`. */
export class SchemaPart {
  readonly types: Type[] = [];
  readonly literals: unknown[] = [];
  sort: Sort = 'nothing';
  isVague: boolean;
  isOptional = false;
  default: SchemaDefault | undefined = undefined;
  hidesDefault = false;
  transforms = false;
  preprocess: Description['preprocess'] = undefined;
  takesAnyKey = false;
  hasItems = false;
  /** Whether a transform here starts from text. */
  transformsText = false;
  /** Whether a fallback here or above would hide that the value is refused. */
  catches: boolean;
  /** Whether a preprocess above gets the value, as a part of its own. */
  readonly isBelowPreprocess: boolean;

  /** The nodes that have children: one for each object or list of a union. */
  private readonly branches = new Map<SchemaNode, Description>();
  private readonly children = new Map<Key | undefined | null, SchemaPart>();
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
    this.isVague = reader.isProbed === true;
    this.catches = above?.catches ?? false;
    this.isBelowPreprocess = above?.isBelowPreprocess === true || above?.preprocess !== undefined;
    const seen = new Set<SchemaNode>();
    for (const node of nodes) this.learn(node, false, seen);
  }

  /** Whether the schema names a type or a value here, other than `null`. */
  get isDescribed(): boolean {
    return this.types.length > 0 || this.literals.some((literal) => literal !== null);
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
    const isNamed = branches.some(({ items = [], fields = {} }) => hasOwn(isItem ? items : fields, key));
    const others = isItem ? null : undefined;
    const nodes = branches.map((branch) => nodeBelow(branch, key));
    return remember(this.children, isNamed ? key : others, () => new SchemaPart(this.reader, nodes, this));
  }

  /** Whether both say the same about all that is below them. */
  hasSameBranches({ branches }: SchemaPart): boolean {
    return (
      branches.size === this.branchCount && [...branches.keys()].every((node) => this.branches.has(node))
    );
  }

  /** The part that is left if one object or list of a union is chosen. */
  branch(index: number): SchemaPart {
    return new SchemaPart(this.reader, [[...this.branches.keys()][index]], this);
  }

  /** The branches that the tags in `value` allow. A tag is a key that takes only single values. */
  branchesFor(value: object): number[] {
    return [...Array(this.branchCount).keys()].filter((index) => agreesWith(this.branch(index), value));
  }

  private learn(node: SchemaNode, isInTransform: boolean, seen: Set<SchemaNode>): void {
    if (node === undefined || node === null || seen.has(node)) return;
    seen.add(node);
    const said = this.reader.describe(node);
    this.sort = unionOf(this.sort, sortOf(said));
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
    if (said.isVague) this.isVague = true;
    if (said.isOptional) this.isOptional = true;
    if (said.hidesDefault) this.hidesDefault = true;
    if (said.catches) this.catches = true;
    this.default ??= said.default;
    this.preprocess ??= said.preprocess;

    for (const member of said.members ?? []) this.learn(member, isTransformed, seen);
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

/** `either` may be an object or an array. `single` is any other value, or a union that has one. */
export type Sort = 'nothing' | 'single' | 'object' | 'array' | 'either' | 'anything';

function sortOf({ type, literals = [], isVague, takesAnything }: Description): Sort {
  if (takesAnything) return 'anything';
  if (type === 'object' || type === 'array') return type;
  const hasValue = literals.some((literal) => literal !== null && literal !== undefined);
  return type !== undefined || isVague || hasValue ? 'single' : 'nothing';
}

function unionOf(first: Sort, second: Sort): Sort {
  if (first === 'nothing' || first === second) return second;
  if (second === 'nothing') return first;
  if (first === 'anything' || second === 'anything') return 'anything';
  return first === 'single' || second === 'single' ? 'single' : 'either';
}

function nodeBelow({ items = [], otherItems, fields = {}, otherFields }: Description, key: Key): SchemaNode {
  return typeof key === 'number' ? (items[key] ?? otherItems) : (ownValue(fields, key) ?? otherFields);
}
