import { isObject, type Method, methodOf } from '../core/objects.js';
import type { ChildrenOf } from '../core/tree-size.js';
import type { Forecast } from '../core/walk.js';
import { unwrap } from '../proxy/unwrap.js';
import { isCollectionKind, type Kind, kindOf } from './kinds.js';

// These list the children of the values that a walk goes into, so that it can work out a size ahead.

export function childrenWhere(isEntered: (source: object, kind: Kind) => boolean): ChildrenOf {
  return (source) => {
    const kind = kindOf(source);
    if (!isEntered(source, kind)) return undefined;
    return kind === 'map' || kind === 'set' ? (source as Set<unknown>).values() : Object.values(source);
  };
}

function hasChildren(kind: Kind): boolean {
  return isCollectionKind(kind) || kind === 'instance' || kind === 'error';
}

export const CONTENTS: ChildrenOf = /* @__PURE__ */ childrenWhere((_source, kind) => hasChildren(kind));

/** The forecast of an export, in which an object stands for the result of the method that `converterOf` finds. */
export function exportForecast(converterOf: (source: object, kind: Kind) => Method | undefined): Forecast {
  const certain = childrenWhere((source, kind) => hasChildren(kind) && !converterOf(source, kind));
  return {
    certain,
    possible(source) {
      const form = unwrap(converterOf(source, kindOf(source))?.call(source, '') ?? source);
      return isObject(form) ? CONTENTS(form) : undefined;
    },
  };
}

export const JSON_FORECAST: Forecast = /* @__PURE__ */ exportForecast((source) => methodOf(source, 'toJSON'));
