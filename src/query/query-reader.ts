import { isObject, type Key, put } from '../core/objects.js';
import type { Branch } from '../flat/pair-tree.js';
import { Choice } from '../input/choice.js';
import { Items } from '../input/draft.js';
import { ITEM, type Notation, Text, UNREADABLE, withTexts } from '../input/readings.js';
import { describeType, mismatch, typeOf } from '../input/value-types.js';
import type { Wanted } from '../input/wanted.js';
import { type Splitter, untyped } from './query-tree.js';

/** One value is a list of one. */
const QUERY: Notation = { structureOf: (text) => [new Text(text, ITEM)] };

/** Gives the branches of a query the structure that is wanted. Their texts get their types later, in a draft. */
export class QueryReader {
  constructor(private readonly split: Splitter | undefined) {}

  fields(branch: Branch, wanted: Wanted): object {
    const fields = {};
    // Which keys a schema takes is for the schema to say.
    const takesAll = wanted.form !== undefined || wanted.isOpen;
    branch.forEach((child, key) => {
      const name = String(key);
      if (takesAll || wanted.names(name)) put(fields, name, this.read(child, name, wanted.child(name)));
    });
    return fields;
  }

  private read(branch: Branch, key: Key, wanted: Wanted): unknown {
    const { values = [], size } = branch;
    if (values.length === 1 && isEmptyUpload(values[0])) return undefined;
    if (wanted.isUnknown) return this.unknown(branch, key, wanted);
    if (wanted.wants('list') && !branch.hasNames) {
      const listed = typeof key === 'number' ? values : (this.split?.(values) ?? values);
      // One value may have other readings, but spaces alone would pass for "not given".
      const isItems = size > 0 || listed.length > 1 || branch.isList || isSpaces(listed[0]);
      if (isItems) return this.items(branch, listed, wanted);
    }
    if (size === 0) return this.single(values.at(-1), wanted);
    if (!wanted.wants('object')) return this.misfit(branch, key, wanted, 'given with keys in brackets');
    if (values.some((value) => value !== '')) {
      return this.misfit(branch, key, wanted, 'also given as one value');
    }
    const fields = this.fields(branch, wanted);
    // A form sends all the fields of an optional section, though none was filled in.
    return wanted.form !== undefined && isBlank(branch) ? new Choice([fields, undefined]) : fields;
  }

  private unknown(branch: Branch, key: Key, wanted: Wanted): unknown {
    const { values = [], size } = branch;
    if (wanted.form !== undefined) {
      const asSent = untyped(branch, key, this.split);
      if (size === 0 && !Array.isArray(asSent)) return this.single(asSent, wanted);
      const readings = [asSent, ...(size === 0 ? values.slice(-1) : [])];
      return new Choice(readings.map((reading) => withTexts(reading, ITEM)));
    }
    if (!wanted.defaults.isPlace) return untyped(branch, key, this.split);

    // A default with no value takes text or files, so that nobody can slip an object in for a string.
    if (size > 0) return this.misfit(branch, key, wanted, 'given with keys in brackets');
    if (values.every(isUpload)) return untyped(branch, key);
    const last = values.at(-1);
    if (isEmptyUpload(last)) return undefined;
    return typeof last === 'string' || last === null ? last : unreadable(wanted, describeType(last));
  }

  private items(branch: Branch, values: unknown[], wanted: Wanted): Items {
    const items = new Items();
    const add = (index: number, item: unknown): void => {
      if (item !== undefined) items.push([index, item]);
    };
    // One empty value is the hidden field that forms put before checkboxes.
    const listed = values.length === 1 && values[0] === '' ? [] : values;
    listed.forEach((value, index) => add(index, this.item(value, wanted.child(index))));
    const children = branch.entries().sort(([first], [second]) => Number(first) - Number(second));
    for (const [index, child] of children) add(index as number, this.read(child, index, wanted.child(index)));
    return items;
  }

  private item(value: unknown, wanted: Wanted): unknown {
    return typeof value === 'string' ? new Text(value, ITEM) : this.single(value, wanted);
  }

  private single(value: unknown, wanted: Wanted): unknown {
    if (typeof value === 'string') return new Text(value, QUERY);
    if (isEmptyUpload(value)) return undefined;
    if (!isUpload(value)) return value;
    if (wanted.wants('list')) return [this.single(value, wanted.child(0))];
    const takesFile = wanted.form !== undefined || wanted.isUnknown || wanted.wants('other');
    return takesFile ? value : unreadable(wanted, 'a file');
  }

  /** A preprocess or a fallback may know what to do with it. */
  private misfit(branch: Branch, key: Key, wanted: Wanted, found: string): Choice {
    const { form } = wanted;
    const isForSchema = form !== undefined && (form.catches || form.preprocess !== undefined);
    return isForSchema ? new Choice([untyped(branch, key)]) : unreadable(wanted, found);
  }
}

function unreadable(wanted: Wanted, found: string): Choice {
  return new Choice([UNREADABLE], () => mismatch(wanted.types, found));
}

const isSpaces = (value: unknown): boolean =>
  typeof value === 'string' && value !== '' && value.trim() === '';

function isBlank(branch: Branch): boolean {
  const isFilled = (value: unknown): boolean => value !== '' && !isEmptyUpload(value);
  return !branch.values?.some(isFilled) && branch.entries().every(([, child]) => isBlank(child));
}

function isUpload(value: unknown): value is File {
  return isObject(value) && typeOf(value) === 'other';
}

/** What a browser sends for a file input that is left alone. */
function isEmptyUpload(value: unknown): boolean {
  return isObject(value) && (value as File).size === 0 && !(value as File).name;
}
