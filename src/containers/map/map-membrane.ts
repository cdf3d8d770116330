import { freezeRoot } from '../../frozen/frozen.js';
import { constructorOf } from '../../internal/classes.js';
import { isFrozenData } from '../../internal/frozen-mark.js';
import { isPlainData } from '../../internal/kinds/kinds.js';
import { hasOwn, type Key } from '../../internal/objects.js';
import { type PathNode, pathNodeFor } from '../../internal/path-node.js';
import type { Edit, Extension, MapContainer } from '../../internal/proxies/container.js';
import type { Handler } from '../../internal/proxies/handler.js';
import { editSource } from '../../internal/proxies/unwrap.js';
import { CopyMembrane } from '../../views/copy-membrane.js';
import { RULES, type ViewedKind } from '../../views/rules.js';
import { type Rules, View } from '../../views/view.js';
import { isClassMember, nodeMember } from '../members.js';
import { constructSubclass, needsConstructor } from '../subclass.js';
import { FrozenView } from './frozen-view.js';
import { isReadByTools, missingKeyError } from './strict.js';

/** Adds a ReadOnlyMap's members and strictness to the rules of plain objects and arrays. */
export class MapRules implements Rules, MapContainer<Handler> {
  readonly container = this;

  constructor(
    private readonly membrane: MapMembrane,
    readonly prototype?: object,
  ) {}

  member(view: View, key: string | symbol, found: unknown, receiver: unknown): unknown {
    const { prototype } = this;
    const { source } = view;
    if (hasOwn(source, key)) return found;
    const isOfClass = prototype !== undefined && isClassMember(prototype, source, key);
    const isMember = isOfClass || nodeMember(key) !== undefined;
    const isHidden = isMember && typeof key === 'string' && view.extension()?.declares(key) === true;
    if (isOfClass && !isHidden) return Reflect.get(prototype, key, receiver);
    const rules = RULES[Array.isArray(source) ? 'array' : 'object'];
    const member = isHidden ? undefined : (nodeMember(key) ?? rules.member(view, key, found, receiver));
    if (member === undefined && this.membrane.strict === true && !isReadByTools(source, key)) {
      this.onMissing(view, [key]);
    }
    return member;
  }

  onMissing(view: Handler, keys: readonly Key[]): void {
    // The fields of a class instance are that class's business.
    if (!isFrozenData(view.source)) return;
    const isMistake = this.membrane.strict || view.extension!()?.isUndeclared(view.source as object, keys);
    if (isMistake) throw missingKeyError(view as View, keys, this.membrane.strict === true);
  }

  derive(view: Handler, keys: readonly Key[], edit: Edit): object {
    return this.over(editSource(view, keys, edit), view);
  }

  /** What stands for `view` once its frozen data has become `data`. */
  over(data: object, view: Handler): object {
    if (data === view.source) return view.proxy;
    if (view.isContainerRoot) {
      // New data cannot lead back to itself, so the membrane is spared an entry for it.
      return this.membrane.construct(new FrozenView(data, this.membrane, pathNodeFor(data), this));
    }
    // Frozen data alone would lose the extension.
    const extension = view.extension!()?.of(data);
    return extension === undefined ? data : this.open(data, extension);
  }

  rebuild(data: object, view: Handler): object {
    return this.open(freezeRoot(data), view.extension!());
  }

  private open(data: object, extension: Extension | undefined): object {
    const membrane = new MapMembrane(this.membrane.strict, extension);
    return membrane.construct(membrane.openRoot(data, this.prototype));
  }
}

/** The key under which `new.target` holds the root that `super()` is to return, whatever data it is passed. */
export const PREPARED_ROOT: unique symbol = /* @__PURE__ */ Symbol('prepared root');

/** The views of one ReadOnlyMap, and of those derived from it, whose unchanged children are therefore identical. */
export class MapMembrane extends CopyMembrane {
  private readonly nodeRules: Rules = new MapRules(this);

  constructor(
    readonly strict: boolean | 'get',
    extension: Extension | undefined,
  ) {
    super();
    this.extension = extension;
  }

  openRoot(frozenData: object, prototype: object | undefined): View {
    const data = this.extension?.claim(frozenData) ?? frozenData;
    return this.add(new FrozenView(data, this, pathNodeFor(data), new MapRules(this, prototype)));
  }

  /** The proxy of a root that is a copy, after its class's constructor has run if it must. */
  construct(root: View): object {
    const { prototype } = root.container!;
    if (prototype === undefined || !needsConstructor(prototype)) return root.proxy;
    const Subclass = constructorOf(prototype) as unknown as ObjectConstructor;
    const Carrier = Object.defineProperties(class extends Subclass {}, {
      name: { value: Subclass.name },
      [PREPARED_ROOT]: { value: root.proxy },
    });
    return constructSubclass(Carrier, root.source, { strict: this.strict });
  }

  protected override createView(source: object, kind: ViewedKind, path: PathNode): View {
    if (isFrozenData(source)) return new FrozenView(source, this, path, this.nodeRules);
    // Plain data inside a class instance can still change.
    if (isPlainData(source, kind)) return new View(source, this, path, this.nodeRules);
    return super.createView(source, kind, path);
  }
}
