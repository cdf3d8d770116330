import { FROZEN_BUILTIN, isFrozenData } from '../internal/frozen-mark.js';
import type { PathNode } from '../internal/path-node.js';
import { INSPECT } from '../internal/proxies/handler.js';
import { isUnchangingCopy, PRIVATE_COPY } from '../internal/proxies/roles.js';
import { fillShadow, inspectSource } from '../internal/proxies/shadow-target.js';
import { unwrap } from '../internal/proxies/unwrap.js';
import { DATE_SETTERS, DateView } from './date-view.js';
import { CollectionView } from './real-views.js';
import { RULES, type ViewedKind } from './rules.js';
import { ViewMembrane } from './view-membrane.js';
import type { View } from './view.js';

/** A copy's Date has no source to follow, so it needs only its setters replaced, which is several times faster. */
class FixedDateView extends DateView {
  protected override defineMembers(proxy: object): void {
    for (const [key, descriptor] of DATE_SETTERS) Object.defineProperty(proxy, key, descriptor);
  }
}

/** The views over a frozen copy. Unlike those of `readonly`, they let `Object.freeze` succeed. */
export class CopyMembrane extends ViewMembrane {
  override get isLive(): boolean {
    return false;
  }

  override lockShadowTarget(view: View, shadow: object): boolean {
    if (!Object.isExtensible(shadow)) return true;
    const { source, proxy } = view;
    const showsPlainData = isFrozenData(unwrap(source));
    // No typed array can be frozen. Nor can the copy of an instance, whose getters may fill a cache.
    const isFixed = showsPlainData || (isUnchangingCopy(source) && PRIVATE_COPY.noteOn(source) === undefined);
    if (!isFixed || ArrayBuffer.isView(source)) return false;
    fillShadow(shadow, source, proxy);
    const prototype = view.getPrototypeOf();
    // The shadow target loses its inspect hook with its prototype. Only plain data prints rightly without.
    if (!showsPlainData) Object.defineProperty(shadow, INSPECT, { value: inspectSource });
    Object.freeze(Object.setPrototypeOf(shadow, prototype));
    return true;
  }

  protected override createView(source: object, kind: ViewedKind, path: PathNode): View {
    const isFrozen = FROZEN_BUILTIN.isOn(source);
    if (isFrozen && (kind === 'map' || kind === 'set')) {
      return new CollectionView(source, this, path, RULES[kind]);
    }
    const isBare = kind === 'date' && isFrozen && Object.keys(source).length === 0;
    return isBare ? new FixedDateView(source, this, path, RULES.date) : super.createView(source, kind, path);
  }
}
