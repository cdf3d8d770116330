import { toOptions } from '../data/copies/to-options.js';
import { isSameValue } from '../data/equals/same-data.js';
import { valueAt } from '../data/paths/access.js';
import { nounFor } from '../internal/kinds/builtins.js';
import { isSecret, MASK } from '../internal/kinds/secret.js';
import { type Dictionary, hasOwn, isReference, type Key, ownValue } from '../internal/objects.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import type { Problem } from '../schema/conversion/problem.js';
import { withoutValue } from '../schema/conversion/quotations.js';
import { validate } from '../schema/conversion/validate.js';
import { isRequiredKey } from '../schema/schema-part.js';
import type { Shape } from '../schema/shape.js';
import type { StandardSchema } from '../schema/standard-schema.js';
import { mismatch, typeOf } from '../schema/value-types.js';
import { isClosedAt } from './layer-check.js';
import type { Loaded } from './loaded.js';
import { isBranch, keysOf } from './secrets/branches.js';
import { IS_MASK } from './secrets/issues.js';

/** Checks a change to a configuration as loading would. It runs no transform, and looks only at what has changed. */
export class ChangeCheck {
  readonly problems: Problem[] = [];

  constructor(
    private readonly loaded: Loaded,
    /** The length of the path that the change has named. An object there is checked as a whole. */
    private readonly namedDepth: number,
  ) {}

  check(before: unknown, after: unknown, path: readonly Key[]): void {
    if (Object.is(before, after)) return;
    const [old, value] = [revealed(before), revealed(after)];
    const shape = this.loaded.shape.at(path);
    const isTransformed = this.loaded.shape.transformAbove([...path, '']) !== undefined;
    const isSameSort = isBranch(old) && isBranch(value) && Array.isArray(old) === Array.isArray(value);
    // Which keys belong in an object of a union depends on all of it.
    const isWhole = !isSameSort || path.length === this.namedDepth || (shape.schema?.branchCount ?? 0) > 1;
    const schema = isWhole && !isTransformed ? this.schemaAt(path, shape) : undefined;
    if (value === MASK && isSecret(after)) return this.report(path, IS_MASK);
    if (schema !== undefined) this.validate(schema, value, shape, path);
    else if (!isSameSort && !this.checkType(old, value, shape, path, isTransformed)) return;
    if (isBranch(value)) {
      this.checkChildren(isSameSort ? old : undefined, value, path, isTransformed, schema !== undefined);
    }
  }

  /** With `isValidated`, only an undeclared key is left to find. Most schemas drop one in silence. */
  private checkChildren(
    old: Dictionary | undefined,
    value: Dictionary,
    path: readonly Key[],
    isTransformed: boolean,
    isValidated: boolean,
  ): void {
    const { loaded } = this;
    const shape = loaded.shape.at(path);
    const isList = Array.isArray(value);
    const moved = isList && old !== undefined ? new Set(Object.values(old)) : undefined;
    // What a transform has made of an object or a single value has the keys that it has now.
    const isClosed =
      isTransformed && old !== undefined
        ? !shape.isOpen && !shape.takesItems && keysOf(old).length > 0
        : isClosedAt(shape, path, loaded.secrets);
    for (const key of keysOf(value)) {
      const here = [...path, key];
      const isOld = old !== undefined && hasOwn(old, key);
      const child = value[key];
      if ((isOld && old[key] === child) || moved?.has(child)) continue;
      if (!isList && !isOld && isClosed && !loaded.keepsUnknown && !shape.names(key as string)) {
        this.report(here, 'there is no such key', NO_SUCH_KEY);
      } else if (!isValidated) {
        this.check(isList ? (old?.[key] ?? old?.[0]) : old && ownValue(old, key), child, here);
      } else if (isBranch(revealed(child))) {
        const before = revealed(old && ownValue(old, key));
        this.checkChildren(
          isBranch(before) ? before : undefined,
          revealed(child) as Dictionary,
          here,
          false,
          true,
        );
      }
    }
    if (isValidated || isList || shape.schema === undefined) return;
    for (const key of shape.schema.keys) {
      const isLost = !hasOwn(value, key) && (old === undefined ? !isTransformed : hasOwn(old, key));
      if (isLost && isRequiredKey(shape.schema, key)) this.report([...path, key], 'the schema requires it');
    }
  }

  private schemaAt(path: readonly Key[], { schema: part }: Shape): StandardSchema | undefined {
    if (part === undefined || part.hasTransformWithin || part.reader.hidesTransforms) return undefined;
    const isInUnion = path.some(
      (_, depth) => this.loaded.shape.at(path.slice(0, depth)).schema!.branchCount > 1,
    );
    const node =
      path.length === 0 ? this.loaded.schema : (part.reader.schemaAt?.(path) ?? [...part.nodes][0]);
    return !isInUnion && isReference(node) && '~standard' in node ? (node as StandardSchema) : undefined;
  }

  private validate(schema: StandardSchema, value: unknown, shape: Shape, path: readonly Key[]): void {
    const input = toOptions(value);
    const { value: output, refusals } = validate(schema, input);
    for (const refusal of refusals ?? []) {
      const message = withoutValue(refusal.message, valueAt(input, refusal.path));
      this.problems.push({ path: [...path, ...refusal.path], origin: ORIGIN, message, isFromSchema: true });
    }
    // The value is stored as it is, so a coercion or a fallback does not mend it.
    const isReplaced =
      typeOf(output) !== typeOf(input) || (shape.schema!.catches && !isSameValue(output, input));
    if (refusals === undefined && isReplaced) this.report(path, 'the schema would not give this value');
  }

  /** Tells whether the value has a type that belongs there. */
  private checkType(
    old: unknown,
    value: unknown,
    shape: Shape,
    path: readonly Key[],
    isTransformed: boolean,
  ): boolean {
    const type = typeOf(value);
    const { schema } = shape;
    const declared = shape.isOnlyGuide || schema?.takesAnything ? [] : shape.types;
    const types = isTransformed && typeOf(old) !== undefined ? [typeOf(old)!] : isTransformed ? [] : declared;
    const hasChoices = !isTransformed && schema?.namesValues === true;
    const mayBeBlank =
      value === null
        ? shape.takesNull || old === null
        : schema === undefined
          ? shape.takesNull
          : schema.isOptional;
    const fits =
      type === undefined
        ? mayBeBlank
        : types.includes(type) || (hasChoices && schema.literals.includes(value));
    if (fits || (types.length === 0 && !hasChoices)) return true;
    this.report(
      path,
      types.length === 0
        ? 'it is none of the values that the schema names'
        : mismatch(types, nounFor(unwrap(value))),
    );
    return false;
  }

  private report(path: readonly Key[], message: string, advice?: string): void {
    this.problems.push({ path, origin: ORIGIN, message, advice });
  }
}

const ORIGIN = 'change';
const NO_SUCH_KEY = "declare it, or pass unknown: 'keep' to loadConfig";

const revealed = (value: unknown): unknown => (isSecret(value) ? value.reveal() : value);
