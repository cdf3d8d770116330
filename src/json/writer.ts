import { JsonError } from '../core/errors.js';
import { isCollectionKind, type Kind, kindOf } from '../values/kinds.js';
import { isObject, isReference, type Key, methodOf } from '../core/objects.js';
import { Walk } from '../core/walk.js';
import { unwrap } from '../core/wrapper.js';
import { omitTest, type OmitTest } from '../tree/omit.js';
import { membersOf, type Subject } from './json-members.js';
import { indentOf, type StringifyOptions } from './stringify-options.js';
import { TextBuilder } from './text-builder.js';

function isWrittenWhole(source: object, kind: Kind): boolean {
  const hasChildren = isCollectionKind(kind) || kind === 'instance';
  return hasChildren && methodOf(source, 'toJSON') === undefined;
}

/**
 * Writes what the engine's `JSON.stringify` cannot. It reads through views and not around them,
 * so that no callback gets a writable source.
 */
export class Writer {
  private readonly text = new TextBuilder();
  private readonly indent: string;
  private readonly isOmitted: OmitTest | undefined;
  private readonly walk: Walk;

  constructor(
    operation: string,
    private readonly options: StringifyOptions,
  ) {
    this.indent = indentOf(options.space);
    this.isOmitted = omitTest(options.omit);
    this.walk = new Walk(operation, options, this.isOmitted || options.replacer ? undefined : isWrittenWhole);
  }

  run(value: unknown): string | undefined {
    return this.walk.run(() =>
      this.write({ '': value }, '', value, '', '\n') ? this.text.toString() : undefined,
    );
  }

  /** Writes `prefix` and the value, or nothing if JSON leaves such a value out. */
  private write(holder: object, key: Key, original: unknown, prefix: string, newline: string): boolean {
    let value = this.convert(holder, key, original);
    let identity = this.identityOf(original, value);
    const { circular } = this.options;
    if (identity !== undefined && circular !== undefined && this.walk.isInside(identity)) {
      if (circular === 'omit') return false;
      const substitute = circular(
        original as object,
        this.walk.pathTo(key),
        this.walk.pathToAncestor(identity),
      );
      value = settle(substitute, key);
      identity = this.identityOf(substitute, value);
    }

    const source = unwrap(value);
    if (source === undefined || typeof source === 'function' || typeof source === 'symbol') return false;
    this.text.add(prefix);
    if (!isObject(source)) this.text.add(this.scalar(source, key));
    else this.writeObject({ face: value as object, source, kind: kindOf(source), key }, identity!, newline);
    return true;
  }

  private convert(holder: object, key: Key, original: unknown): unknown {
    const { replacer } = this.options;
    const value = settle(original, key);
    return typeof replacer === 'function' ? replacer.call(holder, String(key), value) : value;
  }

  /** What shows a cycle. The result of `toJSON` is new each time, so its owner stands for it. */
  private identityOf(original: unknown, value: unknown): object | undefined {
    const source = unwrap(value);
    if (!isObject(source)) return undefined;
    const owner = unwrap(original);
    const isOwnersForm =
      isObject(owner) && !this.walk.isInside(source) && methodOf(owner, 'toJSON') !== undefined;
    return isOwnersForm ? owner : source;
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

  private writeObject(subject: Subject, identity: object, newline: string): void {
    const { face, source, kind, key } = subject;
    if (kind === 'boxed') return this.text.add(this.scalar(source.valueOf(), key));
    if (kind === 'params') return this.text.add(JSON.stringify(String(source)));
    if (isRawJson(source)) return this.text.add(source.rawJSON);

    const isArray = kind === 'set' || Array.isArray(source);
    const members = isArray ? [] : membersOf(subject, this.options, this.walk);
    const inner = newline + this.indent;
    const lead = this.indent === '' ? '' : inner;
    let count = 0;
    this.walk.enter(identity, key);
    this.text.add(isArray ? '[' : '{');
    let index = 0;
    for (const item of isArray ? (face as Iterable<unknown>) : []) {
      if (!this.isOmitted?.(index, this.walk)) {
        const prefix = (count++ > 0 ? ',' : '') + lead;
        if (!this.write(face, index, item, prefix, inner)) this.text.add(`${prefix}null`);
      }
      index++;
    }
    for (const [name, read] of members) {
      if (this.isOmitted?.(name, this.walk)) continue;
      const prefix = `${count > 0 ? ',' : ''}${lead}${JSON.stringify(name)}:${lead && ' '}`;
      if (this.write(face, name, read(), prefix, inner)) count++;
    }
    this.text.add((count > 0 && lead ? newline : '') + (isArray ? ']' : '}'));
    this.walk.leave();
  }
}

/** Applies `toJSON`, which also turns a placeholder into what it stands for. */
export function settle(value: unknown, key: Key): unknown {
  const canConvert = isReference(value) || typeof value === 'bigint';
  const toJSON = canConvert ? methodOf(Object(value), 'toJSON') : undefined;
  if (toJSON === undefined) return value;
  // Bun alone gives these two a toJSON, and the text must not depend on the runtime.
  const source = unwrap(value);
  const kind = isObject(source) ? kindOf(source) : undefined;
  return kind === 'params' || kind === 'headers' ? value : toJSON.call(value, String(key));
}

function isRawJson(value: object): value is { rawJSON: string } {
  return (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) === true;
}
