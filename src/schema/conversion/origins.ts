import { type Key, remember } from '../../internal/objects.js';
import type { Choice } from './choice.js';

/** A choice that went into the value at one path. `path` is that path as the input names it. */
export interface AppliedChoice {
  readonly choice: Choice;
  readonly path: readonly Key[];
  readonly origin: string;
  /** Whether the schema's description left doubt about the type here. */
  readonly isVague: boolean;
}

/** Who gave the value at one path and at the paths below it, and which choices were made in reading them. */
export class Origins {
  /** The innermost comes first: a text, before the list of repeated values that it is the last of. */
  choices: AppliedChoice[] | undefined = undefined;
  private children: Map<string, Origins> | undefined = undefined;
  /** Who changed anything here last. */
  private latest: string;

  /** `whole` gave all that is here, but for what the children say. */
  constructor(
    private whole: string,
    private readonly parent?: Origins,
  ) {
    this.latest = whole;
  }

  get hasChildren(): boolean {
    return this.children !== undefined;
  }

  replace(origin: string): void {
    this.whole = origin;
    this.children = undefined;
    this.choices = undefined;
    this.touch(origin);
  }

  add(applied: AppliedChoice): void {
    this.choices ??= [];
    this.choices.push(applied);
  }

  child(key: Key): Origins {
    this.children ??= new Map();
    return remember(this.children, String(key), () => new Origins(this.whole, this));
  }

  at(path: readonly Key[]): string {
    if (path.length === 0) return this.latest;
    return this.children?.get(String(path[0]))?.at(path.slice(1)) ?? this.whole;
  }

  /** The records from this one down to `path`, as far as there are any. */
  along(path: readonly Key[]): Origins[] {
    const records: Origins[] = [this];
    for (const key of path) {
      const child = records.at(-1)!.children?.get(String(key));
      if (child === undefined) break;
      records.push(child);
    }
    return records;
  }

  find(path: readonly Key[]): Origins | undefined {
    return this.along(path)[path.length];
  }

  /** The choices here and below. Records in `seen` are passed over, and the rest are added to it. */
  choicesWithin(seen = new Set<Origins>(), found: AppliedChoice[] = []): AppliedChoice[] {
    if (seen.has(this)) return found;
    seen.add(this);
    found.push(...(this.choices ?? []));
    for (const child of this.children?.values() ?? []) child.choicesWithin(seen, found);
    return found;
  }

  private touch(origin: string): void {
    this.latest = origin;
    this.parent?.touch(origin);
  }
}
