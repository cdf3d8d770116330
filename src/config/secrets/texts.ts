import { bytesOf } from '../../internal/bytes.js';
import { kindOf } from '../../internal/kinds/kinds.js';
import { childrenOf } from '../../internal/kinds/records.js';
import { isSecret } from '../../internal/kinds/secret.js';
import { MAX_DEPTH } from '../../internal/limits.js';
import { isObject, type Key } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import { isBranch, keysOf } from './branches.js';
import type { SecretPaths } from './secret-paths.js';

/** A value that is a secret or no branch. */
export interface DataLeaf {
  readonly path: Key[];
  readonly value: unknown;
  readonly isSecret: boolean;
}

export function leavesOf(root: unknown, secrets: SecretPaths | undefined): DataLeaf[] {
  const leaves: DataLeaf[] = [];
  // A schema's output may hold one object twice, and may have cycles.
  const seen = new Set<unknown>();
  function visit(value: unknown, paths: SecretPaths | undefined, path: Key[]): void {
    const isHidden = paths?.isSecret === true || isSecret(value);
    if (isHidden || !isBranch(value)) {
      if (value !== undefined) leaves.push({ path, value, isSecret: isHidden });
    } else if (!seen.has(value) && path.length <= MAX_DEPTH) {
      if (paths === undefined) seen.add(value);
      for (const key of keysOf(value)) visit(value[key], paths?.below(key), [...path, key]);
    }
  }
  visit(root, secrets, []);
  return leaves;
}

/** What printing a value could show: its texts and numbers, but for those in a `Secret`. */
export function textsIn(value: unknown, seen = new Set<unknown>()): string[] {
  const source = unwrap(value);
  if (!isObject(source)) {
    return /^(string|number|bigint)$/.test(typeof source) && source !== '' ? [String(source)] : [];
  }
  if (seen.has(source)) return [];
  seen.add(source);
  const kind = kindOf(source);
  if (kind === 'binary') return [new TextDecoder().decode(bytesOf(source))];
  if (kind === 'url' || kind === 'params') return [String(source)];
  if (kind === 'headers' || kind === 'map') return textsIn([...(source as Map<unknown, unknown>)], seen);
  return (childrenOf(source) ?? []).flatMap(([, child]) => textsIn(child, seen));
}

/** The same with those in a `Secret`. */
export const revealedTextsIn = (value: unknown): string[] =>
  textsIn(isSecret(value) ? value.reveal() : value);

/** A shorter secret is in many a text by chance, and counts only as a whole value. */
export const SHORTEST_PART = 4;

/** Finds pieces of many texts in another, in a time that does not grow with their number. */
export class Pieces {
  private readonly pieces = new Set<string>();
  private readonly lengths = new Set<number>();

  /** Each run of `run` characters is a piece, and so is a shorter text. */
  constructor(texts: Iterable<string>, run: number) {
    for (const given of texts) {
      const text = given.toLowerCase();
      const length = Math.min(run, text.length);
      if (length >= SHORTEST_PART) this.lengths.add(length);
      for (let at = 0; at + length <= text.length; at++) this.pieces.add(text.slice(at, at + length));
    }
  }

  is(text: string): boolean {
    return this.pieces.has(text.toLowerCase());
  }

  areIn(given: string): boolean {
    const text = given.toLowerCase();
    if (this.pieces.has(text)) return true;
    for (const length of this.lengths) {
      for (let at = 0; at + length <= text.length; at++) {
        if (this.pieces.has(text.slice(at, at + length))) return true;
      }
    }
    return false;
  }
}
