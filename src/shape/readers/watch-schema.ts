import { attempt } from '../../core/calls.js';
import { dataDescriptor, remember } from '../../core/objects.js';
import { pathOfIssue, type SchemaIssue, type SchemaResult } from '../standard-schema.js';
import type { Description, SchemaNode, SchemaReader } from './description.js';

// A schema that says nothing about itself can still be watched. It gets values that record which keys it reads,
// and the paths of its issues show where it takes an object or an array.

const MAX_DEPTH = 8;
const MAX_VALUES = 20_000;
/** Each round finds the items of one more level of arrays and records. */
const ROUNDS = 6;

/** What any code may read to learn what a value is. */
const NO_KEY = /^(then|catch|toJSON|length|size|\d+)$/;
const RECORD_KEY = 'any key';

/** What the schema has done with the value at one path. */
class Trace {
  readonly fields = new Map<string, Trace>();
  listsKeys = false;
  /** Whether the latest round had an issue at this very path, and one below it. */
  isRefused = false;
  isEntered = false;
  /** Set once it is clear that this is no object. From then on it gets an array. */
  item: Trace | undefined;

  /** A schema also reads a value that it refuses, to print it. */
  get isTaken(): boolean {
    return this.isEntered || !this.isRefused;
  }
}

/** A value that records into `trace`, and answers each read with more of its kind. */
function recorder(trace: Trace, depth: number, visited: Trace[]): unknown {
  if (depth > MAX_DEPTH || visited.length > MAX_VALUES) return undefined;
  visited.push(trace);
  if (trace.item !== undefined) return [recorder(trace.item, depth + 1, visited)];

  const isKey = (key: string | symbol): key is string =>
    typeof key === 'string' && !NO_KEY.test(key) && !(key in Object.prototype);
  const read = (target: object, key: string | symbol): unknown => {
    if (!isKey(key)) return Reflect.get(target, key);
    const field = remember(trace.fields, key, () => new Trace());
    return recorder(field, depth + 1, visited);
  };
  const traps: ProxyHandler<object> = {
    get: read,
    has: (_target, key) => isKey(key),
    getOwnPropertyDescriptor: (target, key) => (isKey(key) ? dataDescriptor(read(target, key)) : undefined),
    ownKeys() {
      trace.listsKeys = true;
      return trace.fields.has(RECORD_KEY) ? [RECORD_KEY] : [];
    },
  };
  return new Proxy({}, traps);
}

function learnFrom(issues: readonly SchemaIssue[], root: Trace, visited: Trace[]): void {
  for (const trace of visited) trace.isRefused = trace.isEntered = false;
  for (const issue of issues) {
    let trace: Trace | undefined = root;
    for (const key of pathOfIssue(issue)) {
      if (trace !== undefined) trace.isEntered = true;
      trace = trace?.item ?? trace?.fields.get(String(key));
    }
    if (trace !== undefined) trace.isRefused = true;
  }
  for (const trace of visited) {
    if (trace.item !== undefined || (trace.isTaken && trace.fields.size > 0)) continue;
    if (trace.isTaken && trace.listsKeys) trace.fields.set(RECORD_KEY, new Trace());
    else trace.item = new Trace();
  }
}

export function watchSchema(validate: (value: unknown) => unknown): SchemaReader {
  const root = new Trace();
  for (let count = 0; count < ROUNDS; count++) {
    const visited: Trace[] = [];
    const result = attempt(() => validate(recorder(root, 0, visited))) as SchemaResult | undefined;
    // The program's own refinements may see the value, and may fail on it.
    Promise.resolve(result).catch(() => {});
    learnFrom(result?.issues ?? [], root, visited);
  }
  return { root, describe: describeTrace, isWatched: true };
}

function describeTrace(node: SchemaNode): Description {
  const { fields, item, isTaken } = node as Trace;
  if (item !== undefined) return { hidesDefault: true, fields: {}, otherItems: isTaken ? item : undefined };
  const { [RECORD_KEY]: entry, ...named } = Object.fromEntries(fields);
  // A schema that stops at its first issue, or at the tag of a union, has not shown all its keys.
  return { hidesDefault: true, fields: named, otherFields: entry ?? new Trace() };
}
