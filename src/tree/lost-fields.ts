import { attempt } from '../core/calls.js';
import { classPrototypes, constructorOf, labelOf } from '../core/classes.js';
import { PathError } from '../core/errors.js';
import { type Dictionary, hasOwn, isObject, type Key, methodOf, ownKeys, ownValue } from '../core/objects.js';
import { unwrap } from '../proxy/unwrap.js';
import { callFromFields, checkMadeBy, classOf } from '../values/from-fields.js';
import { kindOf } from '../values/kinds.js';
import { cannotBeSeenInto, isSameValue } from './same-data.js';

/**
 * What `fromFields` makes of `fields`, which are those of `original` with some changes.
 *
 * A subclass may inherit a `fromFields` that does not know its fields. A field then comes back with another value. But so
 * does one that the constructor works out, or puts into a normal form. To tell which it is, the class is asked to make
 * `original` once more. That gives the same fields again, unless one is lost on the way.
 *
 * `before` has its fields without the changes. `newKeys` are those that `original` lacks. If the result lacks one too, that is for the caller to report.
 */
export function remadeByClass(
  original: object,
  fields: Dictionary,
  path: readonly Key[],
  before: Dictionary,
  newKeys: Key[] = [],
): object {
  const Class = classOf(original);
  const result = checkMadeBy(Class, callFromFields(Class, fields), path);
  if (hasOwn(Class, 'fromFields')) return result;
  const differing = ownKeys(fields).filter(
    (key) =>
      !isSameValue(ownValue(result, key), fields[key]) && (hasOwn(result, key) || !newKeys.includes(key)),
  );
  if (differing.length === 0) return result;

  const readKeys = new Set<Key>();
  const watched = new Proxy({ ...before }, { get: (target, key) => (readKeys.add(key), target[key]) });
  const again = Object(attempt(() => methodOf(Class, 'fromFields')!.call(Class, watched)));
  // The base class's own fields are the business of its `fromFields`.
  const Base = classPrototypes(original)
    .map(constructorOf)
    .find((each) => each && hasOwn(each, 'fromFields'));
  const base = Object(Base && attempt(() => callFromFields(Base, before)));

  function isLost(key: Key): boolean {
    const [old, remade, made] = [before, again, result].map((holder) => ownValue(holder, key));
    if (hasOwn(base, key) || (isComparedByIdentity(remade) && remade !== made)) return false;
    const isChangeIgnored = !readKeys.has(key) && !isSameValue(fields[key], old) && isSameValue(made, remade);
    return isChangeIgnored || !isSameValue(remade, old);
  }
  const lost = differing.find(isLost);
  if (lost === undefined) return result;
  const reason = `${labelOf(Class)} inherits a fromFields that does not carry the field ${String(lost)}`;
  throw new PathError('copy', [...path, lost], `${reason}; give ${labelOf(Class)} its own static fromFields`);
}

/** Each run of a constructor may make such a value anew, as it does an arrow function. */
function isComparedByIdentity(value: unknown): boolean {
  const source = unwrap(value);
  if (!isObject(source)) return typeof source === 'function' || typeof source === 'symbol';
  return cannotBeSeenInto(source, kindOf(source));
}
