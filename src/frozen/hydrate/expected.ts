import { attempt } from '../../internal/calls.js';
import { storedValue } from '../../internal/classes.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import { setMethodOf } from '../../internal/kinds/class-members.js';
import { hasFromFields } from '../../internal/kinds/from-fields.js';
import { isClassInstance, kindOf } from '../../internal/kinds/kinds.js';
import { isObject, type Key, methodOf, ownValue } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';

/** A class, a converter, `[Class]` for an array of them, or an object of these for a branch that stays plain. */
export type FieldType = Function | readonly [FieldType] | { readonly [field: string]: FieldType };

export type FieldTypes = { readonly [field: string]: FieldType };

/** An entry of the option `types`, with the steps of its name that are still to be taken. */
type Entry = { steps: string[]; type: FieldType; hasWildcard: boolean };

const EVERY = '*';

/** What the option `types` says about one value, and about the values below it. */
export class Expected {
  private constructor(
    readonly type: FieldType | undefined,
    private readonly below: Entry[],
    private readonly types: FieldTypes,
    /** The entries such as `taxes.*`. Like a name alone, they start at a field of any class. */
    private readonly ofAnyClass: Entry[],
  ) {}

  static atRoot(type: FieldType | undefined, types: FieldTypes): Expected {
    const entries: Entry[] = [];
    for (const name of Object.keys(types)) {
      if (name !== EVERY && !name.includes('.')) continue;
      const steps = name.split('.');
      entries.push({ steps, type: types[name]!, hasWildcard: steps.includes(EVERY) });
    }
    const ofAnyClass = entries.filter(({ steps }) => steps[0] !== EVERY && steps[1] === EVERY);
    return new Expected(type, entries, types, ofAnyClass);
  }

  /** Whether a dotted name goes on below this value. */
  get hasEntriesBelow(): boolean {
    return this.below.length > 0;
  }

  /** For a field of a class. */
  field(name: string): Expected {
    const entries =
      this.ofAnyClass.length === 0 ? this.below : [...new Set([...this.below, ...this.ofAnyClass])];
    return this.step(entries, name, undefined, ownValue(this.types, name) as FieldType);
  }

  /** The same, but with this type if it has none. */
  orElse(type: FieldType): Expected {
    return this.type === undefined ? new Expected(type, this.below, this.types, this.ofAnyClass) : this;
  }

  /** For a value in plain data, a Map or a Set. */
  child(step: Key): Expected {
    const key = typeof step === 'symbol' ? String(step) : step;
    const branch = isObject(this.type) ? this.type : {};
    const given = Array.isArray(branch) ? branch[0] : (ownValue(branch, key) ?? ownValue(branch, EVERY));
    return this.step(this.below, key, given, undefined);
  }

  /** The more exactly an entry names a value, the sooner it counts. */
  private step(
    entries: Entry[],
    key: string | number,
    given: FieldType | undefined,
    byName: FieldType | undefined,
  ): Expected {
    const below: Entry[] = [];
    let exact: FieldType | undefined;
    let named: FieldType | undefined;
    let every: FieldType | undefined;
    for (const entry of entries) {
      const steps = stepsAfter(entry.steps, key);
      if (steps === undefined) continue;
      if (steps.length > 0) below.push({ ...entry, steps });
      else if (!entry.hasWildcard) exact ??= entry.type;
      else if (entry.steps[0] === EVERY) every ??= entry.type;
      else named ??= entry.type;
    }
    return new Expected(given ?? exact ?? named ?? byName ?? every, below, this.types, this.ofAnyClass);
  }
}

const TYPE_BY_KIND: { readonly [K in Kind]?: Function } = { date: Date, url: URL, map: Map, set: Set };

/** A field that holds a Date, a URL, a Map or a Set says its type itself. A `setX()` method gets the data as it is. */
export function withTypeOfField(expected: Expected, instance: object, name: string): Expected {
  const initial = unwrap(storedValue(instance, name));
  if (!isObject(initial) || setMethodOf(instance, name) !== undefined) return expected;
  const kind = kindOf(initial);
  const type = TYPE_BY_KIND[kind];
  return type === undefined || isClassInstance(initial, kind) ? expected : expected.orElse(type);
}

/** A name need not mention the indexes on its way, so `lines.price` is like `lines.*.price`. */
function stepsAfter(steps: string[], key: string | number): string[] | undefined {
  if (steps[0] === EVERY) return steps.slice(1);
  if (typeof key === 'number') return steps;
  const parts = key.split('.');
  return parts.every((part, index) => part === steps[index]) ? steps.slice(parts.length) : undefined;
}

/** Whether `new` would refuse this function, as it does an arrow function or a method. */
export function isConverter(type: Function): boolean {
  if (type.prototype !== undefined || methodOf(type, 'fromJSON') || hasFromFields(type)) return false;
  // A bound class has no prototype either. This asks the engine, and does not run the function.
  return attempt(() => Reflect.construct(Object, [], type)) === undefined;
}
