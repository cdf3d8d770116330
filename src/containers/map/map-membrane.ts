import { constructorOf } from '../../core/classes.js';
import { isFrozenCopy } from '../../core/frozen-mark.js';
import { hasOwn, type Key } from '../../core/objects.js';
import { type PathNode, pathNodeFor } from '../../core/path-node.js';
import type { Container, Edit, Extension } from '../../proxy/container.js';
import type { Handler } from '../../proxy/handler.js';
import { CopyMembrane } from '../../readonly/copy-membrane.js';
import { freezeRoot } from '../../readonly/frozen.js';
import { RULES, type ViewedKind } from '../../readonly/rules.js';
import { type Rules, View } from '../../readonly/view.js';
import { isPlainData } from '../../values/kinds.js';
import { isClassMember, nodeMember } from '../members.js';
import { constructSubclass, needsConstructor } from '../subclass.js';
import { FrozenView } from './frozen-view.js';
import { isReadByTools, missingKeyError } from './strict.js';

/** Adds a ReadOnlyMap's members and strictness to the rules of plain objects and arrays. */
export class MapRules implements Rules, Container<Handler> {
  readonly container = this;

  constructor(
    private readonly membrane: MapMembrane,
    readonly prototype?: object,
  ) {}

  member(view: View, key: string | symbol, found: unknown, receiver: unknown): unknown {
    const { prototype } = this;
    const { source } = view;
    if (hasOwn(source, key)) return found;
    if (prototype !== undefined && isClassMember(prototype, source, key)) {
      return Reflect.get(prototype, key, receiver);
    }
    const member =
      nodeMember(key) ?? RULES[Array.isArray(source) ? 'array' : 'object'].member(view, key, found, receiver);
    if (member === undefined && this.membrane.strict === true && !isReadByTools(source, key)) {
      this.onMissing(view, [key]);
    }
    return member;
  }

  onMissing(view: Handler, keys: readonly Key[]): void {
    // The fields of a class instance are that class's business.
    if (this.membrane.strict && isFrozenCopy(view.source)) throw missingKeyError(view as View, keys);
  }

  derive(view: Handler, keys: readonly Key[], edit: Edit): object {
    const source = view.source as object;
    return this.over(this.extensionOf(view)?.edit(source, keys, edit) ?? edit(source), view);
  }

  /** What stands for `view` once its frozen data has become `data`. */
  over(data: object, view: Handler): object {
    if (data === view.source) return view.proxy;
    if (view.isContainerRoot) {
      this.membrane.receive(data, this.extensionOf(view));
      // New data cannot lead back to itself, so the membrane is spared an entry for it.
      return this.membrane.construct(new FrozenView(data, this.membrane, pathNodeFor(data), this));
    }
    // Frozen data alone would lose the extension.
    return this.extensionOf(view) === undefined ? data : this.rebuild(data, view);
  }

  extensionOf(view: Handler): Extension | undefined {
    return this.membrane.extensions?.get(view.source as object);
  }

  rebuild(data: object, view: Handler): object {
    const membrane = new MapMembrane(this.membrane.strict);
    return membrane.construct(membrane.openRoot(freezeRoot(data), this.prototype, this.extensionOf(view)));
  }
}

/** The key under which `new.target` holds the root that `super()` is to return, whatever data it is passed. */
export const PREPARED_ROOT: unique symbol = /* @__PURE__ */ Symbol('prepared root');

/** The views of one ReadOnlyMap, and of those derived from it, whose unchanged children are therefore identical. */
export class MapMembrane extends CopyMembrane {
  /** By source, and not by path: a view's path is only the one that was read last. */
  extensions: WeakMap<object, Extension> | undefined = undefined;
  /** Is told of the data of each map that is derived here. */
  onNewRoot: ((data: object) => void) | undefined = undefined;
  private readonly nodeRules: Rules = new MapRules(this);

  constructor(readonly strict: boolean | 'get') {
    super();
  }

  openRoot(data: object, prototype: object | undefined, extension: Extension | undefined): View {
    this.receive(data, extension);
    return this.add(new FrozenView(data, this, pathNodeFor(data), new MapRules(this, prototype)));
  }

  /** Takes note of the data of a new root, before anyone can read it. */
  receive(data: object, extension: Extension | undefined): void {
    this.onNewRoot?.(data);
    if (extension === undefined) return;
    this.extensions ??= new WeakMap();
    extension.attachTo(data, this.extensions);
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
    if (isFrozenCopy(source)) return new FrozenView(source, this, path, this.nodeRules);
    // Plain data inside a class instance can still change.
    if (isPlainData(source, kind)) return new View(source, this, path, this.nodeRules);
    return super.createView(source, kind, path);
  }
}
