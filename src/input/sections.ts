import { type Dictionary, type Key, put } from '../core/objects.js';
import { idOf } from '../core/path-format.js';
import { get, has } from '../paths/access.js';
import { set } from '../paths/edit.js';
import { copyOf } from '../tree/layer-copier.js';
import { isList, isRecord } from '../values/records.js';
import { Choice } from './choice.js';
import type { Origins } from './origins.js';
import { typeOf } from './value-types.js';
import type { Wanted } from './wanted.js';

// A schema uses its default for a section only if the whole section is missing. So a section in which one key is
// set starts from that default, or its other keys would be lost.

/** A default that a transform has produced. The schema gets it back as input, and it is put right afterwards. */
class Output extends Choice {
  constructor(readonly value: unknown) {
    super([value, value instanceof Date ? value.toISOString() : String(value)]);
  }
}

/** The schema's defaults for the sections that the input has begun. */
export class Sections {
  /** The sections of the latest pass whose default only the schema's output can show. */
  inDoubt: (readonly Key[])[] = [];
  private unions: { path: readonly Key[]; wanted: Wanted }[] = [];
  private readonly starts = new Map<string, unknown>();
  private hasOutputs = false;

  beginPass(): void {
    this.inDoubt = [];
    this.unions = [];
  }

  /** What the section at `path` starts from, if anything. */
  startOf(path: readonly Key[], wanted: Wanted): unknown {
    const { form, schemaDefault } = wanted;
    if (form === undefined || (schemaDefault === undefined && !form.hidesDefault)) return undefined;
    const id = idOf(path);
    if (this.starts.has(id)) return this.starts.get(id);
    if (schemaDefault === undefined) {
      if (typeof path.at(-1) !== 'number') this.inDoubt.push(path);
      return undefined;
    }
    if (form.branchCount > 1) this.unions.push({ path, wanted });
    const start = copyOf(schemaDefault);
    this.starts.set(id, form.default!.isOutput ? this.asInput(start, wanted) : start);
    return this.starts.get(id);
  }

  /** Takes what the schema gave for a section that was left out. */
  learn(path: readonly Key[], wanted: Wanted, output: unknown): void {
    this.starts.set(idOf(path), this.asInput(copyOf(output), wanted));
  }

  /** A default for one branch of a union is no start for another. Tells whether it found such a case. */
  dropOtherBranches(data: object): boolean {
    const others = this.unions.filter(({ path, wanted }) => {
      const [before, after] = [wanted.schemaDefault, get(data, path)];
      if (!isRecord(before) || !isRecord(after)) return false;
      const branches = Array.from(
        { length: wanted.form!.branchCount },
        (_, index) => wanted.branch(index).form!,
      );
      return !branches.some((branch) => branch.agreesWith(before) && branch.agreesWith(after));
    });
    for (const { path } of others) this.starts.set(idOf(path), undefined);
    return others.length > 0;
  }

  /** The schema's output, without a second transform of the defaults that were output already. */
  restore(output: unknown, origins: Origins): unknown {
    if (!this.hasOutputs) return output;
    const restored = copyOf(output) as object;
    for (const { choice, path } of origins.choicesWithin()) {
      if (choice instanceof Output && has(restored, path)) set(restored, path, choice.value);
    }
    return restored;
  }

  private asInput(value: unknown, wanted: Wanted, isBelowTransform = false): unknown {
    const isTransformed = isBelowTransform || wanted.form!.transforms;
    const isAsWanted = wanted.isUnknown || wanted.wants(typeOf(value));
    if (isAsWanted && isList(value)) {
      return value.map((item, index) => this.asInput(item, wanted.child(index), isTransformed));
    }
    if (isAsWanted && isRecord(value)) {
      const fields: Dictionary = {};
      // A transform may have added keys.
      const keys = Object.keys(value).filter((key) => wanted.names(key) || wanted.isOpen || wanted.isUnknown);
      for (const key of keys) put(fields, key, this.asInput(value[key], wanted.child(key), isTransformed));
      return fields;
    }
    if (value === undefined || !(isTransformed || wanted.isUnknown)) return value;
    this.hasOutputs = true;
    return new Output(value);
  }
}
