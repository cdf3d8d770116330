import { type Dictionary, hasOwn, type Key, remember } from '../internal/objects.js';
import { type Type, typeOf } from './value-types.js';

const NONE: never[] = [];

/** Most of these lists stay empty or get one item, and a first `push` would make room for many. */
function withItem<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}

/** The values that show what belongs at one path. The items of a list all serve as samples for one another. */
export class Samples {
  static readonly none: Samples = new Samples([]);

  /** The best sample's type comes first. */
  types: Type[] = NONE;
  private readonly records: Dictionary[] = NONE;
  private readonly lists: unknown[][] = NONE;
  private knowsOpen: boolean | undefined = undefined;
  private allItems: Samples | undefined = undefined;
  private children: Map<Key, Samples> | undefined = undefined;

  /** `others` are the samples for the same path in all the items of a list. */
  constructor(
    private readonly values: readonly unknown[],
    private readonly others?: Samples,
  ) {
    for (const value of values) {
      const type = typeOf(value);
      if (type === 'object') this.records = withItem(this.records, value as Dictionary);
      if (type === 'array') this.lists = withItem(this.lists, value as unknown[]);
      if (type !== undefined) this.addType(type);
      // A first item with no value takes text, whatever the later ones are.
      else if (values.length > 1 && this.types.length === 0) this.addType('string');
    }
    if (others !== undefined) for (const type of others.types) this.addType(type);
  }

  get value(): unknown {
    return this.values[0];
  }

  /** Whether this key exists, though it may hold `null` or `undefined`. */
  get exists(): boolean {
    return this.values.length > 0;
  }

  /** Whether some sample is `null` or `undefined`, and so says nothing of the type. */
  get hasBlank(): boolean {
    return (
      this.values.some((value) => value === null || value === undefined) || this.others?.hasBlank === true
    );
  }

  /** An empty object takes keys of any name. */
  get isOpen(): boolean {
    // An engine lists all the keys of a large object to find the first, so the answer is kept.
    this.knowsOpen ??= this.records.some(isEmpty) || this.others?.isOpen === true;
    return this.knowsOpen;
  }

  /** How many items have a sample of their own. */
  get itemCount(): number {
    return this.lists[0]?.length ?? 0;
  }

  keys(): string[] {
    if (this.others !== undefined) return this.others.keys();
    return joined(this.records.map((record) => Object.keys(record)));
  }

  names(key: Key): boolean {
    return this.others?.names(key) ?? this.records.some((record) => hasOwn(record, key));
  }

  /** A number asks for the item of a list. */
  child(key: Key): Samples {
    if (this.records.length === 0 && this.lists.length === 0) return this.others?.child(key) ?? Samples.none;
    if (typeof key === 'number') return this.item(key);
    if (this.others !== undefined || this.values.length === 1) return this.field(key);
    // Every item asks for this, so it is worked out once.
    this.children ??= new Map();
    return remember(this.children, key, () => this.field(key));
  }

  private item(index: number): Samples {
    const all = this.others?.everyItem() ?? this.everyItem();
    const same = this.lists[0]?.[index];
    return same === undefined || same === null ? all : new Samples([same], all);
  }

  private everyItem(): Samples {
    if (this.allItems === undefined) {
      const items = joined(this.lists);
      this.allItems = new Samples(items.length > 0 ? items : [undefined]);
    }
    return this.allItems;
  }

  private field(key: Key): Samples {
    let values: unknown[] = NONE;
    for (const record of this.records) if (hasOwn(record, key)) values = withItem(values, record[key]);
    const others = this.others?.child(key);
    return values.length === 0 ? (others ?? Samples.none) : new Samples(values, others);
  }

  private addType(type: Type): void {
    if (!this.types.includes(type)) this.types = withItem(this.types, type);
  }
}

/** `flat` is many times slower, and there is mostly one list. */
const joined = <Item>(lists: Item[][]): Item[] => (lists.length === 1 ? lists[0]! : lists.flat());

function isEmpty(record: object): boolean {
  for (const key in record) if (hasOwn(record, key)) return false;
  return true;
}
