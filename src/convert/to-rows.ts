import { PathError } from '../core/errors.js';
import { type Dictionary, hasOwn, type Key, put } from '../core/objects.js';
import { separatorOption } from '../core/options.js';
import { Walk } from '../core/walk.js';
import { toArray } from '../tree/to-array.js';
import { isRecord } from '../values/records.js';
import type { FlatOptions } from './flatten.js';

type Row = Record<string, unknown>;

/** A value with the column name that it has, or that its fields' names start with. */
interface Cell {
  readonly value: unknown;
  readonly column: string | undefined;
  readonly path: Key[];
}

function holdsRecords(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some((item) => isRecord(item) || holdsRecords(item));
}

class Table {
  readonly rows: Row[] = [];

  constructor(private readonly separator: string) {}

  /** Adds a row for each innermost record in `cell`, on top of its parents' fields. */
  addRows(cell: Cell, parents: Row): void {
    const row = { ...parents };
    const lists: Cell[] = [];
    this.addFields(cell, row, lists);
    if (lists.length === 0) this.rows.push(row);
    for (const { value, column, path } of lists) {
      (value as unknown[]).forEach((item, index) =>
        this.addRows({ value: item, column, path: [...path, index] }, row),
      );
    }
  }

  /** Fills `row`, and sets the lists of records aside. An empty list adds no column. */
  private addFields(cell: Cell, row: Row, lists: Cell[]): void {
    const { value, column, path } = cell;
    if (isRecord(value)) {
      for (const key of Object.keys(value)) {
        const name = column === undefined ? key : column + this.separator + key;
        this.addFields({ value: (value as Dictionary)[key], column: name, path: [...path, key] }, row, lists);
      }
    } else if (holdsRecords(value)) {
      lists.push(cell);
    } else if (!Array.isArray(value) || value.length > 0) {
      if (column === undefined) {
        throw new PathError('make a row of', path, 'it is no record; put it under a key');
      }
      if (hasOwn(row, column)) {
        throw new PathError('make a column of', path, 'another field has its name; choose another separator');
      }
      put(row, column, value);
    }
  }
}

/**
 * Flat table rows from nested records: one for each innermost record, with its parents' fields repeated.
 *
 * @example
 * toRows({ id: 1, items: [{ sku: 'a' }, { sku: 'b' }] }); // => [{ id: 1, items_sku: 'a' }, { id: 1, items_sku: 'b' }]
 */
export function toRows(data: unknown, options: FlatOptions = {}): Record<string, unknown>[] {
  const table = new Table(separatorOption(options.separator, '_'));
  const value = toArray(data, options);
  if (Array.isArray(value) && value.length === 0) return [];
  new Walk('make rows of', options).run(() => table.addRows({ value, column: undefined, path: [] }, {}));
  return table.rows;
}
