import type { Export } from '../data/copies/budget.js';
import type { OmitTest } from '../data/copies/omit.js';
import { cycle, pathOf, type Walk } from '../data/copies/walk.js';
import { JsonError } from '../internal/errors.js';
import { timeOf } from '../internal/kinds/builtins.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import { HIDDEN_CONTENT, hidesAllContent } from '../internal/kinds/instance-data.js';
import { kindOf } from '../internal/kinds/kinds.js';
import { isRawJson } from '../internal/kinds/plain-handles.js';
import { isObject, type Key, type Method, remember } from '../internal/objects.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { isNative } from '../internal/source-text.js';
import { TextBuilder } from '../internal/text-builder.js';
import { type Member, membersToWrite, textFormOf } from './forms.js';
import { applyToJson } from './to-json.js';

export const JSON_EXPORT: Export = { formOf: (source) => applyToJson(source, ''), output: 'json' };

/** Where the options of `stringify` take part. A container's `toString` has none, and so does not bundle them. */
export interface WriterHooks {
  readonly omits?: OmitTest | undefined;
  readonly replace?: ((this: unknown, key: string, value: unknown) => unknown) | undefined;
  /** Gives what is written for a link back to an ancestor. */
  readonly onCycle?: ((value: object, path: Key[], ancestorPath: Key[]) => unknown) | undefined;
  readonly moreMembers?: ((value: object, source: object, kind: Kind) => Member[]) | undefined;
  /** Gives the members to write, in their order. */
  readonly select?: ((members: Member[], value: object, kind: Kind) => Member[]) | undefined;
}

/**
 * The result of `toJSON` is new each time, so only its owner can show a cycle. But a replacer or the method
 * itself may yet cut the link, as they may with `JSON.stringify`, so the owner has to come round this often.
 */
const MOST_ROUNDS = 8;

/**
 * Writes what the engine's `JSON.stringify` cannot. It reads through views and not around them,
 * so that no callback gets a writable source.
 */
export class Writer {
  private readonly text = new TextBuilder();
  /** For each object whose `toJSON` form is being written, the paths at which that began. */
  private readonly owners = new Map<unknown, Key[][]>();

  constructor(
    private readonly walk: Walk,
    private readonly indent: string,
    private readonly hooks: WriterHooks,
  ) {}

  run(value: unknown): string | undefined {
    return this.walk.run(value, () =>
      this.write({ '': value }, '', value, '', '\n') ? this.text.toString() : undefined,
    );
  }

  /** Writes `prefix` and the value, or nothing if JSON leaves such a value out. */
  private write(holder: object, key: Key, original: unknown, prefix: string, newline: string): boolean {
    const { replace, onCycle } = this.hooks;
    const form = applyToJson(original, key);
    let value = replace === undefined ? form : replace.call(holder, String(key), form);
    let owner = form !== original && isObject(value) ? unwrap(original) : undefined;
    const ancestorPath = onCycle && this.pathBackTo(unwrap(value), value === form ? owner : undefined);
    if (ancestorPath !== undefined) {
      const substitute = onCycle!(original as object, this.walk.pathTo(key), ancestorPath);
      value = applyToJson(substitute, key);
      owner = value === substitute ? undefined : unwrap(substitute);
    }

    if (value === null && form === null && isInvalidDate(original)) {
      throw this.refusal(key, 'it is an invalid Date; use null or a string');
    }
    const source = unwrap(value);
    if (source === undefined || typeof source === 'function' || typeof source === 'symbol') return false;
    this.text.add(prefix);
    if (!isObject(source)) {
      this.text.add(this.scalar(source, key));
      return true;
    }
    const rounds = owner === undefined || owner === source ? undefined : this.beginRound(owner, key);
    this.writeObject(value as object, source, key, newline);
    rounds?.pop();
    if (rounds?.length === 0) this.owners.delete(owner);
    return true;
  }

  /** The path of the ancestor that a link leads back to, if it does. */
  private pathBackTo(source: unknown, owner: unknown): Key[] | undefined {
    if (!isObject(source)) return undefined;
    const step = this.walk.levelOf(source);
    return step === undefined ? this.owners.get(owner)?.[0] : pathOf(step);
  }

  private beginRound(owner: unknown, key: Key): Key[][] {
    const rounds = remember(this.owners, owner, () => []);
    rounds.push(this.walk.pathTo(key));
    if (rounds.length > MOST_ROUNDS) throw cycle(this.walk.operation, rounds[1]!);
    return rounds;
  }

  private scalar(value: unknown, key: Key): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'number' && !Number.isFinite(value)) {
      throw this.refusal(key, 'JSON holds only finite numbers; use null or a string');
    }
    return String(value);
  }

  /** `value` may be a view of `source`. */
  private writeObject(value: object, source: object, key: Key, newline: string): void {
    const kind = kindOf(source);
    if (kind === 'boxed') return this.text.add(this.scalar(source.valueOf(), key));
    const text = textFormOf(source, kind);
    if (text !== undefined) return this.text.add(JSON.stringify(text));
    if (isRawJson(source)) return this.text.add(source.rawJSON);

    const isArray = kind === 'set' || Array.isArray(source);
    const items = (kind === 'set' ? [...(value as Set<unknown>)] : isArray ? value : []) as unknown[];
    const members = isArray ? [] : this.membersOf(value, source, kind, key);
    const inner = newline + this.indent;
    const lead = this.indent === '' ? '' : inner;
    let count = 0;
    this.walk.enter(source, key, items.length + members.length);
    this.text.add(isArray ? '[' : '{');
    for (let index = 0; index < items.length; index++) {
      if (this.hooks.omits?.(index, this.walk)) continue;
      const prefix = (count++ > 0 ? ',' : '') + lead;
      if (!this.write(value, index, items[index], prefix, inner)) this.text.add(`${prefix}null`);
    }
    for (const [name, read] of members) {
      if (this.hooks.omits?.(name, this.walk)) continue;
      const prefix = `${count > 0 ? ',' : ''}${lead}${JSON.stringify(name)}:${lead && ' '}`;
      if (this.write(value, name, read(), prefix, inner)) count++;
    }
    this.text.add((count > 0 && lead ? newline : '') + (isArray ? ']' : '}'));
    this.walk.leave();
  }

  private membersOf(value: object, source: object, kind: Kind, key: Key): Member[] {
    const { moreMembers, select } = this.hooks;
    const members = membersToWrite(value, source, kind);
    if (members === undefined) {
      const reason = 'the keys of a Map must be primitives that stay distinct as strings';
      throw this.refusal(key, `${reason}; write it as [...map]`);
    }
    if (kind !== 'map' && kind !== 'headers' && moreMembers) {
      members.push(...moreMembers(value, source, kind));
    }
    if (members.length === 0 && hidesAllContent(source, kind)) throw this.refusal(key, HIDDEN_CONTENT);
    return select?.(members, value, kind) ?? members;
  }

  private refusal(key: Key, reason: string): JsonError {
    return new JsonError(this.walk.operation, this.walk.pathTo(key), reason);
  }
}

/** Its `toJSON` gives `null`. A subclass with a `toJSON` of its own may mean that. */
function isInvalidDate(value: unknown): boolean {
  if (kindOf(value) !== 'date') return false;
  const date = unwrap(value) as Date;
  return isNative(date.toJSON as Method) && Number.isNaN(timeOf(date));
}
