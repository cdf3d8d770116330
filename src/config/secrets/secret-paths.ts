import { type Key, toIndex } from '../../core/objects.js';
import { APPEND } from '../../core/path-format.js';
import type { Shape } from '../../shape/shape.js';
import { lettersOf } from '../name-index.js';

export const isWildcard = (key: Key): boolean => key === APPEND || key === '*';

/** One step of the patterns that start alike. */
class Step {
  /** Who made the value here a secret, if it is one: the option `secrets`, or the layer that had a `Secret`. */
  readonly makers = new Set<string>();
  /** Who made a secret here or below. */
  readonly users = new Set<string>();
  readonly byKey = new Map<string | symbol, Step>();
  /** Below an open object, where a variable gives a key another spelling than a file does. */
  readonly byLetters = new Map<string, Step>();
  every: Step | undefined;

  next(key: Key, isOpen: boolean): Step {
    if (isWildcard(key)) {
      this.every ??= new Step();
      return this.every;
    }
    const name = nameOf(key);
    const letters = isOpen && typeof name === 'string' ? lettersOf(name) : '';
    const step = this.byKey.get(name) ?? this.byLetters.get(letters) ?? new Step();
    this.byKey.set(name, step);
    if (letters !== '') this.byLetters.set(letters, step);
    return step;
  }

  following(key: Key): Step[] {
    const name = nameOf(key);
    const isLoose = typeof name === 'string' && this.byLetters.size > 0;
    const named = this.byKey.get(name) ?? (isLoose ? this.byLetters.get(lettersOf(name)) : undefined);
    return [named, this.every].filter((step) => step !== undefined);
  }
}

export const nameOf = (key: Key): string | symbol => (typeof key === 'number' ? String(key) : key);

/** The patterns of secret paths, as seen from one path in a configuration. */
export class SecretPaths {
  /** Within a secret branch, only a `Secret` that a layer had there is one again. */
  constructor(
    private readonly steps: readonly Step[] = [new Step()],
    private readonly isInSecret = false,
  ) {}

  /** Whether the value here is a secret. */
  get isSecret(): boolean {
    const counts = (maker: string): boolean => !this.isInSecret || maker !== 'secrets';
    return this.steps.some(({ makers }) => [...makers].some(counts));
  }

  get isEmpty(): boolean {
    return this.steps.every(({ users }) => users.size === 0);
  }

  add(keys: readonly Key[], maker: string, root: Shape): void {
    let step = this.steps[0]!;
    let shape = root;
    step.users.add(maker);
    for (const key of keys) {
      step = step.next(key, shape.isOpen || shape.isUnknown);
      step.users.add(maker);
      const index = isWildcard(key) ? 0 : toIndex(key);
      shape = shape.child(shape.takesItems && index !== undefined ? index : nameOf(key));
    }
    step.makers.add(maker);
  }

  /** Nothing where no pattern goes on with `key`. */
  below(key: Key): SecretPaths | undefined {
    const steps = this.steps.flatMap((step) => step.following(key));
    return steps.length === 0 ? undefined : new SecretPaths(steps, this.isInSecret || this.isSecret);
  }

  at(path: readonly Key[]): SecretPaths | undefined {
    return path.reduce<SecretPaths | undefined>((paths, key) => paths?.below(key), this);
  }

  /** The patterns of both. It is this very object if `other` adds none. */
  joinedWith(other: SecretPaths): SecretPaths {
    const added = other.steps.filter((step) => !this.steps.includes(step));
    return added.length === 0 ? this : new SecretPaths([...this.steps, ...added]);
  }

  /** The keys that the patterns name here. */
  names(): string[] {
    return this.steps.flatMap(({ byKey }) => [...byKey.keys()]).filter((key) => typeof key === 'string');
  }

  isUsedBy(maker: string): boolean {
    return this.steps.some(({ users }) => users.has(maker));
  }

  /** The start of `path` that leads to a secret, if it passes or ends at one. */
  secretOn(path: readonly Key[], depth = 0): readonly Key[] | undefined {
    if (this.isSecret) return path.slice(0, depth);
    return depth < path.length ? this.below(path[depth]!)?.secretOn(path, depth + 1) : undefined;
  }
}
