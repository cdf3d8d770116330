import { LimitError, PathError } from '../../internal/errors.js';
import { hasKeys, isRecord } from '../../internal/kinds/records.js';
import { hasOwn, type Key, put, remember } from '../../internal/objects.js';
import { checkedOptions } from '../../internal/options.js';
import { exportedData } from '../copies/to-array.js';
import { Walk } from '../copies/walk.js';
import { FLAT_OPTIONS, type FlatOptions } from './flat-options.js';

type Row = Record<string, unknown>;

const MAX_CELLS = 20_000_000;

/** The fields of one record. The records in its arrays repeat them. */
interface Level {
  readonly fields: Row;
  /** The nearest record above that has fields. */
  readonly parent: Level | undefined;
  /** Its columns, with those of its parents. */
  columns: number;
}

function holdsRecords(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some((item) => isRecord(item) || holdsRecords(item));
}

/** Lists the records before their parents' fields are repeated, so that too large a table is refused unmade. */
class Table {
  readonly innermost: Level[] = [];
  readonly walk: Walk;
  private readonly separator: string;
  private readonly maxCells: number;
  private readonly names = new Map<string, Map<string, string>>();
  /** The arrays of records in the current record, which wait until the fields beside them are known. */
  private readonly waiting: [items: unknown[], column: string | undefined, path: Key[]][] = [];
  private cells = 0;

  constructor(options: FlatOptions) {
    this.separator = options.separator ?? '_';
    this.maxCells = options.maxCells ?? MAX_CELLS;
    this.walk = new Walk('make rows of', options);
  }

  addRecord(value: unknown, column: string | undefined, path: Key[], parent: Level | undefined): void {
    // The table has its own copy of the data, so a record that is flat already can be its own row.
    const cells = column === undefined && isRecord(value) ? Object.values(value) : undefined;
    const isRow = cells !== undefined && !cells.some(hasKeys);
    const level: Level = { fields: isRow ? (value as Row) : {}, parent, columns: parent?.columns ?? 0 };
    if (isRow) level.columns += cells.length;
    else this.addFields(value, column, path, level);
    const above = level.columns > (parent?.columns ?? 0) ? level : parent;
    const waiting = this.waiting.splice(0);
    for (const [items, name, itemsPath] of waiting) {
      items.forEach((item, index) => this.addRecord(item, name, [...itemsPath, index], above));
    }
    if (waiting.length > 0) return;
    this.innermost.push(level);
    this.cells += level.columns;
    if (this.cells <= this.maxCells) return;
    const reason = `the table has more than ${this.maxCells} cells; use a part of the data, or raise maxCells`;
    throw new LimitError('make rows of', path, reason);
  }

  private addFields(value: unknown, column: string | undefined, path: Key[], level: Level): void {
    if (isRecord(value)) {
      for (const key of Object.keys(value)) {
        path.push(key);
        this.addFields(value[key], column === undefined ? key : this.nameOf(column, key, path), path, level);
        path.pop();
      }
    } else if (holdsRecords(value)) {
      this.waiting.push([value, column, [...path]]);
    } else if (!Array.isArray(value) || value.length > 0) {
      if (column === undefined) {
        throw new PathError('make a row of', path, 'it is not an object; put it under a key');
      }
      if (hasColumn(level, column)) {
        throw new PathError('make a column of', path, 'another field has its name; choose another separator');
      }
      put(level.fields, column, value);
      level.columns++;
    }
  }

  /** Each name is made once, and counts once, however many rows have it. */
  private nameOf(prefix: string, key: string, path: Key[]): string {
    const names = remember(this.names, prefix, () => new Map());
    return remember(names, key, () => {
      const name = prefix + this.separator + key;
      const refusal = this.walk.budget.spendKey(name);
      if (refusal !== undefined) throw new LimitError('make a column of', path, refusal);
      return name;
    });
  }
}

function hasColumn(level: Level | undefined, column: string): boolean {
  return level !== undefined && (hasOwn(level.fields, column) || hasColumn(level.parent, column));
}

function rowOf({ fields, parent }: Level, isShared = false): Row {
  if (parent === undefined) return isShared ? { ...fields } : fields;
  const row = rowOf(parent, true);
  for (const column of Object.keys(fields)) put(row, column, fields[column]);
  return row;
}

/**
 * Turns nested records into flat table rows. Each innermost record gives one row, which repeats the fields of its
 * parents.
 *
 * @throws PathError if two fields get the same column name, or if the data is not made of objects.
 * @throws CycleError and LimitError, as `toArray` does. Too large a table is a LimitError too.
 * @example
 * toRows({ id: 1, items: [{ sku: 'a' }, { sku: 'b' }] }); // => [{ id: 1, items_sku: 'a' }, { id: 1, items_sku: 'b' }]
 */
export function toRows(data: unknown, options?: FlatOptions): Record<string, unknown>[] {
  const settings = checkedOptions('toRows', options, FLAT_OPTIONS);
  const table = new Table(settings);
  const value = exportedData(data, settings);
  if (Array.isArray(value) && value.length === 0) return [];
  return table.walk.run(value, () => {
    table.addRecord(value, undefined, [], undefined);
    return table.innermost.map((level) => rowOf(level));
  });
}
