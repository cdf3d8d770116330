import type { Extent } from '../../internal/frozen-mark.js';
import { childrenOf } from '../../internal/kinds/records.js';
import { type Limits, LONGEST_HASHED, MAX_NODES, maxNodesOf, tooManyNodes } from '../../internal/limits.js';
import { isObject } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { isSparse } from '../../internal/sparse.js';

// An export writes a shared object each time it appears, so small data can unfold into more than fits in memory.
// Counting alone would notice too late. So once most of the work is on objects that it has seen before, the budget
// measures the whole result. That visits each object once, however often it is shared.

export interface Export {
  /** What is written for an object, such as the result of its `toJSON`. Nothing, if the export does not go into it. */
  formOf(source: object): unknown;
  /** Whether the program's options may leave parts out. Then the measurement may be too high, and is put off. */
  readonly isFiltered?: boolean;
  /** `json` takes less memory for a value than a copy does, and `keys` spell the whole path of each. */
  readonly output?: 'json' | 'keys';
}

const MAX_KEY_CHARS = 100_000_000;
const LONG_KEY_WEIGHT = 10;
/** An object or array with this many values counts against the limit on repeated values. */
const WIDE = 16;

// Work is counted in values. A character of a key counts as one, and an object or array as this many.
const NODE_WORK = 20;
const WORK_PER_SAMPLE = 1024;
const WORK_BEFORE_MEASURING = 1_000_000;
const FILTERED_WORK_BEFORE_MEASURING = 20_000_000;
const MAX_UNCHECKED_VALUES = 4_000_000;

/** The size limits of one export. Each method that spends gives the reason for a refusal, or nothing. */
export class Budget {
  /** The data that is being exported. */
  root: unknown;
  private nodes = 0;
  private keyChars = 0;
  private holes = 0;
  private uncheckedValues = 0;
  private unsampledWork = 0;
  private freshWork = 0;
  private repeatedWork = 0;
  private samples: Set<object> | undefined;
  private readonly maxNodes: number;
  private readonly maxKeyChars: number;

  constructor(
    limits: Limits & { maxKeyChars?: number },
    /** Left out once the result has been measured, or where nothing can be shared. */
    private unmeasured?: Export,
  ) {
    this.maxNodes = maxNodesOf(limits);
    this.maxKeyChars = limits.maxKeyChars ?? MAX_KEY_CHARS;
  }

  spendNode(source: object, values: number): string | undefined {
    this.nodes++;
    this.unsampledWork += NODE_WORK + values;
    if (this.nodes > this.maxNodes) return tooManyNodes(this.maxNodes);
    if (this.unsampledWork < WORK_PER_SAMPLE) return undefined;
    return this.spendHoles(source) ?? this.sample(source);
  }

  spendKey(name: string, moreChars = 0): string | undefined {
    this.keyChars += name.length * (name.length > LONGEST_HASHED ? LONG_KEY_WEIGHT : 1) + moreChars;
    this.unsampledWork += name.length;
    return this.checkKeyChars(0);
  }

  checkKeyChars(toCome: number): string | undefined {
    if (this.keyChars + toCome <= this.maxKeyChars) return undefined;
    return `the flat keys have more than ${this.maxKeyChars} characters in all; use shorter names, or raise maxKeyChars`;
  }

  /** Pays for data of a known size at once, if it is small enough to be copied without further checks. */
  prepay({ nodes, values }: Extent): boolean {
    this.uncheckedValues += values;
    const fits = this.uncheckedValues <= MAX_UNCHECKED_VALUES && this.nodes + nodes <= this.maxNodes;
    if (fits) this.nodes += nodes;
    return fits;
  }

  /** An export goes through each hole of an array, and one index can make a billion of them. */
  private spendHoles(source: object): string | undefined {
    if (!Array.isArray(source) || !isSparse(source)) return undefined;
    this.holes += source.length - Object.keys(source).length;
    const limit = Math.max(this.maxNodes, MAX_NODES);
    if (this.holes <= limit) return undefined;
    return `its arrays have more than ${limit} holes; use an object for sparse keys`;
  }

  private sample(source: object): string | undefined {
    const { unmeasured, unsampledWork } = this;
    this.unsampledWork = 0;
    if (unmeasured === undefined) return undefined;
    this.samples ??= new Set();
    if (this.samples.has(source)) this.repeatedWork += unsampledWork;
    else this.freshWork += unsampledWork;
    this.samples.add(source);

    const patience = unmeasured.isFiltered ? FILTERED_WORK_BEFORE_MEASURING : WORK_BEFORE_MEASURING;
    if (this.repeatedWork < Math.max(this.freshWork, patience)) return undefined;
    this.unmeasured = undefined;
    return this.measure(unmeasured);
  }

  private measure({ formOf, output }: Export): string | undefined {
    const sizes = new Map<unknown, Size>();
    const { nodes, wideValues, keyChars } = sizeOf(this.root, formOf, sizes);
    if (nodes > this.maxNodes) return tooManyNodes(this.maxNodes);

    let repeatedValues = wideValues;
    for (const { ownWideValues } of sizes.values()) repeatedValues -= ownWideValues;
    if (repeatedValues > Math.max(this.maxNodes, MAX_NODES) * (output === 'json' ? 8 : 2)) {
      return 'a shared part would be written too often; use a part of the data, or raise maxNodes';
    }
    return output === 'keys' ? this.checkKeyChars(keyChars - this.keyChars) : undefined;
  }
}

/** The size of a value once it is unfolded into a tree. */
type Size = Record<'nodes' | 'leaves' | 'wideValues' | 'ownWideValues' | 'keyChars', number>;

const LEAF: Size = { nodes: 0, leaves: 1, wideValues: 0, ownWideValues: 0, keyChars: 0 };

function sizeOf(value: unknown, formOf: Export['formOf'], sizes: Map<unknown, Size>): Size {
  const source = unwrap(value);
  if (!isObject(source)) return LEAF;
  if (sizes.has(source)) return sizes.get(source)!;
  // A cycle counts as a leaf here. The export itself reports it.
  sizes.set(source, LEAF);
  const form = unwrap(formOf(source));
  const children = isObject(form) ? childrenOf(form) : undefined;
  if (children === undefined) return LEAF;

  const ownWideValues = children.length < WIDE ? 0 : children.length;
  const size = { nodes: 1, leaves: 0, wideValues: ownWideValues, ownWideValues, keyChars: 0 };
  const brackets = Array.isArray(form) ? 2 : 0;
  for (const [key, child] of children) {
    const below = sizeOf(child, formOf, sizes);
    size.nodes += below.nodes;
    size.leaves += below.leaves;
    size.wideValues += below.wideValues;
    if (typeof key === 'string') size.keyChars += (key.length + brackets) * below.leaves + below.keyChars;
  }
  sizes.set(source, size);
  return size;
}
