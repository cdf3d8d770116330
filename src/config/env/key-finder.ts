import { isRecord } from '../../internal/kinds/records.js';
import { MAX_DEPTH } from '../../internal/limits.js';
import { type Key, remember } from '../../internal/objects.js';
import { isSection } from '../../schema/conversion/missing-sections.js';
import { conversions, Text } from '../../schema/conversion/readings.js';
import type { Shape } from '../../schema/shape.js';
import { lettersOf, NameIndex } from '../name-index.js';
import { VARIABLE } from '../notations.js';

/** How well a name fits a path, best first. */
const [EXACT, RUN_TOGETHER, NEW_KEY] = [0, 1, 2];

interface Match {
  readonly path: Key[];
  readonly rank: number;
}

/** One way to cut a first key off a name. */
interface Split {
  readonly head: string;
  readonly letters: string;
  readonly rest: string;
  /** Whether it ends where a word does, and has no `__` in it. */
  readonly isWholeWord: boolean;
}

const withoutLead = (name: string): string => name.replace(/^[_-]+/, '');

/** Empty for a mark. Most names are ASCII, which needs no look at Unicode's tables. */
function letterAt(name: string, at: number): string {
  const character = name.charAt(at).toLowerCase();
  const isPlain = (character >= 'a' && character <= 'z') || (character >= '0' && character <= '9');
  return isPlain ? character : lettersOf(character);
}

/** A key such as `c__a`, whose variable has what looks like a step down in it. */
const HAS_DOUBLE_MARK = /[^\p{L}\p{N}]{2}/u;

/** A name in capitals gives a key in lower case. Any other keeps its spelling. */
const newKeyFor = (name: string): string => (name === name.toUpperCase() ? name.toLowerCase() : name);

const LONGEST_SPLIT_KEY = 200;

/** Whether `shape` is a section that cannot take this value as a whole, so that the variable must name a key in it. */
export function needsKeys(shape: Shape, value: unknown): boolean {
  const { schema } = shape;
  if (!isSection(shape) || schema?.preprocess !== undefined) return false;
  if (typeof value !== 'string') return !isRecord(value);
  if (value.trimStart().startsWith('{')) return false;
  // A union may have a single value beside the section, such as `false`.
  if (!schema?.isDescribed) return true;
  if (shape.wants('string') || schema.literals.includes(value)) return false;
  return conversions(new Text(value, VARIABLE), shape, schema).length === 0;
}

/** Whether `name` has the very spelling of each key in which `path` differs from its rivals. */
function isSpeltExactly(path: Key[], rivals: Key[][], name: string): boolean {
  const own = path.filter((key, depth) => rivals.some((rival) => rival[depth] !== key));
  return own.every((key) => typeof key === 'string' && `_${name}_`.includes(`_${key}_`));
}

/** Finds the paths that a variable's name stands for, below one path of the configuration. */
export class KeyFinder {
  private index: NameIndex | undefined;
  private readonly children = new Map<Key, KeyFinder>();
  private takesNewKeys: boolean | undefined;

  constructor(
    private readonly shape: Shape,
    private readonly hasPrefix: boolean,
    private readonly path: Key[] = [],
    private readonly isBelowNewKey = false,
  ) {}

  /** The paths that fit best. More than one is an ambiguity. */
  find(name: string, value: unknown): { paths: Key[][]; isNewKey: boolean } {
    const matches = this.matches(withoutLead(name), EXACT, value);
    const best = Math.min(...matches.map(({ rank }) => rank));
    const paths = matches.filter(({ rank }) => rank === best).map(({ path }) => path);
    const exact = paths.length > 1 ? paths.filter((path) => isSpeltExactly(path, paths, name)) : [];
    return { paths: exact.length === 1 ? exact : paths, isNewKey: best === NEW_KEY };
  }

  /** A path that the name would fit, but for a typo in one of its keys. */
  findNear(name: string): Key[] | undefined {
    for (const split of this.splits(withoutLead(name))) {
      if (!split.isWholeWord) continue;
      for (const key of split.rest === '' ? [] : this.keysFor(split)) {
        const path = this.child(key).findNear(split.rest);
        if (path !== undefined) return path;
      }
      for (const key of this.names.near(split.letters)) {
        const [match] = this.child(key).matches(split.rest, EXACT, '{');
        if (match !== undefined) return match.path;
      }
    }
    return undefined;
  }

  /** The path that the start of a name fits, and then the rest of the name. */
  findStart(name: string): Key[] {
    for (const split of this.splits(withoutLead(name))) {
      const [key] = split.isWholeWord ? this.keysFor(split) : [];
      if (key !== undefined) return this.child(key).findStart(split.rest);
    }
    return [...this.path, name];
  }

  private matches(name: string, rank: number, value: unknown): Match[] {
    if (name === '') return this.path.length === 0 ? [] : [{ path: this.path, rank }];
    if (this.path.length >= MAX_DEPTH) return [];
    const found: Match[] = [];
    for (const split of this.splits(name)) {
      const rankBelow = split.isWholeWord ? rank : Math.max(rank, RUN_TOGETHER);
      for (const key of this.keysFor(split)) {
        found.push(...this.child(key).matches(split.rest, rankBelow, value));
      }
    }
    if (found.length > 0 || rank === RUN_TOGETHER || !this.isOpen) return found;

    // A new key goes up to the next `__`, unless the value fits only if the key ends at a single `_`.
    const [level] = name.split('__', 1) as [string];
    const whole = this.belowNewKey(name, level.length, value);
    const shape = this.shape.child(newKeyFor(level));
    const isUnfit = level === name ? needsKeys(shape, value) : whole.length === 0;
    if (!isUnfit || shape.isUnknown || this.isBelowNewKey || level.length > LONGEST_SPLIT_KEY) return whole;
    const shorter = [...level.matchAll(/_/g)].flatMap(({ index }) => this.belowNewKey(name, index, value));
    return shorter.length > 0 ? shorter : whole;
  }

  private belowNewKey(name: string, end: number, value: unknown): Match[] {
    const key = newKeyFor(name.slice(0, end));
    // A known key that takes nothing below it is not made anew under another spelling.
    if (this.names.has(lettersOf(key))) return [];
    const below = new KeyFinder(this.shape.child(key), this.hasPrefix, [...this.path, key], true);
    return below.matches(withoutLead(name.slice(end)), NEW_KEY, value);
  }

  private splits(name: string): Split[] {
    const splits: Split[] = [];
    const longest = Math.max(this.names.longest + 2, name.search(/\D|$/));
    for (let end = 1, letters = ''; end <= name.length && letters.length < longest; end++) {
      const letter = letterAt(name, end - 1);
      if (letter === '') continue;
      letters += letter;
      const endsWord = letterAt(name, end) === '';
      // Without a prefix, the shell's `HOSTNAME` must not be taken for `host.name`.
      if (!endsWord && !(this.hasPrefix && this.names.has(letters))) continue;
      const head = name.slice(0, end);
      const isWholeWord = endsWord && !head.includes('__');
      splits.push({ head, letters, rest: withoutLead(name.slice(end)), isWholeWord });
    }
    return splits;
  }

  private keysFor({ head, letters, isWholeWord }: Split): Key[] {
    if (isWholeWord && this.shape.takesItems && /^\d+$/.test(head)) return [Number(head)];
    const keys = this.names.exact(letters);
    return head.includes('__') ? keys.filter((key) => HAS_DOUBLE_MARK.test(key)) : keys;
  }

  private get names(): NameIndex {
    this.index ??= new NameIndex(this.shape.keys());
    return this.index;
  }

  private get isOpen(): boolean {
    const { shape } = this;
    // A schema that cannot be inspected is only guessed to be open, which is no reason to take in the whole shell.
    const isShell = !this.hasPrefix && this.path.length === 0;
    const isGuess = isShell && shape.schema?.isIncomplete;
    this.takesNewKeys ??= (shape.isOpen && !isGuess) || (this.isBelowNewKey && shape.isUnknown);
    return this.takesNewKeys;
  }

  private child(key: Key): KeyFinder {
    const create = (): KeyFinder => new KeyFinder(this.shape.child(key), this.hasPrefix, [...this.path, key]);
    return remember(this.children, key, create);
  }
}
