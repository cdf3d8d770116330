import type { Key } from '../internal/objects.js';
import type { Problem } from '../schema/conversion/problem.js';
import type { SchemaPart } from '../schema/schema-part.js';
import type { Loading } from './loading.js';

const MOST_VARIABLES = 5;
const MOST_LEVELS = 4;

/** Adds to the issue for a missing key the variable that would set it. */
export function withVariableToSet(problem: Problem, { draft, variableFor }: Loading): Problem {
  if (!problem.isMissing || variableFor === undefined) return problem;
  const paths = keysToSet(draft.shape.at(problem.path).schema!, problem.path, MOST_LEVELS);
  const more = paths.length > MOST_VARIABLES ? ' and more' : '';
  const variables = paths.slice(0, MOST_VARIABLES).flatMap((path) => variableFor(path) ?? []);
  return variables.length === 0 ? problem : { ...problem, advice: `set ${variables.join(', ')}${more}` };
}

/** A section is set by its required keys. If it has none and is missed all the same, any key will do. */
function keysToSet(schema: SchemaPart, path: readonly Key[], levels: number): (readonly Key[])[] {
  const required = requiredKeys(schema, path, levels);
  const [first] = schema.keys;
  return required.length > 0
    ? required
    : first === undefined
      ? [path]
      : keysToSet(schema.child(first), [...path, first], levels - 1);
}

function requiredKeys(schema: SchemaPart, path: readonly Key[], levels: number): (readonly Key[])[] {
  if (levels === 0 || (schema.keys.size === 0 && !schema.takesAnyKey)) return [path];
  const keys = [...schema.keys].filter((key) => !schema.child(key).isOptional);
  return keys
    .flatMap((key) => requiredKeys(schema.child(key), [...path, key], levels - 1))
    .slice(0, MOST_VARIABLES + 1);
}
