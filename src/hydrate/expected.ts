import { attempt } from '../core/calls.js';
import { isObject, methodOf, ownValue } from '../core/objects.js';
import { hasFromFields } from '../values/from-fields.js';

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
    const entries = Object.entries(types).flatMap(([name, each]): Entry[] => {
      const steps = name.split('.');
      const hasWildcard = steps.includes(EVERY);
      return steps.length > 1 || hasWildcard ? [{ steps, type: each, hasWildcard }] : [];
    });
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

  /** For a value in plain data, a Map or a Set. */
  child(key: string | number): Expected {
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
