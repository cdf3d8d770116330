import { type MethodTable, methodTable } from '../proxy/methods.js';
import { copyRegExp } from '../values/builtins.js';
import { adapter, readProperty, View } from './view.js';

/** Matching with `g` or `y` moves `lastIndex`, so it is done on a twin, and the source's never moves. */
export class RegExpView extends View {
  readonly twin = copyRegExp(this.source as RegExp);

  override get = (shadow: object, key: string | symbol, receiver: unknown): unknown =>
    key === 'lastIndex' && Object.isExtensible(shadow)
      ? this.twin.lastIndex
      : readProperty.call(this, shadow, key, receiver);

  override getOwnPropertyDescriptor(shadow: object, key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = super.getOwnPropertyDescriptor(shadow, key);
    if (key === 'lastIndex' && descriptor!.configurable) descriptor!.value = this.twin.lastIndex;
    return descriptor;
  }
}

export const REGEXP_METHODS: MethodTable = methodTable([
  adapter((view, method, args) => method.apply((view as RegExpView).twin, args)),
  'exec test toString @match @matchAll @replace @search @split',
]);
