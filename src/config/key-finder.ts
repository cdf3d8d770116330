import { MAX_DEPTH } from '../core/limits.js';
import { type Key, ownValue } from '../core/objects.js';
import type { Shape } from '../input/wanted.js';
import { isList, isRecord } from '../values/records.js';
import { lettersOf, NameIndex } from './name-index.js';

/** How well a name fits a path, best first. */
const [EXACT, RUN_TOGETHER, NEW_KEY] = [0, 1, 2];

export interface Match {
  readonly path: Key[];
  readonly shape: Shape;
  readonly rank: number;
}

const withoutLead = (name: string): string => name.replace(/^[_-]+/, '');

/** Finds the paths that a variable's name stands for, below one place of the configuration. */
export class KeyFinder {
  private index: NameIndex | undefined;
  private readonly children = new Map<Key, KeyFinder>();
  private takesNewKeys: boolean | undefined;

  /** `current` is what the earlier layers gave, whose keys are known too. */
  constructor(
    private readonly shape: Shape,
    private readonly current: unknown,
    private readonly path: Key[] = [],
    private readonly isBelowNewKey = false,
  ) {}

  /** The best matches. More than one is an ambiguity. */
  find(name: string): Match[] {
    const matches = this.matches(withoutLead(name), EXACT);
    const best = Math.min(...matches.map(({ rank }) => rank));
    return matches.filter(({ rank }) => rank === best);
  }

  /** A path that the name would fit, but for a slip in one of its keys. */
  findNear(name: string): Key[] | undefined {
    for (const { letters, rest, isWholeWord } of this.splits(withoutLead(name))) {
      if (!isWholeWord) continue;
      for (const key of rest === '' ? [] : this.keysNamed(letters)) {
        const path = this.child(key).findNear(rest);
        if (path !== undefined) return path;
      }
      for (const key of this.names.near(letters)) {
        const [match] = this.child(key).matches(rest, EXACT);
        if (match !== undefined) return match.path;
      }
    }
    return undefined;
  }

  private matches(name: string, rank: number): Match[] {
    if (name === '') return this.path.length === 0 ? [] : [{ path: this.path, shape: this.shape, rank }];
    if (this.path.length >= MAX_DEPTH) return [];
    const found = this.splits(name).flatMap(({ letters, rest, isWholeWord }) =>
      (isWholeWord ? this.keysNamed(letters) : this.names.exact(letters)).flatMap((key) =>
        this.child(key).matches(rest, Math.max(rank, isWholeWord ? EXACT : RUN_TOGETHER)),
      ),
    );
    if (found.length > 0 || rank === RUN_TOGETHER || !this.isOpen) return found;
    const [level] = name.split('__', 1) as [string];
    const key = level.toLowerCase();
    const rest = withoutLead(name.slice(level.length));
    // A known key that takes nothing below it is not made anew under another spelling.
    if (this.names.exact(lettersOf(key)).length > 0) return [];
    return new KeyFinder(this.shape.child(key), undefined, [...this.path, key], true).matches(rest, NEW_KEY);
  }

  /** Each way to cut a first key off the name. None crosses `__`. */
  private splits(name: string): { letters: string; rest: string; isWholeWord: boolean }[] {
    const splits = [];
    const level = name.split('__', 1)[0]!;
    for (let end = 1, letters = ''; end <= level.length && letters.length < this.names.longest + 10; end++) {
      const letter = lettersOf(level[end - 1]!);
      letters += letter;
      const isWholeWord = lettersOf(level.charAt(end)) === '';
      if (letter !== '') splits.push({ letters, rest: withoutLead(name.slice(end)), isWholeWord });
    }
    return splits;
  }

  private keysNamed(letters: string): Key[] {
    const isIndex = /^\d{1,9}$/.test(letters) && (this.shape.wants('list') || isList(this.current));
    return isIndex ? [Number(letters)] : this.names.exact(letters);
  }

  private get names(): NameIndex {
    return (this.index ??= new NameIndex([
      ...this.shape.keys(),
      ...(isRecord(this.current) ? Object.keys(this.current) : []),
    ]));
  }

  private get isOpen(): boolean {
    const isEmpty = (): boolean =>
      this.isBelowNewKey || (isRecord(this.current) && Object.keys(this.current).length === 0);
    return (this.takesNewKeys ??= this.shape.isUnknown ? isEmpty() : this.shape.isOpen);
  }

  private child(key: Key): KeyFinder {
    let child = this.children.get(key);
    if (child === undefined) {
      const current =
        isRecord(this.current) || isList(this.current) ? ownValue(this.current, key) : undefined;
      this.children.set(key, (child = new KeyFinder(this.shape.child(key), current, [...this.path, key])));
    }
    return child;
  }
}
