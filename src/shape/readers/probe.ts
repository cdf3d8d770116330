import { attempt } from '../../values/private-state.js';
import type { Description, SchemaNode, SchemaReader } from './description.js';

// A schema that says nothing about itself still shows its keys, by reading them from a value that records each read.

const MAX_DEPTH = 8;
const MAX_PLACES = 20_000;
/** Each round finds the items of one more level of lists. */
const ROUNDS = 4;

/** What any code may read to learn what a value is. */
const NO_KEY = /^(then|catch|toJSON|length|size|\d+)$/;

/** What the schema has done with the value at one place. */
class Trace {
  readonly fields = new Map<string, Trace>();
  listsKeys = false;
  /** Set where a list was offered. */
  item: Trace | undefined;

  get isObject(): boolean {
    return this.fields.size > 0 || this.listsKeys;
  }
}

class Round {
  private readonly visited: Trace[] = [];

  /** A value that records into `trace`, and answers each read with more of itself. */
  recorder(trace: Trace, depth: number): unknown {
    if (depth > MAX_DEPTH || this.visited.length > MAX_PLACES) return undefined;
    this.visited.push(trace);
    if (trace.item !== undefined) return [this.recorder(trace.item, depth + 1)];

    const isKey = (key: string | symbol): key is string =>
      typeof key === 'string' && !NO_KEY.test(key) && !(key in Object.prototype);
    const read = (target: object, key: string | symbol): unknown => {
      if (!isKey(key)) return Reflect.get(target, key);
      if (!trace.fields.has(key)) trace.fields.set(key, new Trace());
      return this.recorder(trace.fields.get(key)!, depth + 1);
    };
    return new Proxy(
      {},
      {
        get: read,
        has: (_target, key) => isKey(key),
        getOwnPropertyDescriptor: (target, key) =>
          isKey(key) ? { value: read(target, key), enumerable: true, configurable: true } : undefined,
        ownKeys() {
          trace.listsKeys = true;
          return [];
        },
      },
    );
  }

  /** Where the schema showed no interest in an object, the next round offers a list. */
  prepareNext(): void {
    for (const trace of this.visited) if (!trace.isObject) trace.item ??= new Trace();
  }
}

export function probe(validate: (value: unknown) => unknown): SchemaReader {
  const root = new Trace();
  for (let count = 0; count < ROUNDS; count++) {
    const round = new Round();
    const result = attempt(validate, root, round.recorder(root, 0));
    // The program's own refinements may see the value, and may fail on it.
    Promise.resolve(result).catch(() => {});
    round.prepareNext();
  }
  return { root, describe, isProbed: true };
}

const UNSEEN = /* @__PURE__ */ new Trace();

function describe(node: SchemaNode): Description {
  const trace = node as Trace;
  return {
    isVague: true,
    hidesDefault: true,
    fields: Object.fromEntries(trace.fields),
    // A schema that stops at its first issue has not shown all its keys.
    otherFields: trace.isObject ? UNSEEN : undefined,
    otherItems: trace.item?.isObject ? trace.item : undefined,
  };
}
