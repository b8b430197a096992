// Blocks double from FIRST cells up to 2 ** LARGEST_BITS: a short read allocates little, and a
// long one wastes little. A cell's slot is its position plus FIRST, so that each block starts at
// a multiple of its own size.
const FIRST_BITS = 3;
const FIRST = 1 << FIRST_BITS;
const LARGEST_BITS = 12;
/** The blocks before this slot are too small to repay a typed array. */
const FIRST_PACKED = 256;

type Block = Record<number, unknown>;

/** What a reader sees of a shelf. */
export interface Shelved {
  /** The cells that may be read; -1 once the column is disposed. */
  readonly length: number;
  at(position: number): unknown;
}

/**
 * Every cell of one column, for replay. It grows by whole blocks, so no cell ever moves.
 * While a column holds only numbers they are packed into typed arrays, which are smaller and
 * which the garbage collector neither copies nor scans.
 */
export class Shelf implements Shelved {
  length = 0;
  readonly #plain: Block[] = [new Array(FIRST)];
  readonly #packed: Block[] = [];
  /** Up to this slot, every cell is a number that `#Packed` can hold. */
  #numbersEnd = FIRST;
  #Packed: Int32ArrayConstructor | Float64ArrayConstructor = Int32Array;

  append(cell: unknown): void {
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

  at(position: number): unknown {
    const slot = position + FIRST;
    const bits = blockBits(slot);
    const block = blockOf(slot, bits);
    const size = 1 << bits;
    // Two access sites, so that neither sees more kinds of array than V8 can inline.
    return slot < this.#numbersEnd && slot >= FIRST_PACKED
      ? this.#packed[block][slot & (size - 1)]
      : this.#plain[block][slot & (size - 1)];
  }

  clear(): void {
    this.length = -1;
    this.#plain.length = this.#packed.length = 0;
  }
}

function blockBits(slot: number): number {
  return Math.min(31 - Math.clz32(slot), LARGEST_BITS);
}

function blockOf(slot: number, bits: number): number {
  return (slot >>> bits) + bits - (FIRST_BITS + 1);
}
