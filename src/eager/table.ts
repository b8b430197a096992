import type { RawOptions } from '../internal/arguments.js';
import { checkNotNullish } from '../rows/keys.js';
import { nameAt, withNames } from '../rows/names.js';
import { Shape } from '../rows/shape.js';
import type { Sink } from '../source/drain.js';
import type { SyncInput } from '../source/sync-input.js';
import { type ArrayBuilder, builderFor, Trust } from './array-builder.js';
import { checkConvert } from './checked.js';
import { checkInto } from './makers.js';
import { ARRAY_OPTIONS, checkSizeHint } from './options.js';
import { expectRowsFor, RowWriter } from './row-writer.js';
import { copyTile, TILE } from './tiles.js';

export const TABLE_OPTIONS = ['width', 'ragged', ...ARRAY_OPTIONS];

/** Gathers rows into one array per position. */
export class Table implements Sink<unknown> {
  private readonly shape: Shape;
  private readonly arrays: ArrayBuilder;
  /**
   * Set with `into` or a key list. Typed arrays must not reach the loops for plain arrays, or those
   * slow down.
   */
  private readonly writer: RowWriter | undefined;

  constructor(source: unknown, select: unknown, options: RawOptions, limit: number) {
    const sizeHint = checkSizeHint(options.sizeHint);
    const makers = options.into === undefined ? undefined : checkInto(options.into);
    const shape = (this.shape = new Shape(select, options, Infinity));
    const { keys } = shape;
    if (makers) shape.state('into', makers.length, 'into.length');
    // While padding may still add columns, the number of cells is unknown and never counts as few.
    const hintTrust = shape.mayWiden ? Trust.AfterProof : Trust.IfSmall;
    this.arrays = builderFor(source, sizeHint, limit, hintTrust);
    const check = checkConvert(options);
    this.writer = (makers ?? keys) && new RowWriter(keys, check);
    for (let i = 0; i < shape.width; i++) {
      const maker = makers?.[i] ?? Array;
      this.arrays.addColumn(maker);
      this.writer?.addColumn(maker, nameAt(keys, i));
    }
    if (this.writer && !keys) expectRowsFor(this.writer);
  }

  add(item: unknown): void {
    const { arrays, shape, writer } = this;
    const { count, filling } = arrays;
    // With a key list, the writer reads the cells from the item itself.
    const row = shape.keys === undefined ? shape.rowOf(item, count) : checkNotNullish(item, count);
    if (count === arrays.endRow || shape.width !== filling.length) this.makeRoom();
    const offset = count - arrays.firstRow;
    if (writer !== undefined) writer.write(row, count, filling, offset);
    else for (let i = 0; i < filling.length; i++) filling[i][offset] = row[i];
    arrays.count = count + 1;
  }

  /**
   * Adds up to `limit` items of an array whose items are the rows, with no `select`. Runs of regular
   * rows are copied a tile at a time, and `add` deals with each row that ends a run.
   */
  addArray(items: readonly unknown[], limit: number): void {
    const { arrays } = this;
    while (arrays.count < items.length && arrays.count < limit) {
      this.add(items[arrays.count]);
      const from = arrays.count;
      // Up to the expected row, which is never past the limit, each column is a single segment.
      const to = Math.min(items.length, arrays.expected, from + TILE);
      arrays.count = this.writer
        ? this.writeRows(items, from, to)
        : copyTile(items, from, to, arrays.filling);
    }
  }

  /** Adds all of any other source of rows, which may reuse a row and so is copied row by row. */
  addSource(input: SyncInput<unknown>): void {
    for (let item = input.pull(); input.active; item = this.addRun(input)) this.add(item);
  }

  finish(): unknown[] {
    const columns = this.arrays.finish();
    const { keys } = this.shape;
    return keys ? withNames(columns, keys) : columns;
  }

  /**
   * The first row or padding may add columns. Those are plain arrays, since `into` fixes the width.
   */
  private makeRoom(): void {
    const { arrays } = this;
    while (arrays.filling.length < this.shape.width) arrays.addColumn(Array);
    arrays.reserveRow();
  }

  /** Adds regular rows while the segments have room. Returns the item that it pulled after them. */
  private addRun(input: SyncInput<unknown>): unknown {
    const { arrays, writer } = this;
    const { filling, firstRow } = arrays;
    const size = arrays.endRow - firstRow;
    const width = filling.length;
    for (let offset = arrays.count - firstRow; ; offset++) {
      const item = input.pull();
      // This is a copy of `Shape.isRegular`. A call would slow `eager-generator` in perf/.
      if (offset === size || !Array.isArray(item) || item.length !== width) {
        arrays.count = firstRow + offset;
        return item;
      }
      if (writer !== undefined) writer.write(item, firstRow + offset, filling, offset);
      else for (let i = 0; i < width; i++) filling[i][offset] = item[i];
    }
  }

  /** Does what `copyTile` does, but row by row, so that cells are converted in order. */
  private writeRows(items: readonly unknown[], from: number, to: number): number {
    const { shape, writer } = this;
    const { filling } = this.arrays;
    let i = from;
    for (; i < to; i++) {
      const row = items[i];
      if (!shape.isRegular(row)) break;
      writer!.write(row, i, filling, i);
    }
    return i;
  }
}
