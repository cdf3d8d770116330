import { bytesOf, isFloatArray } from '../../internal/bytes.js';
import { builtinOf } from '../../internal/kinds/builtins.js';
import { jsonFormOf } from '../../internal/kinds/class-equality.js';
import { isHeldByReference, kindOf } from '../../internal/kinds/kinds.js';
import { childrenOf } from '../../internal/kinds/records.js';
import { isSecret } from '../../internal/kinds/secret.js';
import { isObject, methodOf, remember } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { sparseIndexes } from '../../internal/sparse.js';

const LEVELS = 24;

function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) + 1;
}

function hashOfText(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

/**
 * Numbers that are the same for equal data, and seldom for others, so that the members of a Set need not each
 * be compared with all the rest. Looking a fixed number of levels down makes that hold for cycles too.
 */
export class Fingerprints {
  private readonly knownByLevel: Map<object, number>[] = [];

  /**
   * A class's own `equals` may accept instances that look different. `sure` gives all such instances one number. `sharp`
   * tells them apart, and is for a caller that tries the other groups too.
   */
  constructor(private readonly mode: 'sure' | 'sharp') {}

  of(value: unknown, level = 0): number {
    const source = unwrap(value);
    if (!isObject(source)) {
      return typeof source === 'function' ? 0 : hashOfText(typeof source + String(source));
    }
    if (level === LEVELS) return 0;
    this.knownByLevel[level] ??= new Map();
    return remember(this.knownByLevel[level], source, () => this.ofObject(source, level + 1));
  }

  private ofObject(source: object, level: number): number {
    if (isSecret(source)) return this.of(source.reveal(), level);
    const kind = kindOf(source);
    if (this.mode === 'sure' && kind !== 'object' && methodOf(source, 'equals')) return 1;
    const form = isHeldByReference(source, kind) ? jsonFormOf(source) : undefined;
    if (form !== undefined) return this.of(form, level);
    if (kind === 'array') {
      const items = source as unknown[];
      // A hole equals `undefined`, so neither counts.
      const stored = sparseIndexes(items)?.map((index) => items[index]) ?? items;
      const defined = stored.filter((item) => item !== undefined);
      return defined.map((item) => this.of(item, level)).reduce(mix, items.length);
    }
    if (kind === 'binary' && isFloatArray(source) && source.length > 0) return this.of([...source], level);
    if (kind === 'binary') return bytesOf(source).reduce(mix, 2);
    const { essence } = builtinOf(kind);
    if (essence !== undefined || kind === 'handle') return this.of(essence?.(source));
    // A sum, since the order does not matter.
    let sum = kind === 'error' ? this.of((source as Error).message, level) : 3;
    for (const [key, child] of childrenOf(source) ?? []) {
      sum = (sum + mix(mix(4, this.of(key, level)), this.of(child, level))) | 0;
    }
    return sum;
  }
}
