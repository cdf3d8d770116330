import { SAFE_FIELDS } from '../../internal/frozen-mark.js';
import { factsAbout } from '../../internal/kinds/class-facts.js';
import { isDeclaredOpaque, isOfImmutableClass, registry } from '../../internal/kinds/registry.js';
import { isLockedField, type Key, ownKeys } from '../../internal/objects.js';
import { isViewOrFrozen } from '../../internal/proxies/roles.js';

// Read-only data holds a value object or an immutable instance as itself, with no view to refuse a write. So a write
// that goes along a path has to notice where it has been.

/** Whether `child` must not be written to, because the step to it was through read-only data. */
export function isReadOnlyStep(parent: object, key: Key, child: object, isParentReadOnly: boolean): boolean {
  const hasFrozenFields = SAFE_FIELDS.isOn(child);
  if (!isParentReadOnly && !hasFrozenFields && registry()?.immutablePrototypes === undefined) return false;
  if (isDeclaredOpaque(child)) return false;
  if (isOfImmutableClass(parent)) return true;
  const isLocked = isLockedField(parent, key);
  // A field that `freezeFields` has locked may hold a handle. Any other field of a read-only instance is read-only too.
  if (isParentReadOnly && !(isLocked && SAFE_FIELDS.isOn(parent))) return true;
  if (!hasFrozenFields && !isOfImmutableClass(child)) return false;
  if (isViewOrFrozen(parent) || (isLocked && SAFE_FIELDS.isOn(parent))) return true;
  // `Object.freeze` is shallow. It makes a value object only of an instance whose fields hold other ones.
  const isWhollyFrozen = !hasFrozenFields || SAFE_FIELDS.noteOn(child)! >= ownKeys(child).length;
  const isInstance = !Array.isArray(parent) && factsAbout(parent).kind === 'instance';
  return isLocked && isWhollyFrozen && isInstance && !isDeclaredOpaque(parent);
}
