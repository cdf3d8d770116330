import { LimitError, PathError } from '../core/errors.js';
import { put } from '../core/objects.js';
import { limitOption, separatorOption } from '../core/options.js';
import { PathNode, pathNodeFor } from '../core/path-node.js';
import { Walk } from '../core/walk.js';
import { toArray } from '../tree/to-array.js';
import { isRecord } from '../values/records.js';
import type { FlatOptions } from './flatten.js';
import { KeyBudget } from './key-budget.js';
import { TakenColumns } from './taken-columns.js';

type Row = Record<string, unknown>;

const MAX_CELLS = 20_000_000;

/** The fields of one record, and the records in its lists, each of which repeats those fields. */
interface Level {
  readonly columns: string[];
  readonly values: unknown[];
  readonly below: Level[];
}

/** A list of records that waits until the fields beside it are known. */
type List = [items: unknown[], column: string | undefined, pathNode: PathNode];

function holdsRecords(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some((item) => isRecord(item) || holdsRecords(item));
}

/** Lays the table out first, in the size of the data, so that one which is too large is refused before it is made. */
class Layout {
  private readonly separator: string;
  private readonly budget: KeyBudget;
  private readonly maxCells: number;
  private cells = 0;
  /** The columns of the record at hand and of its parents. */
  private readonly taken = new TakenColumns();
  private readonly names = new Map<string, Map<string, string>>();

  constructor(options: FlatOptions) {
    this.separator = separatorOption(options.separator, '_');
    this.budget = new KeyBudget(options.maxKeyChars);
    this.maxCells = limitOption('maxCells', options.maxCells, MAX_CELLS);
  }

  levelOf(value: unknown, column: string | undefined, pathNode: PathNode): Level {
    const level: Level = { columns: [], values: [], below: [] };
    const lists: List[] = [];
    this.addFields(value, column, pathNode, level, lists);
    if (lists.length === 0 && (this.cells += this.taken.size) > this.maxCells) {
      const reason = `the table has more than ${this.maxCells} cells; use a part of the data, or raise maxCells`;
      throw new LimitError('make rows of', pathNode.path(), reason);
    }
    for (const [items, name, listNode] of lists) {
      items.forEach((item, index) =>
        level.below.push(this.levelOf(item, name, new PathNode(listNode, index, false))),
      );
    }
    this.taken.release(level.columns.length);
    return level;
  }

  /** Fills `level`, and sets the lists of records aside. An empty list adds no column. */
  private addFields(
    value: unknown,
    column: string | undefined,
    pathNode: PathNode,
    level: Level,
    lists: List[],
  ): void {
    if (isRecord(value)) {
      for (const key of Object.keys(value)) {
        const child = new PathNode(pathNode, key, false);
        this.addFields(
          value[key],
          column === undefined ? key : this.nameOf(column, key, child),
          child,
          level,
          lists,
        );
      }
    } else if (holdsRecords(value)) {
      lists.push([value, column, pathNode]);
    } else if (!Array.isArray(value) || value.length > 0) {
      if (column === undefined) {
        throw new PathError('make a row of', pathNode.path(), 'it is no record; put it under a key');
      }
      if (!this.taken.take(column)) {
        throw new PathError(
          'make a column of',
          pathNode.path(),
          'another field has its name; choose another separator',
        );
      }
      level.columns.push(column);
      level.values.push(value);
    }
  }

  /** Each name is made once, and counts once, however many rows have it. */
  private nameOf(prefix: string, key: string, pathNode: PathNode): string {
    const names = this.names.get(prefix) ?? new Map<string, string>();
    if (!names.has(key)) {
      this.names.set(prefix, names.set(key, prefix + this.separator + key));
      if (!this.budget.spend(names.get(key)!)) throw this.budget.refusal('make a column of', pathNode.path());
    }
    return names.get(key)!;
  }
}

/** Adds a row for each innermost record. `parents` are the levels above it that have fields. */
function addRows(level: Level, parents: Level[], rows: Row[]): Row[] {
  if (level.columns.length > 0) parents.push(level);
  if (level.below.length === 0) {
    const row = {};
    for (const { columns, values } of parents) {
      for (let index = 0; index < columns.length; index++) put(row, columns[index]!, values[index]);
    }
    rows.push(row);
  }
  for (const child of level.below) addRows(child, parents, rows);
  if (level.columns.length > 0) parents.pop();
  return rows;
}

/**
 * Flat table rows from nested records: one for each innermost record, with its parents' fields repeated.
 *
 * @example
 * toRows({ id: 1, items: [{ sku: 'a' }, { sku: 'b' }] }); // => [{ id: 1, items_sku: 'a' }, { id: 1, items_sku: 'b' }]
 */
export function toRows(data: unknown, options: FlatOptions = {}): Record<string, unknown>[] {
  const layout = new Layout(options);
  const value: unknown = toArray(data, options);
  if (Array.isArray(value) && value.length === 0) return [];
  return new Walk('make rows of', options).run(() =>
    addRows(layout.levelOf(value, undefined, pathNodeFor({})), [], []),
  );
}
