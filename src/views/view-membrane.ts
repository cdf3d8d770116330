import { followTurns } from '../data/paths/tentative-list.js';
import type { Kind } from '../internal/kinds/class-facts.js';
import { commonKindOf, isPlainKind, kindOf } from '../internal/kinds/kinds.js';
import { isOfImmutableClass } from '../internal/kinds/registry.js';
import { createMark, type Mark } from '../internal/mark.js';
import { isObject, type Key, remember } from '../internal/objects.js';
import { type PathNode, pathNodeFor } from '../internal/path-node.js';
import type { Extension } from '../internal/proxies/container.js';
import { mayBeProxy } from '../internal/proxies/handler.js';
import { isViewOrFrozen } from '../internal/proxies/roles.js';
import { handlerOf } from '../internal/proxies/unwrap.js';
import { DateView } from './date-view.js';
import { RealView, RegExpView } from './real-views.js';
import { NESTED_CONTAINER_RULES, RULES, type ViewedKind } from './rules.js';
import { type Membrane, View, viewOf } from './view.js';

// An entry in a WeakMap makes a short-lived view survive the quick garbage collections, which triples its cost. So
// plain data carries its view in a mark, where it can take one.
const ROOT_VIEW: Mark<unknown> = /* @__PURE__ */ createMark();
const roots = new WeakMap<object, unknown>();

export function rootViewOf(source: object): unknown {
  const open = (): unknown => new ViewMembrane().wrap(source);
  if (!ROOT_VIEW.isOn(source) && isPlainKind(commonKindOf(source)) && Object.isExtensible(source)) {
    ROOT_VIEW.putOn(source, open());
  }
  const proxy = ROOT_VIEW.noteOn(source) ?? remember(roots, source, open);
  const view = viewOf(proxy);
  return view instanceof DateView ? view.refresh() : proxy;
}

/** Makes and remembers the views below one root. It holds them weakly, and the root not at all. */
export class ViewMembrane implements Membrane {
  readonly views = new WeakMap<object, View>();
  readonly rootViewOf = rootViewOf;
  aliases: WeakMap<View, object> | undefined;
  extension: Extension | undefined;
  /** The real built-ins that wait for their contents. A list, since they may hold each other to any depth. */
  private unfilled: RealView[] | undefined;

  get isLive(): boolean {
    return true;
  }

  lockShadowTarget(_view: View, _shadow: object): boolean {
    return false;
  }

  wrap(value: object, parent?: PathNode, key?: Key): unknown {
    const isProxy = mayBeProxy(value);
    const handler = isProxy ? handlerOf(value) : undefined;
    if (handler === undefined) {
      const kind = kindOf(value);
      // A live view from another installed copy guards itself.
      if (this.needsNoView(value, kind) || (isProxy && isViewOrFrozen(value))) return value;
      return this.add(this.createView(value, kind as ViewedKind, pathNodeFor(value, parent, key))).proxy;
    }
    // A section of a configuration is kept too, since its data alone would forget the secret paths.
    const isSection = handler.extension?.() !== undefined && (handler as View).membrane !== this;
    if (handler.role === 'view' && (handler.isContainerRoot || isSection)) {
      return this.add(new View(value, this, pathNodeFor(value, parent, key), NESTED_CONTAINER_RULES)).proxy;
    }
    // Another root's view would report that root's paths, so its source is wrapped anew.
    const { source } = handler;
    if (!isObject(source)) return source;

    const proxy = this.readOnlyOf(source, parent, key);
    const view = this.views.get(source);
    this.aliases ??= new WeakMap();
    if (view !== undefined) this.aliases.set(view, value);
    return proxy;
  }

  readOnlyOf(value: object, parent?: PathNode, key: Key = ''): unknown {
    const known = this.views.get(value);
    if (known === undefined) return this.wrap(value, parent, key);
    return parent === undefined ? known.proxy : known.reachedFrom(parent, key);
  }

  protected needsNoView(source: object, kind: Kind): boolean {
    return kind === 'handle' || (kind !== 'object' && isOfImmutableClass(source));
  }

  protected add(view: View): View {
    this.views.set(view.source, view);
    if (view.rules === RULES.array) followTurns(view);
    else if (view instanceof RealView) this.fill(view);
    return view;
  }

  private fill(view: RealView): void {
    if (this.unfilled !== undefined) return void this.unfilled.push(view);
    this.unfilled = [view];
    try {
      for (const each of this.unfilled) each.fill();
    } finally {
      this.unfilled = undefined;
    }
  }

  protected createView(source: object, kind: ViewedKind, pathNode: PathNode): View {
    const Class = kind === 'date' ? DateView : kind === 'regexp' ? RegExpView : View;
    return new Class(source, this, pathNode, RULES[kind]);
  }
}
