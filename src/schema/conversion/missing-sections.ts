import { valueAt } from '../../data/paths/access.js';
import { removeAt, setAt } from '../../data/paths/edit.js';
import { isRecord } from '../../internal/kinds/records.js';
import { idOf, idsAlong } from '../../internal/path-format.js';
import type { Shape } from '../shape.js';
import type { StandardSchema } from '../standard-schema.js';
import { MAX_ROUNDS, type Refusal, validate, type Verdict } from './validate.js';

/** Each validation finds at least one. A schema that needs more of them requires itself. */
const MOST_SECTIONS = 1000;

export const isSection = (shape: Shape): boolean =>
  shape.isUnknown ? Boolean(shape.schema?.keys.size) : shape.wants('object');

/** The schema's verdict once the sections are there, and its refusal of each one's absence, outermost first. */
type Added = { verdict: Verdict; absences: Refusal[] };

/** Puts `{}` into `data` wherever the schema misses a section. */
function addMissingSections(first: Verdict, data: object, root: Shape, schema: StandardSchema): Added {
  const absences: Refusal[] = [];
  let verdict = first;
  for (let count = -1; count < absences.length && absences.length < MOST_SECTIONS;) {
    count = absences.length;
    for (const refusal of verdict.refusals ?? []) {
      const { path } = refusal;
      const isMissing =
        path.length > 0 && valueAt(data, path) === undefined && isRecord(valueAt(data, path.slice(0, -1)));
      if (!isMissing || path.length > MAX_ROUNDS || !isSection(root.at(path))) {
        continue;
      }
      setAt(data, path, {});
      absences.push(refusal);
    }
    if (count < absences.length) verdict = validate(schema, data);
  }
  return { verdict, absences };
}

/** The same, but a section that the schema does not accept as `{}` is taken out again, and reported as missing. */
export function withAcceptedSections(
  first: Verdict,
  data: object,
  root: Shape,
  schema: StandardSchema,
): Verdict {
  const { verdict, absences } = addMissingSections(first, data, root, schema);
  if (absences.length === 0 || verdict.refusals === undefined) return verdict;
  const absenceById = new Map(absences.map((absence) => [idOf(absence.path), absence]));
  const causeOf = (refusal: Refusal): Refusal =>
    absenceById.get(idsAlong(refusal.path).find((id) => absenceById.has(id))!) ?? refusal;
  // If the program's own code threw, any of them may be the cause.
  const refusals = verdict.hasThrown ? first.refusals! : [...new Set(verdict.refusals.map(causeOf))];
  for (const refusal of refusals) if (absences.includes(refusal)) removeAt(data, refusal.path);
  return { refusals };
}
