import { hasOwn, type Key } from '../../core/objects.js';
import { formatPath, idOf } from '../../core/path-format.js';
import { addMissingSections, isSection } from '../../input/missing-sections.js';
import { validate } from '../../input/validate.js';
import { get, valueAt } from '../../paths/access.js';
import type { SchemaPart } from '../../shape/schema-part.js';
import type { Shape } from '../../shape/shape.js';
import type { StandardSchema } from '../../shape/standard-schema.js';
import { copyOf } from '../../tree/layer-copy.js';
import { isRecord } from '../../values/records.js';
import type { Loading } from '../loading.js';

/** A single value, an array or a record. */
export interface Place {
  readonly path: readonly Key[];
  readonly shape: Shape;
  readonly parent: Shape;
  /** Its default value, and whether that is what the schema gives out and not what it takes in. */
  readonly fallback?: unknown;
  readonly isOutput: boolean;
  isRequired: boolean;
}

const MOST_LEVELS = 32;

export function placesOfSettings({ draft, schema, secrets }: Loading): Place[] {
  const { data, shape: root } = draft;
  checkReadable(root, []);
  const refused = schema === undefined ? new Set() : refusedWithoutValues(data, root, schema);

  function placesIn(section: Place, above: Shape[]): Place[] {
    return fieldNames(section.shape).flatMap((key): Place[] => {
      const place = childOf(section, key, data);
      const { path, shape } = place;
      checkReadable(shape, path);
      const given = get(data, path);
      const isGiven = given !== undefined && given !== null;
      place.isRequired ||= refused.has(idOf(path));
      const isAgain =
        shape.schema?.branchCount && above.some((each) => each.schema!.hasSameBranches(shape.schema!));
      // The keys inside a secret are secret too, unless the schema names them.
      const hidesKeys = secrets.secretOn(path) !== undefined && !shape.schema?.keys.size;
      const isThere = place.isRequired || isGiven;
      const hasFields = fieldNames(shape).length > 0 && !isAgain && !hidesKeys;
      // Loading makes a missing section `{}`, so it needs a value only if the schema refuses that.
      const mayBeEmpty = isSection(shape) && (hasFields || shape.isOpen) && !refused.has(idOf(path));
      if (mayBeEmpty) place.isRequired = false;
      if (!hasFields) return [place];
      const inside = placesIn({ ...place, isRequired: isThere }, [...above, shape]);
      const takesOneValue = shape.types.length > 1 || shape.schema?.namesValues;
      if (takesOneValue) {
        return [
          {
            ...place,
            isRequired: place.isRequired || (isThere && !isGiven && inside.some((each) => each.isRequired)),
          },
          ...inside.map((each) => ({ ...each, isRequired: false })),
        ];
      }
      // A section that the schema refuses as `{}` takes at least one key.
      if (place.isRequired && !inside.some((each) => each.isRequired)) inside[0]!.isRequired = true;
      return inside;
    });
  }

  if (schema !== undefined && fieldNames(root).length === 0 && (root.isOpen || !root.wants('object'))) {
    throw unreadable([]);
  }
  return placesIn({ path: [], shape: root, parent: root, isOutput: false, isRequired: true }, [root]);
}

function fieldsByBranch(schema: SchemaPart | undefined): object[] {
  return Array.from(schema?.branches.values() ?? [], ({ fields = {} }) => fields);
}

/** A record has no fields, whatever its default value holds. */
function fieldNames({ schema, defaults }: Shape): string[] {
  const named = fieldsByBranch(schema).flatMap(Object.keys);
  const isBySchema = schema?.isDescribed && (named.length === 0 || !schema.takesAnyKey);
  return [...new Set(isBySchema ? named : [...named, ...defaults.keys()])];
}

function childOf(section: Place, key: string, data: object): Place {
  const path = [...section.path, key];
  const shape = section.shape.child(key);
  const { schema } = shape;
  let fallback: unknown = get(data, path);
  let isOutput = false;
  // The schema uses its default for a section only if the whole section is missing.
  if (fallback === undefined && !isRecord(get(data, section.path))) {
    fallback = get(section.fallback, [key]);
    isOutput = section.isOutput;
  }
  if (fallback === undefined) {
    fallback = schema?.makeDefault();
    isOutput = schema?.default?.isOutput === true;
  }
  const isInAll = fieldsByBranch(section.shape.schema).every((fields) => hasOwn(fields, key));
  const mayBeMissing =
    !schema || schema.isOptional || schema.catches || schema.takesAnything || schema.preprocess !== undefined;
  const isRequired = section.isRequired && isInAll && !mayBeMissing && fallback === undefined;
  return { path, shape, parent: section.shape, fallback, isOutput, isRequired };
}

/** The paths that the schema refuses when it gets only the default values, and an empty object for each missing section. */
function refusedWithoutValues(defaults: object, root: Shape, schema: StandardSchema): Set<string> {
  const data = copyOf(defaults) as object;
  const { verdict } = addMissingSections(validate(schema, data), data, root, schema);
  const paths = (verdict.refusals ?? []).map(({ path }) => path);
  return new Set(paths.filter((path) => !isRecord(valueAt(defaults, path))).map(idOf));
}

function checkReadable({ schema }: Shape, path: readonly Key[]): void {
  if (schema?.reader.isWatched || schema?.isIncomplete || path.length > MOST_LEVELS) throw unreadable(path);
}

function unreadable(path: readonly Key[]): TypeError {
  const advice = 'use fixed keys, in zod, valibot, arktype, Effect 4 or a library with Standard JSON Schema';
  const reason = `the schema does not show its keys; ${advice}`;
  return new TypeError(`Cannot list the settings of ${formatPath(path)}: ${reason}`);
}
