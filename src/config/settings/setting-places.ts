import { get } from '../../data/paths/access.js';
import { isRecord } from '../../internal/kinds/records.js';
import type { Key } from '../../internal/objects.js';
import { formatPath } from '../../internal/path-format.js';
import { isSection } from '../../schema/conversion/missing-sections.js';
import { isRequiredKey, type SchemaPart } from '../../schema/schema-part.js';
import type { Shape } from '../../schema/shape.js';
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

  function placesIn(section: Place, above: Shape[]): Place[] {
    return fieldNames(section.shape).flatMap((key): Place[] => {
      const place = childOf(section, key, data);
      const { path, shape } = place;
      checkReadable(shape, path);
      const given = get(data, path);
      const isGiven = given !== undefined && given !== null;

      const isAgain =
        shape.schema?.branchCount && above.some((each) => each.schema!.hasSameBranches(shape.schema!));
      // The keys inside a secret are secret too, unless the schema names them.
      const hidesKeys = secrets.secretOn(path) !== undefined && !shape.schema?.keys.size;
      // A default value for the input is checked like any other, so it may lack a required key.
      const isThere = place.isRequired || isGiven || (isRecord(place.fallback) && !place.isOutput);
      const hasFields = fieldNames(shape).length > 0 && !isAgain && !hidesKeys;
      // Loading makes a missing section `{}`, so it needs no value of its own.
      const mayBeEmpty = isSection(shape) && (hasFields || shape.isOpen);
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
  const isNeeded = section.shape.schema !== undefined && isRequiredKey(section.shape.schema, key);
  const isRequired = section.isRequired && isNeeded && fallback === undefined;
  return { path, shape, parent: section.shape, fallback, isOutput, isRequired };
}

function checkReadable({ schema, defaults }: Shape, path: readonly Key[]): void {
  if ((schema?.isIncomplete && !defaults.exists) || path.length > MOST_LEVELS) throw unreadable(path);
}

function unreadable(path: readonly Key[]): TypeError {
  const advice = 'name them in the option defaults, or use fixed keys in a library that nestbox can inspect';
  const reason = `the schema does not show its keys; ${advice}`;
  return new TypeError(`Cannot list the settings of ${formatPath(path)}: ${reason}`);
}
