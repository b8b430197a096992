// `unzipKeyed` without `fields`. The properties of each item are copied to one reused row, and a
// `KeyedTable` reads its cells from that row by position. A new key adds a column.

import { RowShapeError } from '../../errors.js';
import { dismiss } from '../../internal/arguments.js';
import { describeKind } from '../../internal/describe.js';
import { isRecord, tagOf } from '../../internal/values.js';
import type { Sink } from '../../source/drain.js';
import type { ArrayBuilder } from '../array-builder.js';
import type { CheckOptions } from '../checked.js';
import { checkColumnCount, type KeyedInto } from './fields.js';
import { KeyedTable } from './keyed-table.js';

/** A table of up to this many cells is accepted however sparse it is. */
export const MOST_SPARSE_CELLS = 2 ** 22;
/** So is a table of up to this many keys. */
export const MOST_SPARSE_KEYS = 1024;
/** In a table with more of both, at least this share of the cells must have come from items. */
const LEAST_SHARE = 0.01;

/** Gathers records into one array for each key that any of them has. */
export class FoundTable implements Sink<unknown> {
  private readonly table: KeyedTable;
  /** The keys in the order first met, and the position of each in that list. */
  private readonly keys: string[] = [];
  private readonly positions = new Map<PropertyKey, number>();
  /** By position, the cells of the item that is being added. Between items, all are `undefined`. */
  private readonly row: unknown[] = [];
  /** The number of cells that came from items. The others are missing. */
  private cellsGiven = 0;
  /** Whether every column is a plain `Array`. */
  private hasOnlyArrays = true;

  constructor(
    private readonly arrays: ArrayBuilder,
    private readonly into: KeyedInto,
    check: CheckOptions | undefined,
  ) {
    this.table = new KeyedTable(arrays, check);
  }

  add(item: unknown): void {
    const { row, table } = this;
    if (!isRecord(item)) throw notARecord(item, this.arrays.count);
    this.copyToRow(item);
    this.checkNotSparse();
    if (table.names.length < row.length) this.addColumns();
    if (this.hasOnlyArrays) this.addPlainRow();
    else table.add(row);
    for (let i = 0; i < row.length; i++) row[i] = undefined;
  }

  finish(): object {
    const { into, table } = this;
    if (this.arrays.count > 0) into.checkNames(this.positions);
    else for (const name of into.names) table.addColumn(name, name, into.makerOf(name));
    return table.finish();
  }

  /**
   * A `for...in` is fastest until V8 has seen several real tables here. From then on it looks up
   * `item[key]` and `hasOwnProperty`. `Object.keys` takes a seventh fewer instructions after that
   * point, but over a third more before it: see `records-found-used` and `records-found` in perf/.
   */
  private copyToRow(item: Readonly<Record<string, unknown>>): void {
    const { keys, row } = this;
    let position = 0;
    let given = 0;
    for (const key in item) {
      if (!Object.prototype.hasOwnProperty.call(item, key)) continue;
      // Most items have their keys in the order of the columns.
      if (position === keys.length || keys[position] !== key) position = this.positionOf(key);
      row[position++] = item[key];
      given++;
    }
    this.cellsGiven += given;
  }

  /**
   * Does what `table.add(row)` would, and saves a third of the instructions of `records-found` in
   * perf/.
   */
  private addPlainRow(): void {
    const { arrays, row } = this;
    const offset = arrays.reserveRow();
    const { filling } = arrays;
    for (let i = 0; i < row.length; i++) filling[i][offset] = row[i];
    arrays.count++;
  }

  private positionOf(key: string): number {
    const { keys, positions } = this;
    const known = positions.get(key);
    if (known !== undefined) return known;
    checkColumnCount('The items have', keys.push(key));
    positions.set(key, keys.length - 1);
    return keys.length - 1;
  }

  private addColumns(): void {
    const { arrays, into, keys, table } = this;
    // If each of many late columns got room for all the rows, the memory could run out before
    // `checkNotSparse` has seen enough keys to refuse the table.
    if (arrays.count > 0) arrays.forgetExpected();
    for (let i = table.names.length; i < keys.length; i++) {
      const maker = into.makerOf(keys[i]);
      table.addColumn(keys[i], i, maker);
      this.hasOnlyArrays &&= maker === Array;
    }
  }

  private checkNotSparse(): void {
    if (this.keys.length <= MOST_SPARSE_KEYS) return;
    const rows = this.arrays.count + 1;
    const cells = rows * this.keys.length;
    if (cells <= MOST_SPARSE_CELLS || this.cellsGiven >= cells * LEAST_SHARE) return;
    throw new RangeError(
      `The first ${rows} items have ${this.keys.length} different keys, but hardly share them: ` +
        `the columns would take ${cells} cells for ${this.cellsGiven} values. List the fields that ` +
        'you need.',
    );
  }
}

const HINTS: Readonly<Record<string, string>> = {
  Map: ' Convert each one with Object.fromEntries.',
  Promise: ' Await it, or use unzipKeyedAsync, which awaits the items of a sync source.',
};

function notARecord(item: unknown, index: number): RowShapeError {
  dismiss(item);
  const isRow = Array.isArray(item) || ArrayBuffer.isView(item);
  const hint = isRow
    ? ' Use unzip, or name the positions in fields, as in { x: 0, y: 1 }.'
    : (HINTS[tagOf(item)] ?? '');
  const message = `Row ${index} is ${describeKind(item)}, not an object with keys to find.${hint}`;
  return new RowShapeError(message, index);
}
