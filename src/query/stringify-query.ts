import { Walk } from '../data/copies/walk.js';
import { fieldsOfForm } from '../data/flat/parameter-tree.js';
import { timeOf } from '../internal/kinds/builtins.js';
import { hidesAllContent } from '../internal/kinds/instance-data.js';
import { isCollectionKind, kindOf } from '../internal/kinds/kinds.js';
import { childrenOf, isForm } from '../internal/kinds/records.js';
import { isSecret } from '../internal/kinds/secret.js';
import { isObject, isReference, type Key } from '../internal/objects.js';
import { checkedOptions, FLAG, type OptionRules } from '../internal/options.js';
import { entryKey } from '../internal/path-node.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { TextBuilder } from '../internal/text-builder.js';
import { applyToJson } from '../json/to-json.js';
import { JSON_EXPORT } from '../json/writer.js';
import { LISTS_OPTION, type ListStyle } from './query-input.js';

/**
 * Options of `stringifyQuery`.
 *
 * @example
 * const options: StringifyQueryOptions = { lists: 'repeat' };
 * stringifyQuery({ tags: ['a', 'b'] }, options); // => 'tags=a&tags=b'
 */
export interface StringifyQueryOptions {
  /**
   * How to write an array of single values: `'indexes'` gives `a[0]=x&a[1]=y`, `'repeat'` gives `a=x&a=y`, and
   * `'comma'` gives `a=x,y`. Default `'indexes'`.
   */
  lists?: ListStyle;
  /** Writes an empty array as `a[]` and `null` as `a`, with no `=`. Give `parseQuery` the same option. */
  keepEmpty?: boolean;
}

const WRITING_OPTIONS: OptionRules<StringifyQueryOptions> = { lists: LISTS_OPTION, keepEmpty: FLAG };

interface Pair {
  readonly name: string;
  /** Nothing for a name that stands alone. */
  readonly encoded: string | undefined;
  readonly key: Key;
}

// Why a query would not read back as the same data.
const NO_TEXT = 'a query cannot hold this value; convert it to a string';
const BAD_NAME = 'a name that is empty or has a bracket cannot be read back; rename it';
const HALF_A_PAIR = 'it has half a surrogate pair, which UTF-8 cannot hold; use toWellFormed()';
const ONE_EMPTY_ITEM = "one empty item would be read back as none; use lists: 'indexes'";
const COMMA_IN_ITEM = "it has a comma, and would be read back as two; use lists: 'repeat'";
const NULL_ITEM = "null would be read back as an empty string; use lists: 'indexes'";

class QueryWriter {
  readonly text = new TextBuilder();
  readonly walk = new Walk('write a query of', {}, JSON_EXPORT);
  private count = 0;
  /** The pairs of the list that is being written, until it shows whether all its items are single values. */
  private held: Pair[] | undefined;

  constructor(
    private readonly lists: ListStyle,
    private readonly keepsEmpty: boolean,
  ) {}

  write(value: unknown, key: Key, name: string): void {
    const source = unwrap(value);
    if (source === undefined) return;
    if (source === null && this.keepsEmpty) return this.writePair(name, undefined, key);
    if (!isObject(source)) return this.writePair(name, this.textOf(source, key), key);
    if (isSecret(source)) throw this.walk.refusal(key, 'it is a secret; call reveal() to send it');
    const kind = kindOf(source);
    if (kind === 'date') return this.write(new Date(timeOf(source as Date)).toJSON() ?? NaN, key, name);
    if (kind === 'boxed') return this.write(source.valueOf(), key, name);
    const form = kind === 'binary' ? source : unwrap(applyToJson(source, key));
    if (form !== source) return this.walk.replacing(key, () => this.write(form, key, name));
    if (kind === 'params') return this.write(String(source), key, name);
    const hasChildren = isCollectionKind(kind) || (kind === 'instance' && !hidesAllContent(source, kind));
    if (!hasChildren) throw this.walk.refusal(key, NO_TEXT);

    this.walk.enter(source, key, Array.isArray(source) ? source.length : 0);
    if (kind === 'array' || kind === 'set') this.writeList(source as Set<unknown>, key, name);
    else for (const [field, child] of childrenOf(source)!) this.writeField(field, child, name);
    this.walk.leave();
  }

  private writeList(items: Set<unknown> | unknown[], key: Key, name: string): void {
    // Below an index, a repeated name would be read as one value.
    const hasIndexes = this.lists === 'indexes' || name === '' || /%5B\d+%5D$/.test(name);
    if (hasIndexes) return this.writeItems(items, name);
    const outer = this.held;
    const pairs: Pair[] = [];
    this.held = pairs;
    this.writeItems(items, name);
    this.held = outer;
    const areSingle = pairs.every((pair, index) => pair.name === `${name}%5B${index}%5D`);
    for (const pair of areSingle && pairs.length > 0 ? this.restyled(pairs, key, name) : pairs) {
      this.emit(pair);
    }
  }

  private restyled(items: Pair[], key: Key, name: string): Pair[] {
    const first = items[0]!;
    if (items.length === 1 && !first.encoded) throw this.walk.refusal(first.key, ONE_EMPTY_ITEM);
    if (this.lists === 'repeat') return items.map((item) => ({ ...item, name }));
    const unfit = items.find(({ encoded }) => encoded?.includes('%2C') ?? true);
    if (unfit) throw this.walk.refusal(unfit.key, unfit.encoded === undefined ? NULL_ITEM : COMMA_IN_ITEM);
    return [{ name, key, encoded: items.map(({ encoded }) => encoded).join(',') }];
  }

  /** The numbers count only what is written, since a gap would be read as an object. */
  private writeItems(items: Set<unknown> | unknown[], name: string): void {
    let position = 0;
    let written = 0;
    items.forEach((item: unknown) => {
      const before = this.count;
      this.write(item, position++, name === '' ? `${written}` : `${name}%5B${written}%5D`);
      if (this.count > before) written++;
    });
    if (written === 0 && this.keepsEmpty && name !== '') this.writePair(`${name}%5B%5D`, undefined, '');
  }

  private writeField(field: unknown, value: unknown, name: string): void {
    if (unwrap(value) === undefined) return;
    const key = entryKey(field);
    const text = this.textOf(field, key);
    if (text === '' || /[[\]]/.test(text)) throw this.walk.refusal(key, BAD_NAME);
    this.write(value, key, name === '' ? this.encode(text, key) : `${name}%5B${this.encode(text, key)}%5D`);
  }

  private writePair(name: string, text: string | undefined, key: Key): void {
    if (name === '') throw new TypeError('stringifyQuery takes an object; put a single value under a key');
    const encoded = text && this.encode(text, key);
    const isTooLong = this.walk.budget.spendKey(name, encoded?.length) !== undefined;
    this.walk.check(isTooLong ? 'the query is too long; send it as JSON' : undefined, key);
    this.count++;
    this.emit({ name, encoded, key });
  }

  private emit(pair: Pair): void {
    if (this.held !== undefined) this.held.push(pair);
    else this.text.add(pair.encoded === undefined ? `&${pair.name}` : `&${pair.name}=${pair.encoded}`);
  }

  private textOf(value: unknown, key: Key): string {
    const hasText = typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'symbol';
    if (!hasText || isReference(value)) throw this.walk.refusal(key, NO_TEXT);
    return String(value ?? '');
  }

  private encode(text: string, key: Key): string {
    try {
      return encodeURIComponent(text);
    } catch {
      throw this.walk.refusal(key, HALF_A_PAIR);
    }
  }
}

/**
 * Writes a query string with brackets, which `parseQuery`, qs and PHP can read.
 *
 * @throws PathError for what could not be read back: NaN, binary data, a function, a secret, or a name that is empty or
 * has a bracket.
 * @throws CycleError if the data contains itself.
 * @throws LimitError if the query is too long.
 * @example
 * stringifyQuery({ price: { min: 10 }, tags: ['a'] }); // => 'price%5Bmin%5D=10&tags%5B0%5D=a'
 * stringifyQuery({ tags: ['a', 'b'] }, { lists: 'comma' }); // => 'tags=a,b'
 */
export function stringifyQuery(data: object, options?: StringifyQueryOptions): string;
/** For `records.map(stringifyQuery)`, whose second argument is no options. */
export function stringifyQuery(data: object): string;
export function stringifyQuery(data: object, options?: StringifyQueryOptions): string {
  const { lists = 'indexes', keepEmpty = false } = checkedOptions('stringifyQuery', options, WRITING_OPTIONS);
  const writer = new QueryWriter(lists, keepEmpty);
  return writer.walk.run(data, () => {
    writer.write(isForm(data) ? fieldsOfForm(data) : data, '', '');
    return writer.text.toString().slice(1);
  });
}
