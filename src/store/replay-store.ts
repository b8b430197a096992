import type { Gathering, Reader, Store } from './store.js';

// Blocks double from FIRST cells up to 2 ** LARGEST_BITS: a short read allocates little, and a
// long one wastes little. A cell's slot is its position plus FIRST, so that each block starts at
// a multiple of its own size.
const FIRST_BITS = 3;
const FIRST = 1 << FIRST_BITS;
const LARGEST_BITS = 12;
/** The blocks before this slot are too small to repay a typed array. */
const FIRST_PACKED = 256;

type Block = Record<number, unknown>;

/**
 * Every cell of one column. It grows by whole blocks, so no cell ever moves. While a column holds
 * only numbers they are packed into typed arrays, which are smaller and which the garbage
 * collector neither copies nor scans. Reading changes nothing, so it is its own reading end.
 */
export class ReplayStore implements Store, Reader, Gathering {
  length = 0;
  readonly #plain: Block[] = [];
  readonly #packed: Block[] = [];
  /** Up to this slot, every cell is a number that `#Packed` can hold. */
  #numbersEnd = FIRST;
  #Packed: Int32ArrayConstructor | Float64ArrayConstructor = Int32Array;

  /** With replay the cap is on the items pulled, not on any one column. */
  get full(): boolean {
    return false;
  }

  add(cell: unknown): void {
    const slot = this.length++ + FIRST;
    const bits = blockBits(slot);
    const block = blockOf(slot, bits);
    const size = 1 << bits;
    if (slot === this.#numbersEnd && typeof cell === 'number') {
      const isInteger = Object.is(cell | 0, cell);
      if (!isInteger && slot < FIRST_PACKED) this.#Packed = Float64Array;
      if ((isInteger || this.#Packed === Float64Array) && this.#numbersEnd++ >= FIRST_PACKED) {
        (this.#packed[block] ??= new this.#Packed(size))[slot & (size - 1)] = cell;
        return;
      }
    }
    (this.#plain[block] ??= new Array(size))[slot & (size - 1)] = cell;
  }

  retract(): void {
    this.length--;
  }

  clear(): void {
    this.length = this.#plain.length = this.#packed.length = 0;
  }

  open(): Reader {
    return this;
  }

  available(position: number): number {
    return this.length - position;
  }

  read(position: number): unknown {
    const slot = position + FIRST;
    const bits = blockBits(slot);
    const block = blockOf(slot, bits);
    const size = 1 << bits;
    // Two access sites, so that neither sees more kinds of array than V8 can inline.
    return slot < this.#numbersEnd && slot >= FIRST_PACKED
      ? this.#packed[block][slot & (size - 1)]
      : this.#plain[block][slot & (size - 1)];
  }

  gathering(): Gathering {
    return this;
  }

  gather(position: number, count: number): boolean {
    return this.length - position >= count;
  }

  take(position: number, count: number): unknown[] {
    const cells = new Array<unknown>(Math.max(0, Math.min(count, this.length - position)));
    for (let i = 0; i < cells.length; i++) cells[i] = this.read(position + i);
    return cells;
  }

  turn(position: number, count: number): number {
    return position + count;
  }

  peek(position: number, count: number): unknown[] {
    return this.take(position, count);
  }

  release(): void {}
}

function blockBits(slot: number): number {
  return Math.min(31 - Math.clz32(slot), LARGEST_BITS);
}

function blockOf(slot: number, bits: number): number {
  return (slot >>> bits) + bits - (FIRST_BITS + 1);
}
