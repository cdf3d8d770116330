import { type Key, toIndex } from '../../internal/objects.js';
import { isWildcard } from '../../internal/path-format.js';
import type { Shape } from '../../schema/shape.js';
import { lettersOf } from '../name-index.js';

/** One key of the patterns that start alike. */
class PatternNode {
  /** Who made the value here a secret, if it is one: the option `secrets`, or the layer that had a `Secret`. */
  readonly makers = new Set<string>();
  /** Who made a secret here or below. */
  readonly users = new Set<string>();
  readonly byKey = new Map<string | symbol, PatternNode>();
  /** Below an open object, where a variable gives a key another spelling than a file does. */
  readonly byLetters = new Map<string, PatternNode>();
  every: PatternNode | undefined;

  next(key: Key, isOpen: boolean): PatternNode {
    if (isWildcard(key)) {
      this.every ??= new PatternNode();
      return this.every;
    }
    const name = nameOf(key);
    const letters = isOpen && typeof name === 'string' ? lettersOf(name) : '';
    const node = this.byKey.get(name) ?? this.byLetters.get(letters) ?? new PatternNode();
    this.byKey.set(name, node);
    if (letters !== '') this.byLetters.set(letters, node);
    return node;
  }

  following(key: Key): PatternNode[] {
    const name = nameOf(key);
    const isLoose = typeof name === 'string' && this.byLetters.size > 0;
    const named = this.byKey.get(name) ?? (isLoose ? this.byLetters.get(lettersOf(name)) : undefined);
    return [named, this.every].filter((node) => node !== undefined);
  }
}

export const nameOf = (key: Key): string | symbol => (typeof key === 'number' ? String(key) : key);

/** The patterns of secret paths, as seen from one path in a configuration. */
export class SecretPaths {
  /** Within a secret branch, only a `Secret` that a layer had there is one again. */
  constructor(
    private readonly nodes: readonly PatternNode[] = [new PatternNode()],
    private readonly isInSecret = false,
  ) {}

  /** Whether the value here is a secret. */
  get isSecret(): boolean {
    const counts = (maker: string): boolean => !this.isInSecret || maker !== 'secrets';
    return this.nodes.some(({ makers }) => [...makers].some(counts));
  }

  get isEmpty(): boolean {
    return this.nodes.every(({ users }) => users.size === 0);
  }

  add(keys: readonly Key[], maker: string, root: Shape): void {
    let node = this.nodes[0]!;
    let shape = root;
    node.users.add(maker);
    for (const key of keys) {
      node = node.next(key, shape.isOpen || shape.isUnknown);
      node.users.add(maker);
      const index = isWildcard(key) ? 0 : toIndex(key);
      shape = shape.child(shape.takesItems && index !== undefined ? index : nameOf(key));
    }
    node.makers.add(maker);
  }

  /** Nothing where no pattern goes on with `key`. */
  below(key: Key): SecretPaths | undefined {
    const nodes = this.nodes.flatMap((node) => node.following(key));
    return nodes.length === 0 ? undefined : new SecretPaths(nodes, this.isInSecret || this.isSecret);
  }

  at(path: readonly Key[]): SecretPaths | undefined {
    return path.reduce<SecretPaths | undefined>((paths, key) => paths?.below(key), this);
  }

  /** Whether a pattern goes on with every key here. */
  get hasWildcard(): boolean {
    return this.nodes.some(({ every }) => every !== undefined);
  }

  equals({ nodes }: SecretPaths): boolean {
    return nodes.length === this.nodes.length && nodes.every((node) => this.nodes.includes(node));
  }

  /** The keys that the patterns name here. */
  names(): string[] {
    return this.nodes.flatMap(({ byKey }) => [...byKey.keys()]).filter((key) => typeof key === 'string');
  }

  isUsedBy(maker: string): boolean {
    return this.nodes.some(({ users }) => users.has(maker));
  }

  /** The start of `path` that leads to a secret, if it passes or ends at one. */
  secretOn(path: readonly Key[], depth = 0): readonly Key[] | undefined {
    if (this.isSecret) return path.slice(0, depth);
    return depth < path.length ? this.below(path[depth]!)?.secretOn(path, depth + 1) : undefined;
  }
}
