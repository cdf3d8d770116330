import { valueAt } from '../data/paths/access.js';
import { isList, isRecord } from '../internal/kinds/records.js';
import type { Dictionary, Key } from '../internal/objects.js';
import { formatPath } from '../internal/path-format.js';
import type { Problem } from '../schema/conversion/problem.js';
import type { Shape } from '../schema/shape.js';
import { NameIndex } from './name-index.js';
import { jsonIn } from './notations.js';
import type { SecretPaths } from './secrets/secret-paths.js';

type Finding = Omit<Problem, 'origin'>;

export interface LayerRules {
  /** By default only a schema or the default values close an object. With `'error'`, an earlier layer does too. */
  readonly unknown: 'keep' | 'error' | undefined;
  /** Whether a `null` may be a key with nothing after it, as in YAML. */
  readonly hasEmptyKeys?: boolean;
  /** How to keep an undeclared key. */
  readonly wayOut: string;
}

const NO_NULL = 'it cannot be null; give it a value, remove it, or use a schema that takes null';

/** Finds the undeclared keys of one layer, and each `null` that does not belong. It takes them out of the layer. */
export class LayerCheck {
  readonly findings: Finding[] = [];

  constructor(
    private readonly rules: LayerRules,
    private readonly secrets: SecretPaths,
    /** What the default values and the earlier layers have given. */
    private readonly earlier: object,
  ) {}

  /** Tells whether the value stays in the layer. `isNamed` says that its key is declared, and not one of an open object. */
  check(given: unknown, shape: Shape, path: readonly Key[], isNamed = false): boolean {
    if (given === null) return this.checkNull(shape, path, isNamed);
    // A preprocess may read keys that the schema behind it does not have.
    if (shape.schema?.preprocess !== undefined) return true;
    const isJson =
      typeof given === 'string' && !shape.wants('string') && (shape.wants('object') || shape.takesItems);
    const value = isJson ? jsonIn(given) : given;
    if (isList(value)) value.forEach((item, index) => this.check(item, shape.child(index), [...path, index]));
    else if (isRecord(value)) this.checkFields(value, shape, path);
    return true;
  }

  private checkFields(fields: Dictionary, shape: Shape, path: readonly Key[]): void {
    const { unknown } = this.rules;
    const isClosed =
      unknown === 'error' ? shape.wants('object') && !shape.isOpen : isClosedAt(shape, path, this.secrets);
    const refusesOthers = isClosed && unknown !== 'keep';
    let names: NameIndex | undefined;
    for (const key of Object.keys(fields)) {
      const here = [...path, key];
      if (fields[key] === undefined) continue;
      if (!refusesOthers || shape.names(key)) {
        if (!this.check(fields[key], shape.child(key), here, shape.declares(key))) delete fields[key];
        continue;
      }
      // A strict schema would report it a second time.
      delete fields[key];
      if (key === '$schema') continue;
      names ??= new NameIndex(shape.keys());
      const [meant] = names.like(key);
      const advice =
        meant === undefined
          ? `declare it, or ${this.rules.wayOut}`
          : `did you mean ${formatPath([...path, meant])}? To keep it, ${this.rules.wayOut}`;
      this.findings.push({ path: here, message: 'there is no such key', advice });
    }
  }

  private checkNull(shape: Shape, path: readonly Key[], isNamed: boolean): boolean {
    const { schema, defaults, takesNull } = shape;
    const isMeant = takesNull && (schema?.isDescribed || defaults.value === null);
    const hasValue = (valueAt(this.earlier, path) ?? schema?.default) !== undefined;
    const isEmptyKey = this.rules.hasEmptyKeys && isNamed && !isMeant && (shape.wants('object') || !hasValue);
    if (isEmptyKey) return false;
    const isForSchema =
      schema !== undefined &&
      (!isNamed || schema.isVague || schema.catches || schema.preprocess !== undefined);
    if (takesNull || isForSchema) return true;
    this.findings.push({ path, message: NO_NULL });
    return false;
  }
}

/** A `*` in the option `secrets` says that an object takes any keys. */
export const isClosedAt = (shape: Shape, path: readonly Key[], secrets: SecretPaths): boolean =>
  shape.isClosed && secrets.at(path)?.hasWildcard !== true;
