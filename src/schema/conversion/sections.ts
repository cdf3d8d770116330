import { copyOf } from '../../data/copies/layer-copy.js';
import { hasValueAt, valueAt } from '../../data/paths/access.js';
import { setAt } from '../../data/paths/edit.js';
import { hasKeys, isList, isRecord, mapChildren } from '../../internal/kinds/records.js';
import type { Key } from '../../internal/objects.js';
import { idOf } from '../../internal/path-format.js';
import type { Shape } from '../shape.js';
import { typeOf } from '../value-types.js';
import { Choice } from './choice.js';
import type { Destination } from './destination.js';
import type { Origins } from './origins.js';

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
  private unions: { path: readonly Key[]; shape: Shape }[] = [];
  private readonly starts = new Map<string, unknown>();
  private hasOutputs = false;

  beginPass(): void {
    this.unions = [];
  }

  /** What a section starts from, if anything. */
  startOf(destination: Destination): unknown {
    const { schema, schemaDefault } = destination.shape;
    if (schema === undefined || schemaDefault === undefined) return undefined;
    const { path, shape } = destination;
    const id = idOf(path);
    if (this.starts.has(id)) return this.starts.get(id);
    if (schema.branchCount > 1) this.unions.push({ path, shape });
    const start = copyOf(schemaDefault);
    this.starts.set(id, schema.default!.isOutput ? this.asInput(start, shape) : start);
    return this.starts.get(id);
  }

  /** A default for one branch of a union is no start for another. Tells whether it found such a case. */
  dropOtherBranches(data: object): boolean {
    const others = this.unions.filter(({ path, shape }) => {
      const before = shape.schemaDefault;
      const after = valueAt(data, path);
      if (!isRecord(before) || !isRecord(after)) return false;
      const allowedBefore = shape.schema!.branchesFor(before);
      return !shape.schema!.branchesFor(after).some((index) => allowedBefore.includes(index));
    });
    for (const { path } of others) this.starts.set(idOf(path), undefined);
    return others.length > 0;
  }

  /** The schema's output, without a second transform of the defaults that were output already. */
  restore(output: unknown, origins: Origins): unknown {
    if (!this.hasOutputs) return output;
    const restored = copyOf(output) as object;
    for (const { choice, path } of origins.choicesWithin()) {
      if (choice instanceof Output && hasValueAt(restored, path)) setAt(restored, path, choice.value);
    }
    return restored;
  }

  private asInput(value: unknown, shape: Shape, isBelowTransform = false): unknown {
    const isTransformed = isBelowTransform || shape.schema!.transforms;
    const isAsWanted = shape.isUnknown || shape.wants(typeOf(value));
    if (isAsWanted && hasKeys(value)) {
      // A transform may have added keys.
      const isDeclared = ([key]: [string, unknown]): boolean =>
        shape.names(key) || shape.isOpen || shape.isUnknown;
      const declared = isList(value) ? value : Object.fromEntries(Object.entries(value).filter(isDeclared));
      return mapChildren(declared, (child, key) => this.asInput(child, shape.child(key), isTransformed));
    }
    if (value === undefined || !(isTransformed || shape.isUnknown)) return value;
    this.hasOutputs = true;
    return new Output(value);
  }
}
