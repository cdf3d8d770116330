import type { Key } from '../core/objects.js';
import type { Problem } from '../input/draft.js';
import type { SchemaPart } from '../shape/schema-part.js';
import type { Loading } from './loading.js';

const MOST_VARIABLES = 5;
const MOST_LEVELS = 4;

/** Adds to the issue for a missing key the variable that would set it. */
export function withVariableToSet(problem: Problem, { draft, variableFor }: Loading): Problem {
  if (!problem.isMissing || variableFor === undefined) return problem;
  const paths = keysToSet(draft.shape.at(problem.path).schema!, problem.path, MOST_LEVELS);
  const more = paths.length > MOST_VARIABLES ? ' and more' : '';
  return { ...problem, advice: `set ${paths.slice(0, MOST_VARIABLES).map(variableFor).join(', ')}${more}` };
}

/** A section is set by its keys: those that are required, or any if none is. */
function keysToSet(schema: SchemaPart, path: readonly Key[], levels: number): (readonly Key[])[] {
  const keys = [...schema.keys];
  if (keys.length === 0 || levels === 0) return [path];
  const required = keys.filter((key) => !schema.child(key).isOptional);
  return (required.length > 0 ? required : keys.slice(0, 1))
    .slice(0, MOST_VARIABLES + 1)
    .flatMap((key) => keysToSet(schema.child(key), [...path, key], levels - 1));
}
