import { isObject, type Key } from '../core/objects.js';
import { type Place, placeOf } from '../core/place.js';
import { isReadonly, mayBeFace, wrapperOf } from '../core/wrapper.js';
import { isKeptKind, type KeptKind, type Kind, kindOf } from '../values/kinds.js';
import { DateView } from './date-view.js';
import { RegExpView } from './regexp-view.js';
import { NESTED_CONTAINER_RULES, RULES } from './rules.js';
import { type Rules, type Scope, View } from './view.js';

/** Makes and remembers the views below one root. It holds them weakly, and the root not at all. */
export class ViewScope implements Scope {
  readonly views = new WeakMap<object, View>();
  private aliases: WeakMap<View, object> | undefined;

  admit(value: object, parent?: Place, key?: Key): unknown {
    const isFace = mayBeFace(value);
    const wrapper = isFace ? wrapperOf(value) : undefined;
    if (wrapper === undefined) {
      const kind = kindOf(value);
      // A live view from another installed copy guards itself.
      if (isKeptKind(kind) || (isFace && isReadonly(value))) return value;
      return this.open(value, placeOf(value, parent, key), this.rulesFor(kind, value), kind).face;
    }
    if (wrapper.role === 'view' && wrapper.isContainerRoot) {
      return this.open(value, placeOf(value, parent, key), NESTED_CONTAINER_RULES).face;
    }
    // Another root's view would report that root's paths, so its source is wrapped anew.
    const { source } = wrapper;
    if (!isObject(source)) return source;
    const face = this.protect(source, parent, key);
    const view = this.views.get(source);
    if (view !== undefined) (this.aliases ??= new WeakMap()).set(view, value);
    return face;
  }

  protect(value: object, parent?: Place, key: Key = ''): unknown {
    const known = this.views.get(value);
    if (known === undefined) return this.admit(value, parent, key);
    return parent === undefined ? known.face : known.reachedFrom(parent, key);
  }

  open(source: object, place: Place, rules: Rules, kind?: Kind): View {
    const view = new (this.viewClassFor(kind, source))(source, this, place, rules);
    this.views.set(source, view);
    return view;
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
