import { attempt } from '../../internal/calls.js';
import { classPrototypes, labelOf, storedValue } from '../../internal/classes.js';
import { PathError } from '../../internal/errors.js';
import { checkMadeBy, classOf, FromFieldsCall, hasFromFields } from '../../internal/kinds/from-fields.js';
import { classCodeOf } from '../../internal/kinds/private-state/class-code.js';
import { type Dictionary, hasOwn, type Key, ownKeys, ownValue } from '../../internal/objects.js';
import { formatPath } from '../../internal/path-format.js';
import { isSameValue } from '../equals/same-data.js';

/**
 * What `fromFields` makes of `fields`, which are those of `original` with `changedKeys` changed. `before` has them without
 * the changes.
 *
 * A field that `fromFields` reads is its own business. One that it does not read may come back with another value. That
 * is right if the constructor works it out, and a loss otherwise. To tell, the class is asked to make `original` once
 * more. That gives the same fields again, unless one is lost on the way.
 */
export function remade(
  original: object,
  fields: Dictionary,
  before: Dictionary,
  changedKeys: readonly Key[],
  path: readonly Key[],
  keys = ownKeys(before),
): object {
  const Class = classOf(original);
  const call = new FromFieldsCall(Class, fields);
  const result = checkMadeBy(Class, call.result, path);
  const isUnexplained = (key: Key): boolean =>
    !call.readKeys.includes(key) && !isSameValue(ownValue(result, key), ownValue(fields, key));

  const ignored = changedKeys.find(
    (key) => isUnexplained(key) && (hasOwn(result, key) || hasOwn(before, key)),
  );
  if (ignored !== undefined) {
    throw lostField(original, ignored, path, 'never reads it, so the change would be lost');
  }

  let again: object | undefined;
  for (const key of keys) {
    // Each run of a constructor makes its functions anew.
    if (!isUnexplained(key) || typeof before[key] === 'function') continue;
    again ??= Object(attempt(() => new FromFieldsCall(Class, before).result)) as object;
    if (!isSameValue(ownValue(again, key), before[key])) {
      throw lostField(original, key, path, 'neither reads it nor works it out again');
    }
  }
  return result;
}

function lostField(original: object, key: Key, path: readonly Key[], cause: string): PathError {
  const Class = classOf(original);
  const place = hasOwn(Class, 'fromFields')
    ? 'of fromFields'
    : `of a fromFields of its own in ${labelOf(Class)}`;
  const advice = `name ${formatPath([key])} in the parameter ${place}, and pass it on unless the constructor is to make it afresh`;
  return new PathError('copy', [...path, key], `${labelOf(Class)}.fromFields ${cause}; ${advice}`);
}

export function checkHasFromFields(instance: object, operation: string, path: readonly Key[]): void {
  const Class = classOf(instance);
  if (hasFromFields(Class)) return;
  const line = `\`${suggestedFromFields(instance, labelOf(Class))}\` (in JavaScript, without the type)`;
  throw new PathError(
    operation,
    path,
    `only its constructor can make the copy; add this line to ${labelOf(Class)}: ${line}`,
  );
}

/** A `fromFields` that fits the constructor, as far as the names of its parameters tell. */
function suggestedFromFields(instance: object, className: string): string {
  const parameters = constructorParameters(instance);
  const fields = Object.keys(instance).filter((key) => /^[\w$]+$/.test(key));
  // The constructor makes its functions anew. The old ones would go on reading the old instance.
  const data = `{ ${fields.filter((key) => typeof storedValue(instance, key) !== 'function').join(', ')} }`;
  const method = (parameter: string, result: string): string =>
    `static fromFields(${parameter}: ${className}) { return ${result}; }`;
  if (parameters.length === 0) return method(data, `Object.assign(new this(), ${data})`);
  const names = parameters.map((parameter) => parameter.split('=')[0]!);
  const takesOneObject =
    names.length === 1 && !fields.includes(names[0]!) && (fields.length > 1 || names[0]![0] === '{');
  if (takesOneObject) return method('fields', 'new this(fields)');
  // A parameter with another name is taken for the next field that none is named after.
  const others = fields.filter((field) => !names.includes(field));
  const args = names.map((name) => (fields.includes(name) ? name : (others.shift() ?? name))).join(', ');
  return method(`{ ${args} }`, `new this(${args})`);
}

function constructorParameters(instance: object): string[] {
  for (const prototype of classPrototypes(instance)) {
    const { setup } = classCodeOf(prototype);
    const head = /^function[^(]*\(|[{;}]constructor\(/.exec(setup.text);
    const parameters = head && setup.itemsFrom(head.index + head[0].length);
    if (parameters && !parameters[0]?.startsWith('...')) return parameters;
  }
  return [];
}
