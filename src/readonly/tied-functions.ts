import { classDescriptor, classPrototypes } from '../core/classes.js';
import { PathError } from '../core/errors.js';
import { isFrozenData } from '../core/frozen-mark.js';
import { type Dictionary, isObject, isReference, type Key, type Method, ownValue } from '../core/objects.js';
import { codeOf } from '../core/source-text.js';
import { factsAbout } from '../values/class-facts.js';
import { classOf, hasFromFields } from '../values/from-fields.js';
import { classCodeOf } from '../values/private-state/class-code.js';
import type { CallSite, Code } from '../values/private-state/code.js';

// A function that a constructor makes may go on using the instance that it was made for. A copy that took it over would
// then read the old instance's fields, in silence.

const STALE = 'this function would go on reading the old instance; make it a method';

/** A constructor that writes its functions into data makes little of it. The rest came from its arguments. */
const MOST_OBJECTS_SEARCHED = 16;

/** Refuses a changed copy if one of its `fields` still has a function that is tied to `original`. */
export function checkNoTiedFunction(
  original: object,
  fields: object,
  keys: Key[],
  path: readonly Key[],
): void {
  const below = tiedFunctionIn(original, fields, keys);
  if (below === undefined) return;
  const advice = hasFromFields(classOf(original))
    ? 'let the constructor make it anew'
    : 'add static fromFields';
  throw new PathError('copy', [...path, ...below], `${STALE}, or ${advice}`);
}

/** The path of a function that `fields` share with `owner`, and that uses `owner`. */
export function tiedFunctionIn(owner: object, fields: object, keys: Key[]): Key[] | undefined {
  for (const key of keys) {
    const value = (fields as Dictionary)[key];
    if (!isReference(value)) continue;
    const mayBeTied =
      typeof value === 'function' || (isFrozenData(value) && closureMakersOf(owner).length > 0);
    const below = mayBeTied ? tiedPartOf(value, ownValue(owner, key), key, owner, new Set()) : undefined;
    if (below !== undefined) return below;
  }
  return undefined;
}

function closureMakersOf(instance: object): Code[] {
  const facts = factsAbout(instance);
  facts.closureMakers ??= classPrototypes(instance)
    .map((prototype) => classCodeOf(prototype).setup)
    .filter(({ text }) => /=>|\.bind\(|.function/.test(text));
  return facts.closureMakers;
}

/** The path from a field to a tied function. It may be inside plain data, as in `handlers = { click: () => this.n }`. */
function tiedPartOf(
  value: unknown,
  old: unknown,
  key: Key,
  owner: object,
  seen: Set<unknown>,
): Key[] | undefined {
  if (typeof value === 'function') {
    return value === old && isTied(value as Method, key, owner) ? [key] : undefined;
  }
  const isSearched =
    isFrozenData(value) && isObject(old) && !seen.has(value) && seen.size < MOST_OBJECTS_SEARCHED;
  if (!isSearched) return undefined;
  seen.add(value);
  for (const name of Array.isArray(value)
    ? value.slice(0, MOST_OBJECTS_SEARCHED).keys()
    : Object.keys(value as object)) {
    const below = tiedPartOf(ownValue(value as object, name), ownValue(old, name), name, owner, seen);
    if (below !== undefined) return [key, ...below];
  }
  return undefined;
}

function isTied(tied: Method, key: Key, owner: object): boolean {
  const boundName = /^bound (.*)/.exec(tied.name)?.[1];
  // A loop or a library may have bound the methods, so the source need not show it.
  if (boundName === String(key) && classDescriptor(owner, key) !== undefined) return true;
  const code = codeOf(tied);
  return closureMakersOf(owner).some((setup) => {
    const bindings = setup.calls.filter(
      ({ callee, args }) => callee.endsWith('.bind') && setup.isSelf(args[0]),
    );
    if (
      boundName !== undefined &&
      bindings.some(({ callee }) => `.${callee}`.endsWith(`.${boundName}.bind`))
    ) {
      return true;
    }
    if (setup.text.includes(code)) return closesOverSelf(code, setup);
    // As in `save = debounce(() => this.flush())`, or `run = outside.bind(this)`.
    const isAssigned = ({ callee, at }: CallSite): boolean =>
      new RegExp(`(?<![\\w$])${String(key).replace(/\W/g, '\\$&')}[=:]$`).test(
        setup.text.slice(0, at - callee.length),
      );
    const usesSelf = (arg: string): boolean =>
      /\.bind\(/.test(arg) ? setup.mentionsSelf(arg) : closesOverSelf(arg, setup);
    return setup.calls.some(
      (call) => (bindings.includes(call) || call.args.some(usesSelf)) && isAssigned(call),
    );
  });
}

/** An arrow function takes over `this`. Any other has its own, and can use the instance only through a variable. */
function closesOverSelf(code: string, setup: Code): boolean {
  const isArrow = /^(async ?)?([\w$]+=>|\()/.test(code) && code.includes('=>');
  return isArrow
    ? setup.mentionsSelf(code)
    : code.includes('{') && setup.mentionsSelf(code.replace(/\bthis\b/g, ''));
}
