// Blocks double from FIRST cells up to 2 ** LARGEST_BITS: a short read allocates little, and a
// long one wastes little.
const FIRST = 8;
const LARGEST_BITS = 12;
/** The cells in the first blocks, which are too small to repay a typed array. */
const SAMPLE = 256 - FIRST;

type Block = Record<number, unknown>;

/**
 * Every cell of one column, for replay. It grows by whole blocks, so no cell ever moves.
 * While a column holds only numbers they are packed into typed arrays, which are smaller and
 * which the garbage collector neither copies nor scans.
 */
export class Shelf {
  length = 0;
  #plain: Block[] = [];
  #packed: Block[] = [];
  /** How many cells from the start are numbers that fit; those after SAMPLE are packed. */
  #numbers = 0;
  #Packed: Int32ArrayConstructor | Float64ArrayConstructor = Int32Array;

  append(cell: unknown): void {
    const position = this.length++;
    const bits = blockBits(position);
    const block = blockOf(position, bits);
    const offset = offsetOf(position, bits);
    if (position === this.#numbers && typeof cell === 'number' && this.#fits(cell, position)) {
      this.#numbers++;
      if (position >= SAMPLE) {
        (this.#packed[block] ??= new this.#Packed(1 << bits))[offset] = cell;
        return;
      }
    }
    (this.#plain[block] ??= new Array(1 << bits))[offset] = cell;
  }

  at(position: number): unknown {
    const bits = blockBits(position);
    const block = blockOf(position, bits);
    const offset = offsetOf(position, bits);
    return position < this.#numbers && position >= SAMPLE
      ? this.#packed[block][offset]
      : this.#plain[block][offset];
  }

  clear(): void {
    this.length = this.#plain.length = this.#packed.length = 0;
  }

  #fits(cell: number, position: number): boolean {
    if (Object.is(cell | 0, cell)) return true;
    if (position < SAMPLE) this.#Packed = Float64Array;
    return this.#Packed === Float64Array;
  }
}

// Counted from FIRST, each block starts at a multiple of its own size.

function blockBits(position: number): number {
  return Math.min(31 - Math.clz32(position + FIRST), LARGEST_BITS);
}

function blockOf(position: number, bits: number): number {
  return ((position + FIRST) >>> bits) + bits - 4;
}

function offsetOf(position: number, bits: number): number {
  return (position + FIRST) & ((1 << bits) - 1);
}
