import { isObject, type Key } from '../core/objects.js';
import { type PathNode, pathNodeFor } from '../core/path-node.js';
import { mayBeProxy } from '../proxy/handler.js';
import { isReadonly } from '../proxy/is-readonly.js';
import { handlerOf } from '../proxy/unwrap.js';
import { isKeptKind, type KeptKind, type Kind, kindOf } from '../values/kinds.js';
import { DateView } from './date-view.js';
import { RegExpView } from './regexp-view.js';
import { NESTED_CONTAINER_RULES, RULES } from './rules.js';
import { type Membrane, type Rules, View, viewOf } from './view.js';

const roots = new WeakMap<object, unknown>();

export function rootViewOf(source: object): unknown {
  if (!roots.has(source)) roots.set(source, new ViewMembrane().admit(source));
  const proxy = roots.get(source);
  const view = viewOf(proxy);
  return view instanceof DateView ? view.refresh() : proxy;
}

/** Makes and remembers the views below one root. It holds them weakly, and the root not at all. */
export class ViewMembrane implements Membrane {
  readonly views = new WeakMap<object, View>();
  private aliases: WeakMap<View, object> | undefined;

  admit(value: object, parent?: PathNode, key?: Key): unknown {
    const isProxy = mayBeProxy(value);
    const handler = isProxy ? handlerOf(value) : undefined;
    if (handler === undefined) {
      const kind = kindOf(value);
      // A live view from another installed copy guards itself.
      if (isKeptKind(kind) || (isProxy && isReadonly(value))) return value;
      return this.open(value, pathNodeFor(value, parent, key), this.rulesFor(kind, value), kind).proxy;
    }
    if (handler.role === 'view' && handler.isContainerRoot) {
      return this.open(value, pathNodeFor(value, parent, key), NESTED_CONTAINER_RULES).proxy;
    }
    // Another root's view would report that root's paths, so its source is wrapped anew.
    const { source } = handler;
    if (!isObject(source)) return source;
    const proxy = this.protect(source, parent, key);
    const view = this.views.get(source);
    if (view !== undefined) (this.aliases ??= new WeakMap()).set(view, value);
    return proxy;
  }

  protect(value: object, parent?: PathNode, key: Key = ''): unknown {
    const known = this.views.get(value);
    if (known === undefined) return this.admit(value, parent, key);
    return parent === undefined ? known.proxy : known.reachedFrom(parent, key);
  }

  open(source: object, pathNode: PathNode, rules: Rules, kind?: Kind): View {
    const view = new (this.viewClassFor(kind, source))(source, this, pathNode, rules);
    this.views.set(source, view);
    return view;
  }

  rootViewOf(source: object): unknown {
    return rootViewOf(source);
  }

  aliasOf(view: View): object | undefined {
    return this.aliases?.get(view);
  }

  protected viewClassFor(kind: Kind | undefined, _source: object): typeof View {
    return kind === 'date' ? DateView : kind === 'regexp' ? RegExpView : View;
  }

  protected rulesFor(kind: Exclude<Kind, KeptKind>, _source: object): Rules {
    return RULES[kind];
  }
}
