import { InputError, type Issue } from '../core/errors.js';
import { isObject, type Key } from '../core/objects.js';
import { get } from '../paths/access.js';
import { redacted } from './redact.js';
import { SCALARS, type ScalarType } from './scalars.js';
import type { SchemaResult, StandardSchema } from './standard-schema.js';
import { type Shape, type Type, typeOf } from './wanted.js';

/** Where a value is, and who gave it. */
export interface Spot {
  readonly path: readonly Key[];
  readonly origin: string;
}

export function below({ path, origin }: Spot, key: Key): Spot {
  return { path: [...path, key], origin };
}

const NOUNS: Record<Type, string> = {
  string: 'text',
  number: 'a number',
  bigint: 'a whole number',
  boolean: 'true or false',
  date: 'a date',
  url: 'a URL',
  list: 'a list',
  object: 'an object',
  other: 'a value like its default, which only code can give',
};

// What Kubernetes and Docker put in NAME_PORT for each service.
const SERVICE_LINK = /^(tcp|udp|sctp):\/\/\S+:\d+$/;

/** What the issues of a schema need to know about the data. */
export interface Provenance {
  originAt(path: readonly Key[]): string;
  /** The paths of the secrets, which no message may quote. */
  readonly secrets: readonly (readonly Key[])[];
}

/** Turns text into the types that are wanted, runs the schema, and collects all that is wrong on the way. */
export class Intake {
  protected readonly issues: Issue[] = [];

  constructor(private readonly operation: string) {}

  /** Gives `undefined`, which stands for a value that is not given. */
  report({ path, origin }: Spot, message: string): undefined {
    this.issues.push({ path, origin, message });
    return undefined;
  }

  reportMismatch(spot: Spot, shape: Shape, found: string): undefined {
    const wanted = shape.types.map((type) => NOUNS[type]).join(' or ') || NOUNS.string;
    return this.report(spot, `it must be ${wanted}, and is ${found}`);
  }

  /** One value from text, or `undefined` if the text is empty or wrong. */
  scalar(text: string, shape: Shape, spot: Spot): unknown {
    if (shape.isUnknown || shape.wants('string') || shape.words.includes(text)) return text;
    const trimmed = text.trim();
    if (trimmed === '') return undefined;
    for (const type of shape.types) {
      const value = SCALARS[type as ScalarType]?.read(trimmed);
      if (value !== undefined) return value;
    }
    // The schema knows best how to list its words.
    if (shape.words.length > 0) return trimmed;
    const scalars = shape.types.flatMap((type) => SCALARS[type as ScalarType] ?? []);
    if (scalars.length === 0) return this.reportMismatch(spot, shape, 'text');
    const hint = SERVICE_LINK.test(trimmed)
      ? '; it looks like a service link that a container platform set, so turn those off or use another prefix'
      : '';
    return this.report(spot, `it must be ${scalars.map(({ expected }) => expected).join(', or ')}${hint}`);
  }

  /** The schema's output, or the data if there is no schema. Throws if anything has been wrong. */
  finish(data: object, schema: StandardSchema | undefined, provenance: Provenance): unknown {
    const { value, issues } =
      schema === undefined ? { value: data, issues: undefined } : validate(schema, data);
    if (issues === undefined && this.issues.length === 0) return value;
    // A value that could not be converted is missing now, which is no second problem.
    const reported = new Set(
      this.issues.flatMap(({ path }) => path.map((_, depth) => idOf(path.slice(0, depth + 1)))),
    );
    const all = provenance.secrets.map((keys) => get(data, keys));
    for (const issue of issues ?? []) {
      const path = Array.from(issue.path ?? [], (step) => (isObject(step) ? step.key : step) as Key).filter(
        (key) => key !== undefined && key !== null,
      );
      const given = get(data, path);
      if (given === undefined && reported.has(idOf(path))) continue;
      const near = all.filter((_, index) => overlap(provenance.secrets[index]!, path));
      this.report(
        { path, origin: provenance.originAt(path) },
        redacted(String(issue.message), given, { near, all }),
      );
    }
    throw new InputError(this.operation, this.issues);
  }
}

export function describeType(value: unknown): string {
  const type = typeOf(value)!;
  return type === 'other' ? 'of another type' : type === 'boolean' ? 'a boolean' : NOUNS[type];
}

function idOf(path: readonly Key[]): string {
  return path.map(String).join('\0');
}

function overlap(first: readonly Key[], second: readonly Key[]): boolean {
  return first.every((key, depth) => depth >= second.length || String(key) === String(second[depth]));
}

function validate(schema: StandardSchema, data: object): SchemaResult {
  let result: SchemaResult | Promise<SchemaResult>;
  try {
    result = schema['~standard'].validate(data);
  } catch (error) {
    // The error is not passed on, since it may hold the input.
    return {
      issues: [
        {
          message: `the schema threw ${isObject(error) ? (error as Error).name : 'a value'}; have it report an issue`,
        },
      ],
    };
  }
  if (!('then' in result)) return result;
  result.then(undefined, () => {});
  throw new TypeError(
    'The schema must validate synchronously, and gave a promise; a refinement or transform in it is async, or threw',
  );
}
