import { checkInteger, type RawOptions } from '../arguments.js';
import { withNames } from '../rows/names.js';
import { Shape } from '../rows/shape.js';
import type { Sink } from '../source/drain.js';
import type { SyncInput } from '../source/sync-input.js';
import { type Block, builtInOf, checkInto, join, type Maker, newBlock } from './blocks.js';
import { RowWriter } from './row-writer.js';
import { copyTile, TILE } from './tiles.js';

export const TABLE_OPTIONS = ['width', 'ragged', 'sizeHint', 'into'];

// A `sizeHint` is acted on at once if it asks for few cells, and otherwise when a share of the
// hinted rows has arrived. So a wrong hint costs at most those few cells, or a multiple of the real
// rows.
// While padding may still add columns, the number of cells is unknown and never counts as few.
const CELLS_ON_TRUST = 1 << 16;
const SHARE_AS_PROOF = 1 / 16;
/** So large that V8 puts a block where the garbage collector never has to copy it. */
const LARGEST_BLOCK = 1 << 16;
/** What a column has until the first row makes room. */
const NO_BLOCK: Block = [];

/**
 * Gathers rows into one array per column. If the `expected` number of rows is trusted, each column
 * is one block of its final type and size. Otherwise it is a list of blocks, joined at the end.
 */
export class Table implements Sink<unknown> {
  private readonly shape: Shape;
  private readonly into: readonly Maker[] | undefined;
  /** Set with `into`. Typed arrays must not reach the loops for plain arrays, or those slow down. */
  private readonly writer: RowWriter | undefined;
  private readonly expected: number;
  private readonly certain: boolean;
  /** The blocks being filled, by column, and likewise each set of blocks that was filled before. */
  private filling: Block[] = [];
  private filled: { size: number; blocks: Block[] }[] = [];
  private count = 0;
  /** `filling` is for the rows from `firstRow` up to, but not including, `endRow`. */
  private firstRow = 0;
  private endRow = 0;

  /** `fromFields` says that the library makes the rows, from a key list or from fields. */
  constructor(
    source: unknown,
    select: unknown,
    options: RawOptions,
    fromFields = Array.isArray(select),
  ) {
    const { sizeHint = 0, into } = options;
    const hint = checkInteger('sizeHint', sizeHint, 0);
    const size = sizeOf(source);
    this.expected = size ?? hint;
    this.certain = size !== undefined;
    this.into = into === undefined ? undefined : checkInto(into);
    this.shape = new Shape(select, options, Infinity, true);
    if (this.into) this.shape.state('into', this.into.length, 'into.length');
    this.writer = this.into && new RowWriter(this.into, fromFields);
  }

  add(item: unknown): void {
    const count = this.count;
    const row = this.shape.rowOf(item, count);
    if (count === this.endRow || this.shape.width !== this.filling.length) this.makeRoom();
    const { filling, writer } = this;
    const offset = count - this.firstRow;
    if (writer !== undefined) writer.write(row, filling, offset);
    else for (let i = 0; i < filling.length; i++) filling[i][offset] = row[i];
    this.count = count + 1;
  }

  /**
   * Adds an array whose items are the rows, with no `select`. Runs of regular rows are copied a
   * tile at a time, and `add` deals with each row that ends a run.
   */
  addArray(items: readonly unknown[]): void {
    while (this.count < items.length) {
      this.add(items[this.count]);
      const from = this.count;
      // Up to the length that the array had at the call, each column is a single block.
      const to = Math.min(items.length, this.expected, from + TILE);
      const { filling, shape, writer } = this;
      this.count =
        writer?.copyTile(items, from, to, filling, shape) ?? copyTile(items, from, to, filling);
    }
  }

  /** The same for any other source of rows, which may reuse a row and so is copied row by row. */
  addSource(input: SyncInput<unknown>): void {
    for (let item = input.pull(); input.active; item = this.addRun(input)) this.add(item);
  }

  finish(): unknown[] {
    this.widen();
    return withNames(this.joined(this.count), this.shape.keys);
  }

  /** Adds regular rows while the blocks have room, and gives the item that it pulled after them. */
  private addRun(input: SyncInput<unknown>): unknown {
    const { filling, firstRow, writer } = this;
    const size = this.endRow - firstRow;
    const width = filling.length;
    for (let offset = this.count - firstRow; ; offset++) {
      const item = input.pull();
      // This is `Shape.isRegular` written out. The call would cost 4% more instructions.
      if (offset === size || !Array.isArray(item) || item.length !== width) {
        this.count = firstRow + offset;
        return item;
      }
      if (writer !== undefined) writer.write(item, filling, offset);
      else for (let i = 0; i < width; i++) filling[i][offset] = item[i];
    }
  }

  private makeRoom(): void {
    this.widen();
    const count = this.count;
    if (count < this.endRow) return;
    const expected = this.expected;
    const isSmall = !this.shape.mayWiden && expected * this.filling.length <= CELLS_ON_TRUST;
    const trusted = this.certain || isSmall;
    if (count < expected && (trusted || count >= expected * SHARE_AS_PROOF)) {
      this.filling = this.joined(expected);
      this.filled = [];
      this.firstRow = 0;
      this.endRow = expected;
    } else {
      const size = Math.min(Math.max(count, 1), LARGEST_BLOCK);
      if (count > 0) this.filled.push({ size: count - this.firstRow, blocks: this.filling });
      this.filling = this.filling.map((_, i) => newBlock(builtInOf(this.makerOf(i)), size));
      this.firstRow = count;
      this.endRow = count + size;
    }
  }

  /** Each column as one block of its final type. */
  private joined(size: number): Block[] {
    const count = this.count;
    return this.filling.map((last, i) => {
      const blocks = count === 0 ? [] : [...this.filled.map(({ blocks }) => blocks[i]), last];
      return join(blocks, count, this.makerOf(i), size);
    });
  }

  /** Adds the columns that the width calls for. Only padding makes one start after row 0. */
  private widen(): void {
    const padding = (size: number): Block => new Array<unknown>(size).fill(undefined);
    while (this.filling.length < this.shape.width) {
      for (const { size, blocks } of this.filled) blocks.push(padding(size));
      this.filling.push(this.count === 0 ? NO_BLOCK : padding(this.endRow - this.firstRow));
    }
  }

  private makerOf(column: number): Maker {
    return this.into?.[column] ?? Array;
  }
}

/** The number of items, where it can be had without iterating. */
function sizeOf(source: unknown): number | undefined {
  if (source instanceof Map || source instanceof Set) return source.size;
  const hasLength = Array.isArray(source) || ArrayBuffer.isView(source);
  return hasLength ? (source as ArrayLike<unknown>).length : undefined;
}
