import { JsonError } from '../core/errors.js';
import { isObject, isReference, type Key, methodOf } from '../core/objects.js';
import { TextBuilder } from '../core/text-builder.js';
import { cycle, Walk } from '../core/walk.js';
import { unwrap } from '../proxy/unwrap.js';
import { type OmitTest, omitTest } from '../tree/omit.js';
import { JSON_FORECAST } from '../values/children.js';
import { isRawJson } from '../values/handles.js';
import { kindOf } from '../values/kinds.js';
import { membersOf, type Subject } from './json-members.js';
import { indentOf, type StringifyOptions } from './stringify-options.js';

/**
 * The result of `toJSON` is new each time, so only its owner can show a cycle. But a replacer or the method
 * itself may yet cut the link, as they may with `JSON.stringify`, so the owner has to come round this often.
 */
const MAX_ROUNDS = 8;

/**
 * Writes what the engine's `JSON.stringify` cannot. It reads through views and not around them,
 * so that no callback gets a writable source.
 */
export class Writer {
  private readonly text = new TextBuilder();
  private readonly indent: string;
  private readonly isOmitted: OmitTest | undefined;
  private readonly walk: Walk;
  /** For each object whose `toJSON` form is being written, the paths at which that began. */
  private readonly owners = new Map<unknown, Key[][]>();

  constructor(
    operation: string,
    private readonly options: StringifyOptions,
  ) {
    this.indent = indentOf(options.space);
    this.isOmitted = omitTest(options.omit);
    this.walk = new Walk(
      operation,
      options,
      this.isOmitted || options.replacer ? { possible: JSON_FORECAST.possible } : JSON_FORECAST,
    );
  }

  run(value: unknown): string | undefined {
    return this.walk.run(() =>
      this.write({ '': value }, '', value, '', '\n') ? this.text.toString() : undefined,
    );
  }

  /** Writes `prefix` and the value, or nothing if JSON leaves such a value out. */
  private write(holder: object, key: Key, original: unknown, prefix: string, newline: string): boolean {
    const { replacer, circular } = this.options;
    let form = applyToJson(original, key);
    let value = typeof replacer === 'function' ? replacer.call(holder, String(key), form) : form;
    let owner = form !== original && isObject(value) ? unwrap(original) : undefined;
    const ancestorPath = circular && this.pathBackTo(unwrap(value), value === form ? owner : undefined);
    if (ancestorPath !== undefined) {
      if (circular === 'omit') return false;
      const substitute = circular!(original as object, this.walk.pathTo(key), ancestorPath);
      value = form = applyToJson(substitute, key);
      owner = form === substitute ? undefined : unwrap(substitute);
    }

    const source = unwrap(value);
    if (source === undefined || typeof source === 'function' || typeof source === 'symbol') return false;
    this.text.add(prefix);
    if (!isObject(source)) {
      this.text.add(this.scalar(source, key));
      return true;
    }
    const rounds = owner === undefined || owner === source ? undefined : this.beginRound(owner, key);
    this.writeObject({ proxy: value as object, source, kind: kindOf(source), key }, newline);
    rounds?.pop();
    if (rounds?.length === 0) this.owners.delete(owner);
    return true;
  }

  /** The path of the ancestor that a link leads back to, if it does. */
  private pathBackTo(source: unknown, owner: unknown): Key[] | undefined {
    if (!isObject(source)) return undefined;
    return this.walk.isInside(source) ? this.walk.pathToAncestor(source) : this.owners.get(owner)?.[0];
  }

  private beginRound(owner: unknown, key: Key): Key[][] {
    const rounds = this.owners.get(owner) ?? [];
    if (rounds.push(this.walk.pathTo(key)) > MAX_ROUNDS) throw cycle(this.walk.operation, rounds[1]!);
    this.owners.set(owner, rounds);
    return rounds;
  }

  private scalar(value: unknown, key: Key): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'number' && !Number.isFinite(value)) {
      throw new JsonError(
        this.walk.operation,
        this.walk.pathTo(key),
        'JSON holds only finite numbers; use null or a string',
      );
    }
    return String(value);
  }

  private writeObject(subject: Subject, newline: string): void {
    const { proxy, source, kind, key } = subject;
    if (kind === 'boxed') return this.text.add(this.scalar(source.valueOf(), key));
    if (kind === 'params') return this.text.add(JSON.stringify(String(source)));
    if (isRawJson(source)) return this.text.add(source.rawJSON);

    const isArray = kind === 'set' || Array.isArray(source);
    const members = isArray ? [] : membersOf(subject, this.options, this.walk);
    const inner = newline + this.indent;
    const lead = this.indent === '' ? '' : inner;
    let count = 0;
    this.walk.enter(source, key);
    this.text.add(isArray ? '[' : '{');
    let index = 0;
    for (const item of isArray ? (proxy as Iterable<unknown>) : []) {
      if (!this.isOmitted?.(index, this.walk)) {
        const prefix = (count++ > 0 ? ',' : '') + lead;
        if (!this.write(proxy, index, item, prefix, inner)) this.text.add(`${prefix}null`);
      }
      index++;
    }
    for (const [name, read] of members) {
      if (this.isOmitted?.(name, this.walk)) continue;
      const prefix = `${count > 0 ? ',' : ''}${lead}${JSON.stringify(name)}:${lead && ' '}`;
      if (this.write(proxy, name, read(), prefix, inner)) count++;
    }
    this.text.add((count > 0 && lead ? newline : '') + (isArray ? ']' : '}'));
    this.walk.leave();
  }
}

/** Applies `toJSON`, which also turns a placeholder into what it stands for. */
export function applyToJson(value: unknown, key: Key): unknown {
  const canConvert = isReference(value) || typeof value === 'bigint';
  const toJSON = canConvert ? methodOf(Object(value), 'toJSON') : undefined;
  if (toJSON === undefined) return value;
  // Bun alone gives these two a toJSON, and the text must not depend on the runtime.
  const source = unwrap(value);
  const kind = isObject(source) ? kindOf(source) : undefined;
  return kind === 'params' || kind === 'headers' ? value : toJSON.call(value, String(key));
}
