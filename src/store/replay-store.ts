import { listOf } from '../internal/lists.js';
import { type Block, pack, unpack } from './packing.js';
import type { ReplayingEnd, ReplayReader, RetractingStore } from './store.js';

const BITS = 12;
/** The cells in a full block. */
export const BLOCK = 1 << BITS;
const MASK = BLOCK - 1;

/**
 * Every cell of one column, in a list of full blocks and a tail that is being filled. Growing never
 * copies the full blocks. Reading changes nothing, so the store is its own read end and reader.
 */
export class ReplayStore implements RetractingStore, ReplayingEnd, ReplayReader {
  readonly kind = 'replay';
  length = 0;
  private blocks: Block[] | undefined = undefined;
  private tail = shortTail();
  /** The position of the tail's first cell. */
  private start = 0;

  /** There is none. With `replay: true` the cap limits the items pulled, not the cells of a column. */
  get laggard(): undefined {
    return undefined;
  }

  get buffered(): number {
    return this.length;
  }

  get count(): number {
    return this.length;
  }

  add(cell: unknown): void {
    const { length, tail } = this;
    const offset = length - this.start;
    if (offset >= tail.length) return this.addBeyondTail(cell);
    tail[offset] = cell;
    this.length = length + 1;
  }

  retract(): void {
    this.length--;
  }

  clear(): void {
    this.length = this.start = 0;
    this.blocks = undefined;
    this.tail = shortTail();
  }

  takeReadEnd(): this {
    return this;
  }

  startPass(): this {
    return this;
  }

  available(position: number): number {
    return this.length - position;
  }

  read(position: number): unknown {
    const offset = position - this.start;
    return offset >= 0 ? this.tail[offset] : this.blocks![position >>> BITS][position & MASK];
  }

  gather(position: number, count: number): boolean {
    return this.length - position >= count;
  }

  take(position: number, count: number): unknown[] {
    const cells = new Array<unknown>(Math.max(0, Math.min(count, this.length - position)));
    for (let at = 0; at < cells.length;) {
      const block = this.blocks?.[(position + at) >>> BITS] ?? this.tail;
      at = unpack(block, (position + at) & MASK, cells, at);
    }
    return cells;
  }

  peek(count: number): unknown[] {
    return this.take(0, count);
  }

  release(): void {}

  /**
   * Doubles a short tail, or turns a full one into a block. The next tail is the old array or a copy
   * of it, so that V8 sees the same kind of array. Its old cells are overwritten before any read.
   */
  private addBeyondTail(cell: unknown): void {
    const { tail } = this;
    if (tail.length < BLOCK) {
      this.tail = tail.concat(tail);
    } else {
      const packed = pack(tail);
      if (packed === undefined) this.tail = tail.slice();
      (this.blocks ??= []).push(packed ?? tail);
      this.start += BLOCK;
    }
    this.tail[this.length++ - this.start] = cell;
  }
}

/** An array that V8 lays out for any value from the start, so `add` sees only one kind of array. */
function shortTail(): unknown[] {
  const none = undefined;
  return listOf(none, none, none, none, none, none, none, none);
}
