import { isFrozenCopy } from '../../core/frozen-mark.js';
import type { Masks } from '../../core/masks.js';
import { hasOwn, type Key } from '../../core/objects.js';
import { placeOf } from '../../core/place.js';
import type { Container, Wrapper } from '../../core/wrapper.js';
import { CopyScope } from '../../readonly/copy-scope.js';
import { freezeRoot } from '../../readonly/frozen.js';
import { RULES } from '../../readonly/rules.js';
import { type Rules, View } from '../../readonly/view.js';
import { isPlainData, type KeptKind, type Kind } from '../../values/kinds.js';
import { isClassMember, nodeMember } from '../members.js';
import { constructSubclass, needsConstructor } from '../subclass.js';
import { isProbe, missingKeyError } from './strict.js';

/** Adds a ReadOnlyMap's members and strictness to the rules of plain objects and arrays. */
export class SealedRules implements Rules, Container {
  readonly container = this;

  constructor(
    private readonly scope: SealedScope,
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
    if (member === undefined && this.scope.strict === true && !isProbe(source, key)) {
      this.onMissing(view, [key]);
    }
    return member;
  }

  onMissing(view: Wrapper, keys: readonly Key[]): void {
    // The fields of a class instance are that class's business.
    if (this.scope.strict && isFrozenCopy(view.source)) throw missingKeyError(view as View, keys);
  }

  derive(view: Wrapper, keys: readonly Key[], edit: (data: object) => object): object {
    const source = view.source as object;
    const masks = this.masksAt(view);
    return this.over(masks === undefined ? edit(source) : masks.edit(source, keys, edit), view);
  }

  /** What stands for `view` once its frozen data has become `data`. */
  over(data: object, view: Wrapper): object {
    if (data === view.source) return view.face;
    // New data cannot lead back to itself, so the scope is spared an entry for it.
    if (view.isContainerRoot) return this.scope.construct(new View(data, this.scope, placeOf(data), this));
    // Frozen data alone would forget the secret paths of a section.
    return this.masksAt(view) === undefined ? data : this.rebuild(data, view);
  }

  masksAt(view: Wrapper): Masks | undefined {
    return this.scope.masks?.at(view.path());
  }

  rebuild(data: object, view: Wrapper): object {
    const scope = new SealedScope(this.scope.strict, this.masksAt(view));
    return scope.construct(scope.openRoot(freezeRoot(data), this.prototype));
  }
}

/** The root that a subclass's constructor is to get from `super()`, whatever data it passes. */
let prepared: View | undefined;

export function takePreparedRoot(prototype: object): object | undefined {
  if (prepared?.container?.prototype !== prototype) return undefined;
  const { face } = prepared;
  prepared = undefined;
  return face;
}

/** The views of one ReadOnlyMap, and of those derived from it, whose unchanged children are therefore identical. */
export class SealedScope extends CopyScope {
  private readonly nodeRules: Rules = new SealedRules(this);

  constructor(
    readonly strict: boolean | 'get',
    public masks: Masks | undefined,
  ) {
    super();
  }

  openRoot(data: object, prototype: object | undefined): View {
    return this.open(data, placeOf(data), new SealedRules(this, prototype));
  }

  /** The face of a root that is a copy, after its class's constructor has run if it must. */
  construct(root: View): object {
    const { prototype } = root.container!;
    if (prototype === undefined || !needsConstructor(prototype)) return root.face;
    prepared = root;
    try {
      return constructSubclass(prototype, root.source, { strict: this.strict });
    } finally {
      prepared = undefined;
    }
  }

  protected override rulesFor(kind: Exclude<Kind, KeptKind>, source: object): Rules {
    return isPlainData(source, kind) ? this.nodeRules : RULES[kind];
  }
}
