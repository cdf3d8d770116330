import { isObject, type Key, methodOf } from '../core/objects.js';
import type { SchemaIssue, SchemaResult, StandardSchema } from '../shape/standard-schema.js';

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

export function validate(schema: StandardSchema, data: object): Verdict {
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
  if (result.issues === undefined) return { value: result.value };

  const refusals = Array.from(result.issues, refusalOf);
  // Effect reports what was thrown as an issue, with its stack.
  const isStack = refusals[0]?.path.length === 0 && /\n +at /.test(refusals[0].message);
  return isStack ? thrown('an error') : { refusals };
}

function refusalOf({ path = [], message }: SchemaIssue): Refusal {
  const keys = Array.from(path, (step) => (isObject(step) ? step.key : step) as Key);
  return { path: keys.filter((key) => key !== undefined && key !== null), message: String(message) };
}

/** The error is not passed on, since it may hold the input. */
function thrown(name: string): Verdict {
  return {
    refusals: [{ path: [], message: `the schema could not read it, and threw ${name}` }],
    hasThrown: true,
  };
}

/** zod gives a promise for a step that throws too. Its `safeParse` tells the two apart. */
function verdictBehindPromise(schema: StandardSchema, data: object): Verdict {
  try {
    if (schema['~standard'].vendor === 'zod') methodOf(schema, 'safeParse')?.call(schema, data);
  } catch (error) {
    const { name = 'an error', message } = Object(error) as Error;
    if (!/during synchronous parse/.test(message)) return thrown(name);
  }
  throw new TypeError('The schema must validate synchronously, but a refinement or transform in it is async');
}
