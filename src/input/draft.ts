import type { Issue } from '../core/errors.js';
import { type Dictionary, enumerableKeys, type Key, ownValue, put, remember } from '../core/objects.js';
import { formatPath, idOf } from '../core/path-format.js';
import { get } from '../paths/access.js';
import { leavesGap } from '../paths/refusals.js';
import type { Shape } from '../shape/shape.js';
import { mismatch, typeOf } from '../shape/value-types.js';
import { copyOf } from '../tree/layer-copy.js';
import { nounFor } from '../values/builtins.js';
import { commonKindOf } from '../values/kinds.js';
import { isRecord } from '../values/records.js';
import { Choice } from './choice.js';
import { Origins } from './origins.js';
import { Text, UNREADABLE } from './readings.js';
import { Sections } from './sections.js';

/** An issue in the making. */
export interface Problem extends Issue {
  /** A part of the message that names other keys, and is left out where those are secret. */
  readonly advice?: string | undefined;
  /** Whether the schema misses a value here. */
  readonly isMissing?: boolean;
  readonly isFromSchema?: boolean;
}

/** The items of a list by the indexes that a query gave them. Gaps close, and with no item it is not given. */
export class Items extends Array<[index: Key, item: unknown]> {}

/** One thing that a layer says: a value for the key at `path`. */
export interface Setting {
  readonly path: readonly Key[];
  readonly value: unknown;
  readonly origin: string;
  /** A layer of `data` gives a record whole, and `keys` are set one by one. */
  readonly gives: 'data' | 'keys' | 'defaults';
}

/** Where a value is being laid. */
interface Destination extends Omit<Setting, 'value'> {
  readonly shape: Shape;
  readonly origins: Origins;
}

/** The input laid over its defaults. It keeps the settings, to lay them again when a text gets another reading. */
export class Draft {
  data!: Dictionary;
  origins!: Origins;
  problems!: Problem[];
  readonly sections = new Sections();
  private readonly steps: (() => void)[] = [];
  /** Which branch of a union is tried, by path. At first it is all of them at once. */
  private readonly branches = new Map<string, Choice<number | undefined>>();

  constructor(
    readonly shape: Shape,
    private readonly baseOrigin: string,
  ) {
    this.redo();
  }

  redo(): void {
    this.data = (copyOf(this.shape.defaults.value) ?? {}) as Dictionary;
    this.origins = new Origins(this.baseOrigin);
    this.problems = [];
    this.sections.beginPass();
    for (const step of this.steps) step();
  }

  /** `root` says what this setting's layer knows of the types. */
  add(setting: Setting, root = this.shape): void {
    this.record(() => this.apply(setting, root));
  }

  report(problem: Problem): undefined {
    this.record(() => this.problems.push(problem));
    return undefined;
  }

  private record(step: () => void): void {
    this.steps.push(step);
    step();
  }

  private apply({ path, value, origin, gives }: Setting, root: Shape): void {
    const start: Destination = { path: [], origin, gives, shape: root, origins: this.origins };
    let destination = this.chooseBranch(start, this.data);
    if (path.length === 0) return this.layFields(this.data, value as Dictionary, destination);

    // Blank text makes no parents.
    const isBlank = value instanceof Text && value.text.trim() === '';
    if (isBlank && value.isNotGivenAt(root.at(path))) {
      const parent: object = Object(get(this.data, path.slice(0, -1)));
      for (const key of path) destination = below(destination, key);
      return this.lay(parent, path.at(-1)!, value, destination);
    }
    let holder: object = this.data;
    for (const [depth, key] of path.entries()) {
      if (Array.isArray(holder) && (key as number) > holder.length) {
        return void this.problems.push({ path, origin, message: leavesGap(holder.length) });
      }
      destination = below(destination, key);
      if (depth === path.length - 1) return this.lay(holder, key, value, destination);

      const kind = typeof path[depth + 1] === 'number' ? 'array' : 'object';
      const child =
        ownValue(holder, key) ?? this.begin(holder, key, kind, { ...destination, origin: this.baseOrigin });
      if (commonKindOf(child) !== kind) {
        const advice = `${formatPath(destination.path)} is already ${nounFor(child)}, so it cannot have the key ${formatPath([path[depth + 1]!])}`;
        return void this.problems.push({ path, origin, message: 'it cannot be set', advice });
      }
      holder = child as object;
      destination = this.chooseBranch(destination, holder);
    }
  }

  /** The rules of `merge`, with a record of who gave what. */
  private lay(holder: object, key: Key, given: unknown, destination: Destination): void {
    if (given instanceof Text) return this.lay(holder, key, given.readAt(destination.shape), destination);
    if (given instanceof Choice) return this.layChoice(holder, key, given, destination);
    if (given === undefined) return;

    const kind = given instanceof Items ? 'array' : commonKindOf(given);
    const value = this.fitted(given, destination);
    if (value === undefined) return;
    if (kind === 'array') return this.layItems(holder, key, value as unknown[] | Items, destination);
    if (kind === 'object') {
      const current = ownValue(holder, key);
      const section = isRecord(current) ? current : this.begin(holder, key, kind, destination);
      return this.layFields(section, value as Dictionary, this.chooseBranch(destination, section));
    }
    put(holder, key, value);
    destination.origins.replace(destination.origin);
  }

  private layChoice(holder: object, key: Key, choice: Choice, destination: Destination): void {
    const { path, origin, shape } = destination;
    if (choice.current === UNREADABLE) {
      return void this.problems.push({ path, origin, message: choice.complaint!()! });
    }
    this.lay(holder, key, choice.current, destination);
    const isInEffect = choice.current !== undefined || ownValue(holder, key) === undefined;
    if (shape.schema && isInEffect) {
      destination.origins.add({ choice, path, origin, isVague: shape.schema.isVague });
    }
  }

  private layFields(section: object, fields: Dictionary, destination: Destination): void {
    for (const key of enumerableKeys(fields)) this.lay(section, key, fields[key], below(destination, key));
  }

  private layItems(holder: object, key: Key, given: unknown[] | Items, listDestination: Destination): void {
    const items: unknown[] = [];
    listDestination.origins.replace(listDestination.origin);
    const destination = this.chooseBranch(listDestination, items);
    for (const [index, item] of given instanceof Items ? given : given.entries()) {
      if (item === undefined) items.push(item);
      else this.lay(items, items.length, item, below(destination, index, items.length));
    }
    if (items.length > 0 || !(given instanceof Items)) put(holder, key, items);
  }

  /** Starts a section where there is none: from the defaults if a `null` has replaced them, else from the schema's. */
  private begin(holder: object, key: Key, kind: 'object' | 'array', destination: Destination): object {
    const { shape, path, gives } = destination;
    const own = ownValue(holder, key) === null ? copyOf(shape.defaults.value) : undefined;
    const start = gives === 'defaults' ? undefined : (own ?? this.sections.startOf(path, shape));
    const section = kind === 'array' ? [] : {};
    put(holder, key, section);
    destination.origins.replace(commonKindOf(start) === kind ? this.baseOrigin : destination.origin);
    if (commonKindOf(start) !== kind) return section;

    const asDefaults: Destination = { ...destination, origin: this.baseOrigin, gives: 'defaults' };
    for (const [name, value] of Array.isArray(start) ? start.entries() : Object.entries(start as object)) {
      const isKept = gives === 'keys' || start === own || shape.schema!.keys.has(name as string);
      if (isKept) this.lay(section, name, value, below(asDefaults, name));
    }
    return section;
  }

  /** Without a schema, a value that is no text must have the type of a default. Gives `undefined` if it has not. */
  private fitted(value: unknown, { shape, path, origin }: Destination): unknown {
    const type = typeOf(value);
    if (type === undefined || shape.isOnlyGuide || shape.wants(type)) return value;
    // JSON has no way to write a small bigint.
    if (shape.wants('bigint') && Number.isSafeInteger(value)) return BigInt(value as number);
    if (shape.schema !== undefined) return value;
    return void this.problems.push({ path, origin, message: mismatch(shape.types, nounFor(value)) });
  }

  private chooseBranch(destination: Destination, section: object): Destination {
    const { shape, path, origin } = destination;
    if (shape.schema === undefined || shape.schema.branchCount < 2) return destination;
    const choice = remember(this.branches, idOf(path), () => new Choice(branchesFor(section, shape)));
    const isNoted = destination.origins.choices?.some((applied) => applied.choice === choice);
    if (!isNoted) destination.origins.add({ choice, path, origin, isVague: false });
    if (choice.current === undefined) return destination;
    return { ...destination, shape: shape.branch(choice.current) };
  }
}

/** `section` is looked at only after the first refusal, when it has all its keys. */
function* branchesFor(section: object, shape: Shape): Generator<number | undefined> {
  yield undefined;
  yield* shape.schema!.branchesFor(section);
}

/** `slot` is where an item lands, once the gaps in its list have closed. */
function below({ path, origin, gives, shape, origins }: Destination, key: Key, slot = key): Destination {
  return { path: [...path, key], origin, gives, shape: shape.child(key), origins: origins.child(slot) };
}
