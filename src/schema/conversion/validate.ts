import { isObject, type Key, methodOf } from '../../internal/objects.js';
import { pathOfIssue, type SchemaResult, type StandardSchema } from '../standard-schema.js';

/** How often one input is validated, at most, in the search for readings that the schema accepts. */
export const MAX_ROUNDS = 32;

export interface Refusal {
  readonly path: readonly Key[];
  readonly message: string;
}

/** The schema's output, or else what it refuses. */
export interface Verdict {
  readonly value?: unknown;
  readonly refusals?: readonly Refusal[];
  /** Whether the program's own code in the schema threw. The one refusal then stands for that. */
  readonly hasThrown?: boolean;
}

export function validate(schema: StandardSchema, data: unknown): Verdict {
  let result: SchemaResult | Promise<SchemaResult>;
  try {
    result = schema['~standard'].validate(data);
  } catch (error) {
    return thrown(isObject(error) ? (error as Error).name : 'an error');
  }
  if ('then' in result) {
    result.then(undefined, () => {});
    return verdictBehindPromise(schema, data);
  }
  if (!result.issues) return { value: result.value };
  if (result.issues.length === 0) return { refusals: [{ path: [], message: 'the schema rejects it' }] };

  const refusals = Array.from(result.issues, (issue) => ({
    path: pathOfIssue(issue),
    message: String(issue.message),
  }));
  // Effect reports what was thrown as an issue, with its stack.
  const isStack = refusals[0]?.path.length === 0 && /\n +at /.test(refusals[0].message);
  return isStack ? thrown('an error') : { refusals };
}

/** The error is not passed on, since it may hold the input. */
function thrown(name: string): Verdict {
  const message = `the schema could not read it, and threw ${name}`;
  return { refusals: [{ path: [], message }], hasThrown: true };
}

/** zod gives a promise for a step that throws too. Its `safeParse` tells the two apart. */
function verdictBehindPromise(schema: StandardSchema, data: unknown): Verdict {
  try {
    if (schema['~standard'].vendor === 'zod') methodOf(schema, 'safeParse')?.call(schema, data);
  } catch (error) {
    const { name = 'an error', message } = Object(error) as Error;
    if (!/during synchronous parse/.test(message)) return thrown(name);
  }
  const cause =
    'a refinement or transform in it is async, or its library returns a promise for every value, as yup does';
  throw new TypeError(`The schema must validate synchronously, but ${cause}`);
}
