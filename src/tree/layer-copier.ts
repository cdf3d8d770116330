import type { Limits } from '../core/limits.js';
import { isObject, type Key } from '../core/objects.js';
import { type Forecast, Walk } from '../core/walk.js';
import { unwrap } from '../proxy/unwrap.js';
import { builtinOf } from '../values/builtins.js';
import { childrenWhere } from '../values/children.js';
import { isClassInstance, isCollectionKind, isKeptKind, isLive, type Kind, kindOf } from '../values/kinds.js';
import { TreeCopier } from './tree-copier.js';

function isCopiedByLevel(source: object, kind: Kind): boolean {
  return isCollectionKind(kind) && !isClassInstance(source, kind);
}

export const DATA_FORECAST: Forecast = { certain: /* @__PURE__ */ childrenWhere(isCopiedByLevel) };

/**
 * Copies data without its `undefined` properties, and keeps class instances by reference.
 * It reads through views and not around them, so an instance that was lent stays read-only.
 */
export class LayerCopier extends TreeCopier {
  protected override keepsUndefined = false;

  constructor(operation: string, limits: Limits, forecast = DATA_FORECAST) {
    super(new Walk(operation, limits, forecast));
  }

  protected copyOther(value: object, key: Key): unknown {
    const source = unwrap(value);
    if (!isObject(source)) return source;
    const kind = kindOf(source);
    if (isCopiedByLevel(source, kind)) return this.copyCollection(value, kind, key, source);
    return isKeptKind(kind) || kind === 'error' || isLive(source, kind)
      ? value
      : builtinOf(kind).copy(source);
  }
}

/** Such a copy of data that is being loaded, within the usual limits. */
export const copyOf = (value: unknown): unknown => new LayerCopier('load', {}).run(value);
