import type { Branch } from '../data/flat/pair-tree.js';
import { type Expectations, indexIn, type Splitter, untyped } from '../data/flat/parameter-tree.js';
import { nounFor } from '../internal/kinds/builtins.js';
import { isObject, type Key } from '../internal/objects.js';
import { Children } from '../schema/conversion/children.js';
import { Choice } from '../schema/conversion/choice.js';
import { ITEM, type Notation, Text, UNREADABLE, withTexts } from '../schema/conversion/readings.js';
import type { Shape } from '../schema/shape.js';
import { mismatch, typeOf } from '../schema/value-types.js';

/** One value is a list of one. */
const QUERY: Notation = { structureOf: (text) => [new Text(text, ITEM)] };

const NO_VALUES: unknown[] = [];

/** Gives the branches of a query the structure of the shape. Their texts get their types later, in a draft. */
export class QueryReader {
  constructor(private readonly split: Splitter | undefined) {}

  fields(branch: Branch, shape: Shape): Children {
    const fields = new Children('object');
    // Which keys a schema takes is for the schema to say.
    const takesAll = shape.schema !== undefined || shape.isOpen;
    for (const child of branch.children) {
      const name = String(child.slot);
      if (!takesAll && !shape.names(name)) continue;
      const below = shape.child(name);
      fields.add(below.key ?? name, this.read(child, name, below));
    }
    return fields;
  }

  private read(branch: Branch, key: Key, shape: Shape): unknown {
    const { values = NO_VALUES, hasChildren } = branch;
    if (values.length === 1 && isEmptyUpload(values[0])) return undefined;
    if (shape.isUnknown) return this.unknown(branch, key, shape);
    if (shape.wants('array') && !branch.hasNames) {
      const listed = typeof key === 'number' ? values : (this.split?.(values) ?? values);
      // One value may have other readings, but spaces alone would pass for "not given".
      const isItems = hasChildren || listed.length > 1 || branch.isList || isSpaces(listed[0]);
      if (isItems) {
        const items = this.items(branch, listed, shape);
        // If the schema refuses an empty array, a blank field counts as not given.
        return shape.schema !== undefined && isBlank(branch) ? new Choice([items, undefined]) : items;
      }
    }
    if (!hasChildren) return this.single(values[values.length - 1], shape);
    if (!shape.wants('object')) return this.wrongStructure(branch, key, shape, 'given with keys in brackets');
    const hasValue = values.some((value) => value !== '');
    if (hasValue) return this.wrongStructure(branch, key, shape, 'also given as one value');
    const fields = this.fields(branch, shape);
    // A form sends all the fields of an optional section, though none was filled in.
    return shape.schema !== undefined && isBlank(branch) ? new Choice([fields, undefined]) : fields;
  }

  private unknown(branch: Branch, key: Key, shape: Shape): unknown {
    const { values = [], hasChildren } = branch;
    if (shape.schema !== undefined) {
      const asSent = untyped(branch, key, this.split);
      if (!hasChildren && !Array.isArray(asSent)) return this.single(asSent, shape);
      const readings = [asSent, ...(hasChildren ? [] : values.slice(-1))];
      if (isBlank(branch)) readings.push(undefined);
      return new Choice(readings.map((reading) => withTexts(reading, ITEM)));
    }
    if (!shape.defaults.exists) return untyped(branch, key, this.split);

    // A default with no value takes text or files, so that nobody can slip an object in for a string.
    if (hasChildren) return this.wrongStructure(branch, key, shape, 'given with keys in brackets');
    if (values.every(isUpload)) return untyped(branch, key);
    const last = values.at(-1);
    if (isEmptyUpload(last)) return undefined;
    return typeof last === 'string' || last === null ? last : unreadable(shape, nounFor(last));
  }

  private items(branch: Branch, values: unknown[], shape: Shape): Children {
    const items = new Children('array');
    // One empty value is the hidden field that forms put before checkboxes.
    const listed = values.length === 1 && values[0] === '' ? [] : values;
    listed.forEach((value, index) => items.add(index, this.item(value, shape.child(index))));
    const { children } = branch;
    // Sorting is slow even for a few, and they mostly come in order.
    if (children.some(({ slot }, index) => slot !== index)) {
      children.sort((first, second) => Number(first.slot) - Number(second.slot));
    }
    for (const child of children) {
      items.add(child.slot, this.read(child, child.slot, shape.child(child.slot)));
    }
    return items;
  }

  private item(value: unknown, shape: Shape): unknown {
    return typeof value === 'string' ? new Text(value, ITEM) : this.single(value, shape);
  }

  private single(value: unknown, shape: Shape): unknown {
    if (typeof value === 'string') return new Text(value, QUERY);
    if (isEmptyUpload(value)) return undefined;
    if (!isUpload(value)) return value;
    if (shape.wants('array')) return [this.single(value, shape.child(0))];
    const takesFile = shape.schema !== undefined || shape.isUnknown || shape.wants('other');
    return takesFile ? value : unreadable(shape, 'a file');
  }

  /** A preprocess or a fallback may know what to do with it. */
  private wrongStructure(branch: Branch, key: Key, shape: Shape, found: string): Choice {
    const { schema } = shape;
    const isForSchema = schema !== undefined && (schema.catches || schema.preprocess !== undefined);
    return isForSchema ? new Choice([untyped(branch, key)]) : unreadable(shape, found);
  }
}

function unreadable(shape: Shape, found: string): Choice {
  return new Choice([UNREADABLE], () => mismatch(shape.types, found));
}

const isSpaces = (value: unknown): boolean =>
  typeof value === 'string' && value !== '' && value.trim() === '';

function isBlank(branch: Branch): boolean {
  const isFilled = (value: unknown): boolean => value !== '' && !isEmptyUpload(value);
  return !branch.values?.some(isFilled) && branch.children.every(isBlank);
}

function isUpload(value: unknown): value is File {
  return isObject(value) && typeOf(value) === 'other';
}

/** What a browser sends for a file input that is left alone. */
function isEmptyUpload(value: unknown): boolean {
  return isObject(value) && (value as File).size === 0 && !(value as File).name;
}

export const expectationsOf = (root: Shape): Expectations => ({
  dottedKeys: (name, path) => dottedKeys(name, root.at(path)),
  hasType: (path) => !root.at(path).isUnknown,
});

// Both bound the work that one name can cause.
const MOST_DOTS_IN_A_KEY = 8;
const MOST_KEYS = 64;

/** The path that `name` spells among the keys of the shape. A key of that whole name comes first. */
function dottedKeys(name: string, shape: Shape, keysLeft = MOST_KEYS): Key[] | undefined {
  const whole = knownKey(name, shape);
  if (whole !== undefined) return [whole];
  if (keysLeft === 0) return name.split('.');

  let dot = name.indexOf('.');
  for (let dots = 0; dot >= 0 && dots <= MOST_DOTS_IN_A_KEY; dots++, dot = name.indexOf('.', dot + 1)) {
    const head = name.slice(0, dot);
    const key = knownKey(head, shape) ?? (dots === 0 && shape.isOpen ? head : undefined);
    const rest =
      key === undefined ? undefined : dottedKeys(name.slice(dot + 1), shape.child(key), keysLeft - 1);
    if (rest !== undefined) return [key!, ...rest];
  }
  return shape.isOpen ? [name] : undefined;
}

function knownKey(name: string, shape: Shape): Key | undefined {
  if (shape.names(name)) return name;
  return shape.takesItems ? indexIn(name) : undefined;
}
