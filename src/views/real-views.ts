import { FROZEN_BUILTIN } from '../internal/frozen-mark.js';
import { builtinOf, copyEntries, type LockableKind } from '../internal/kinds/builtins.js';
import { withPrototypeOf } from '../internal/kinds/shallow-copy.js';
import { isObject } from '../internal/objects.js';
import { idOf } from '../internal/path-format.js';
import { HANDLER_REQUEST, REAL_VIEW } from '../internal/proxies/handler.js';
import { describeForOtherCopy } from '../internal/proxies/other-copies.js';
import { isUnchangingCopy } from '../internal/proxies/roles.js';
import { copyFieldsOfBuiltin, lock } from './locked-builtins.js';
import { RULES } from './rules.js';
import { View } from './view.js';

/** A view that is no Proxy, but a real built-in. It takes the source's contents once, when the membrane knows it. */
export abstract class RealView extends View {
  protected abstract get kind(): LockableKind;

  protected override createProxy(): object {
    const real = withPrototypeOf(this.source, builtinOf(this.kind).copy(this.source));
    return Object.defineProperty(REAL_VIEW.putOn(real, this), HANDLER_REQUEST, {
      value: describeForOtherCopy,
    });
  }

  /** Another installed copy would take the hidden members for fields. */
  override proxyToReadThrough(): object {
    return isUnchangingCopy(this.source) ? this.source : builtinOf(this.kind).copy(this.source);
  }

  fill(): void {
    const { source, proxy, kind } = this;
    if (kind === 'map' || kind === 'set') {
      copyEntries(source, proxy, kind, (part, step) => this.child(part, step));
    }
    copyFieldsOfBuiltin(source, proxy, kind, (value, key) => this.child(value, key));
    lock(proxy, kind);
  }
}

/** It has its own `lastIndex`, so the source's never moves. */
export class RegExpView extends RealView {
  protected get kind(): LockableKind {
    return 'regexp';
  }
}

const MOST_ALWAYS_COPIED = 100;

/** A frozen Map or Set in a `ReadOnlyMap`. It holds the views of the entries, so that a write to one names its path. */
export class CollectionView extends RealView {
  protected get kind(): LockableKind {
    return this.rules === RULES.map ? 'map' : 'set';
  }

  /** A large one with no object in it is not worth a copy, as long as its errors have the right path. */
  protected override createProxy(): object {
    const { source, pathNode } = this;
    const isLarge = (source as Set<unknown>).size > MOST_ALWAYS_COPIED;
    if (!isLarge || idOf(FROZEN_BUILTIN.noteOn(source)!.path()) !== idOf(pathNode.path())) {
      return super.createProxy();
    }
    for (const [key, value] of (source as Map<unknown, unknown>).entries()) {
      if (isObject(key) || isObject(value)) return super.createProxy();
    }
    return Object.keys(source).length > 0 ? super.createProxy() : source;
  }

  override fill(): void {
    if (this.proxy !== this.source) super.fill();
  }
}
