import { copyOf } from '../../data/copies/layer-copy.js';
import { valueAt } from '../../data/paths/access.js';
import { leavesGap } from '../../data/paths/gaps.js';
import { nounFor } from '../../internal/kinds/builtins.js';
import { commonKindOf } from '../../internal/kinds/kinds.js';
import { isRecord } from '../../internal/kinds/records.js';
import {
  type Dictionary,
  enumerableKeys,
  type Key,
  ownValue,
  put,
  remember,
} from '../../internal/objects.js';
import { formatPath } from '../../internal/path-format.js';
import type { Shape } from '../shape.js';
import { mismatch, typeOf } from '../value-types.js';
import { Children } from './children.js';
import { Choice } from './choice.js';
import { Destination, type Supplier } from './destination.js';
import { Origins } from './origins.js';
import type { Problem } from './problem.js';
import { Text, UNREADABLE } from './readings.js';
import { Sections } from './sections.js';
import { UnionBranches } from './union-branches.js';

/** One thing that a layer says: a value for the key at `path`. */
interface Statement extends Supplier {
  readonly path: readonly Key[];
  readonly value: unknown;
}

/** The input, merged over its defaults. It keeps the statements, to apply them again when a text gets another reading. */
export class Draft {
  data!: Dictionary;
  origins!: Origins;
  problems!: Problem[];
  readonly sections = new Sections();
  private readonly steps: ({ statement: Statement; root: Shape } | Problem)[] = [];
  private readonly unions = new UnionBranches();

  /** For an array whose gaps have closed: the index that the input gave each item. */
  private readonly givenIndexes = new Map<unknown, Key[]>();

  constructor(
    readonly shape: Shape,
    private readonly baseOrigin: string,
    /** Whether a section that the schema requires is made `{}` if nothing gives it. */
    readonly createsSections = false,
  ) {
    this.redo();
  }

  redo(): void {
    const defaults = this.shape.defaults.value;
    this.data = (defaults === undefined ? {} : copyOf(defaults)) as Dictionary;
    this.origins = new Origins(this.baseOrigin);
    this.problems = [];
    this.sections.beginPass();
    for (const step of this.steps) {
      if ('statement' in step) this.apply(step.statement, step.root);
      else this.problems.push(step);
    }
  }

  /** `root` says what this statement's layer knows of the types. */
  add(statement: Statement, root = this.shape): void {
    this.steps.push({ statement, root });
    this.apply(statement, root);
  }

  report(problem: Problem): undefined {
    this.steps.push(problem);
    return this.refuse(problem);
  }

  /** A path in the data, as the input names it. */
  pathAsGiven(path: readonly Key[]): readonly Key[] {
    if (this.givenIndexes.size === 0) return path;
    return path.map(
      (key, depth) => this.givenIndexes.get(valueAt(this.data, path.slice(0, depth)))?.[key as number] ?? key,
    );
  }

  /** For a problem that the next pass finds again by itself. */
  private refuse(problem: Problem): undefined {
    this.problems.push(problem);
  }

  private apply(statement: Statement, root: Shape): void {
    const { path, value, origin, gives } = statement;
    let destination = this.unions.choose(new Destination(statement, root, this.origins), this.data);
    if (path.length === 0) return this.assignFields(this.data, value as Dictionary | Children, destination);

    // Blank text makes no parents.
    const isBlank = value instanceof Text && value.text.trim() === '';
    if (isBlank && value.isNotGivenAt(root.at(path))) {
      const parent: object = Object(valueAt(this.data, path.slice(0, -1)));
      for (const key of path) destination = destination.below(key);
      return this.assign(parent, path.at(-1)!, value, destination);
    }
    let holder: object = this.data;
    for (const [depth, key] of path.entries()) {
      if (Array.isArray(holder) && (key as number) > holder.length) {
        return this.refuse({ path, origin, message: leavesGap(holder.length) });
      }
      destination = destination.below(key);
      if (depth === path.length - 1) return this.assign(holder, key, value, destination);

      const kind = typeof path[depth + 1] === 'number' ? 'array' : 'object';
      const child =
        ownValue(holder, key) ??
        this.begin(holder, key, kind, destination.with({ origin: this.baseOrigin, gives }));
      if (commonKindOf(child) !== kind) {
        const advice = `${formatPath(destination.path)} is already ${nounFor(child)}, so it cannot have the key ${formatPath([path[depth + 1]!])}`;
        return this.refuse({ path, origin, message: 'it cannot be set', advice });
      }
      holder = child as object;
      destination = this.unions.choose(destination, holder);
    }
  }

  /** The rules of `merge`, with a record of who gave what. */
  private assign(holder: object, key: Key, given: unknown, destination: Destination): void {
    const read = given instanceof Text ? given.readAt(destination.shape) : given;
    if (read instanceof Choice) return this.assignChoice(holder, key, read, destination);
    const value = read === undefined ? read : this.withCheckedType(read, destination);
    if (value === undefined) return;

    const kind = value instanceof Children ? value.kind : commonKindOf(value);
    if (kind === 'array') return this.assignItems(holder, key, value as unknown[] | Children, destination);
    if (kind === 'object') {
      const current = ownValue(holder, key);
      const section = current && isRecord(current) ? current : this.begin(holder, key, kind, destination);
      return this.assignFields(
        section,
        value as Dictionary | Children,
        this.unions.choose(destination, section),
      );
    }
    put(holder, key, value);
    this.noteOrigin(destination);
  }

  /** There is nothing to note as long as all has one origin, as in a query. */
  private noteOrigin(destination: Destination, origin = destination.supplier.origin): void {
    if (origin !== this.baseOrigin || this.origins.hasChildren) destination.origins.replace(origin);
  }

  private assignChoice(holder: object, key: Key, choice: Choice, destination: Destination): void {
    const { path, shape } = destination;
    const { origin } = destination.supplier;
    if (choice.current === UNREADABLE) {
      return this.refuse({ path, origin, message: choice.complaint!()! });
    }
    this.assign(holder, key, choice.current, destination);
    const isInEffect = choice.current !== undefined || ownValue(holder, key) === undefined;
    if (shape.schema && isInEffect) {
      destination.origins.add({ choice, path, origin, isVague: shape.schema.isVague });
    }
  }

  private assignFields(section: object, fields: Dictionary | Children, destination: Destination): void {
    const keys = fields instanceof Children ? fields.keys : enumerableKeys(fields);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const value = fields instanceof Children ? fields.values[index] : fields[key];
      this.assign(section, key, value, destination.below(key));
    }
  }

  private assignItems(
    holder: object,
    key: Key,
    given: unknown[] | Children,
    listDestination: Destination,
  ): void {
    const items: unknown[] = [];
    this.noteOrigin(listDestination);
    const destination = this.unions.choose(listDestination, items);
    const values = given instanceof Children ? given.values : given;
    for (let index = 0; index < values.length; index++) {
      const indexGiven = given instanceof Children ? given.keys[index]! : index;
      const slot = items.length;
      if (values[index] === undefined) items.push(undefined);
      else this.assign(items, slot, values[index], destination.below(indexGiven, slot));
      if (indexGiven !== slot && items.length > slot) {
        remember(this.givenIndexes, items, () => [])[slot] = indexGiven;
      }
    }
    // A form says with `ids[]=` that nothing is chosen.
    const isGivenAsEmpty =
      values === given || (values.length > 0 && values.every((value) => value instanceof Text));
    if (items.length > 0 || isGivenAsEmpty) put(holder, key, items);
  }

  /** Starts a section where there is none: from the defaults if a `null` has replaced them, else from the schema's. */
  private begin(holder: object, key: Key, kind: 'object' | 'array', destination: Destination): object {
    const { shape, supplier } = destination;
    const own = ownValue(holder, key) === null ? copyOf(shape.defaults.value) : undefined;
    const start = supplier.gives === 'defaults' ? undefined : (own ?? this.sections.startOf(destination));
    const section = kind === 'array' ? [] : {};
    put(holder, key, section);
    this.noteOrigin(destination, commonKindOf(start) === kind ? this.baseOrigin : supplier.origin);
    if (commonKindOf(start) !== kind) return section;

    const asDefaults = destination.with({ origin: this.baseOrigin, gives: 'defaults' });
    for (const [name, value] of Array.isArray(start) ? start.entries() : Object.entries(start as object)) {
      const isInherited =
        supplier.gives === 'keys' || start === own || shape.schema!.keys.has(name as string);
      if (isInherited) this.assign(section, name, value, asDefaults.below(name));
    }
    return section;
  }

  /** Without a schema, a value that is no text must have the type of a default. Gives `undefined` if it has not. */
  private withCheckedType(value: unknown, destination: Destination): unknown {
    const { shape } = destination;
    const type = value instanceof Children ? value.kind : typeOf(value);
    if (type === undefined || shape.isOnlyGuide || shape.wants(type)) return value;
    // JSON has no way to write a small bigint.
    if (shape.wants('bigint') && Number.isSafeInteger(value)) return BigInt(value as number);
    if (shape.schema !== undefined) return value;
    const message = mismatch(shape.types, nounFor(value));
    return this.refuse({ path: destination.path, origin: destination.supplier.origin, message });
  }
}
