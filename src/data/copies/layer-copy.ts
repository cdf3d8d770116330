import { builtinOf } from '../../internal/kinds/builtins.js';
import type { Kind } from '../../internal/kinds/class-facts.js';
import { isClassInstance, isCollectionKind, isHeldByReference, kindOf } from '../../internal/kinds/kinds.js';
import type { Limits } from '../../internal/limits.js';
import { enumerableKeys, isObject } from '../../internal/objects.js';
import { unwrap } from '../../internal/proxies/unwrap.js';
import type { Export } from './budget.js';
import { TreeCopy, type TreeRules } from './tree-copy.js';
import { Walk } from './walk.js';

function isCopiedByLevel(source: object, kind: Kind): boolean {
  return isCollectionKind(kind) && !isClassInstance(source, kind);
}

export const LAYER_EXPORT: Export = {
  formOf: (source) => (isCopiedByLevel(source, kindOf(source)) ? source : undefined),
};

/**
 * How a layer of a merge is copied: without its `undefined` properties, and with class instances kept by reference.
 * It reads through views and not around them, so an instance behind a view stays read-only.
 */
export const LAYER_RULES: TreeRules = {
  keysOf: enumerableKeys,
  dropsUndefined: true,
  copyOther(value, key, tree) {
    const source = unwrap(value);
    if (!isObject(source)) return source;
    const kind = kindOf(source);
    if (isCopiedByLevel(source, kind)) return tree.copyCollection(value, kind, key, source);
    return kind === 'error' || isHeldByReference(source, kind) ? value : builtinOf(kind).copy(source);
  },
};

export function copyOf(value: unknown, operation = 'load', limits: Limits = {}): unknown {
  return new TreeCopy(new Walk(operation, limits, LAYER_EXPORT), LAYER_RULES).run(value);
}
