import { checkInteger, type RawOptions } from '../arguments.js';
import { withNames } from '../rows/names.js';
import { Shape } from '../rows/shape.js';
import type { Sink } from '../source/drain.js';
import { type Block, builtInOf, checkInto, join, type Maker, newBlock } from './blocks.js';
import { copyTile, endOfRun, TILE } from './tiles.js';

export const TABLE_OPTIONS = ['width', 'ragged', 'sizeHint', 'into'];

// A `sizeHint` is acted on at once if it asks for few cells, and otherwise when a share of the
// hinted rows has arrived. So however wrong it is, it costs at most a multiple of the real rows.
const CELLS_ON_TRUST = 1 << 16;
const SHARE_AS_PROOF = 1 / 16;
const LARGEST_BLOCK = 1 << 13;

/**
 * Gathers rows into one array per column. Where the count is believed, each column is one block
 * of its final type and size. Otherwise it is a list of blocks, which are joined at the end.
 */
export class Table implements Sink<unknown> {
  readonly #shape: Shape;
  readonly #into: readonly Maker[] | undefined;
  readonly #expected: number;
  readonly #certain: boolean;
  /** By column, its blocks, and the last of them. */
  readonly #blocks: Block[][] = [];
  readonly #filling: Block[] = [];
  #count = 0;
  /** The rows that the blocks being filled begin with and end before. */
  #start = 0;
  #end = 0;

  constructor(source: unknown, select: unknown, options: RawOptions) {
    const { sizeHint = 0, into } = options;
    const hint = checkInteger('sizeHint', sizeHint, 0);
    const size = sizeOf(source);
    this.#expected = size ?? hint;
    this.#certain = size !== undefined;
    this.#into = into === undefined ? undefined : checkInto(into);
    this.#shape = new Shape(select, options, Infinity);
    if (this.#into) this.#shape.state('into.length', this.#into.length);
  }

  add(item: unknown): void {
    const count = this.#count;
    const row = this.#shape.rowOf(item, count);
    const filling = this.#filling;
    if (count === this.#end || this.#shape.width !== filling.length) this.#makeRoom();
    const offset = count - this.#start;
    for (let i = 0; i < filling.length; i++) filling[i][offset] = row[i];
    this.#count = count + 1;
  }

  /**
   * Adds an array whose items are the rows, with no `select`. Runs of regular rows are copied a
   * tile at a time, and `add` deals with each row that ends a run.
   */
  addArray(items: readonly unknown[]): void {
    while (this.#count < items.length) {
      this.add(items[this.#count]);
      const from = this.#count;
      const to = Math.min(items.length, this.#end, from + TILE);
      this.#count = endOfRun(items, from, to, this.#filling.length);
      copyTile(items as unknown[][], from, this.#count, this.#filling, this.#start);
    }
  }

  finish(): unknown[] {
    const count = this.#count;
    const columns = Array.from({ length: this.#shape.width }, (_, i) =>
      join(this.#blocks[i] ?? [], count, this.#makerOf(i), count),
    );
    return withNames(columns, this.#shape.keys);
  }

  #makeRoom(): void {
    this.#widen();
    const count = this.#count;
    if (count < this.#end) return;
    const expected = this.#expected;
    const trusted = this.#certain || expected * this.#blocks.length <= CELLS_ON_TRUST;
    const believed = count < expected && (trusted || count >= expected * SHARE_AS_PROOF);
    const size = Math.min(Math.max(count, 1), LARGEST_BLOCK);
    this.#start = believed ? 0 : count;
    this.#end = believed ? expected : count + size;
    this.#blocks.forEach((blocks, i) => {
      const maker = this.#makerOf(i);
      const block = believed
        ? join(blocks.splice(0), count, maker, expected)
        : newBlock(builtInOf(maker), size);
      blocks.push((this.#filling[i] = block));
    });
  }

  /** Adds the columns that the width calls for. Only padding makes one start after row 0. */
  #widen(): void {
    while (this.#blocks.length < this.#shape.width) {
      const sizes = this.#count === 0 ? [] : [this.#start, this.#end - this.#start];
      const blocks = sizes.map((size) => new Array<unknown>(size).fill(undefined));
      this.#blocks.push(blocks);
      this.#filling.push(blocks[1]);
    }
  }

  #makerOf(column: number): Maker {
    return this.#into?.[column] ?? Array;
  }
}

/** The number of items, where it can be had without iterating. */
function sizeOf(source: unknown): number | undefined {
  if (source instanceof Map || source instanceof Set) return source.size;
  const hasLength = Array.isArray(source) || ArrayBuffer.isView(source);
  return hasLength ? (source as ArrayLike<unknown>).length : undefined;
}
