import type { Gathering, Reader, Store } from './store.js';

const BITS = 12;
const BLOCK = 1 << BITS;
const MASK = BLOCK - 1;

type Packed = Int32Array | Float64Array;

/**
 * Every cell of one column, in blocks, so that growing copies nothing. Only the first block grows,
 * which keeps a short column small. The blocks after it are typed arrays for as long as the cells
 * are numbers: those are smaller, and the garbage collector neither copies nor scans them.
 * Reading changes nothing, so this store is its own reading end.
 */
export class ReplayStore implements Store, Reader, Gathering {
  length = 0;
  /** The last block: `#packed` if that is set, and else `#plain`. */
  #plain = new Array<unknown>(8);
  #packed: Packed | undefined = undefined;
  #blocks: (unknown[] | Packed)[] = [this.#plain];
  /** The blocks from the second up to this one are packed. */
  #lastPacked = 0;

  /** With replay the cap is on the items pulled, not on any one column. */
  get full(): boolean {
    return false;
  }

  add(cell: unknown): void {
    const position = this.length++;
    const offset = position & MASK;
    if (offset === 0 && position > 0) this.#addBlock();
    const packed = this.#packed;
    if (packed === undefined) this.#plain[offset] = cell;
    else if (!put(packed, offset, cell)) this.#unpack(offset, cell);
  }

  retract(): void {
    this.length--;
  }

  clear(): void {
    this.length = this.#lastPacked = 0;
    this.#blocks = [(this.#plain = [])];
    this.#packed = undefined;
  }

  open(): Reader {
    return this;
  }

  available(position: number): number {
    return this.length - position;
  }

  read(position: number): unknown {
    const index = position >>> BITS;
    const block = this.#blocks[index];
    // Two access sites, so that neither sees more kinds of array than V8 can inline.
    if (index > 0 && index <= this.#lastPacked) return block[position & MASK];
    return block[position & MASK];
  }

  gathering(): Gathering {
    return this;
  }

  gather(position: number, count: number): boolean {
    return this.length - position >= count;
  }

  take(position: number, count: number): unknown[] {
    const cells = new Array<unknown>(Math.max(0, Math.min(count, this.length - position)));
    for (let at = 0; at < cells.length;) {
      const block = this.#blocks[(position + at) >>> BITS];
      let offset = (position + at) & MASK;
      const end = Math.min(cells.length, at + BLOCK - offset);
      // Two loops, for the same reason as in `read`.
      if (Array.isArray(block)) while (at < end) cells[at++] = block[offset++];
      else while (at < end) cells[at++] = block[offset++];
    }
    return cells;
  }

  turn(position: number, count: number): number {
    return position + count;
  }

  peek(position: number, count: number): unknown[] {
    return this.take(position, count);
  }

  release(): void {}

  #addBlock(): void {
    const isSecond = this.#blocks.length === 1;
    if (isSecond ? this.#plain.every((cell) => typeof cell === 'number') : this.#packed) {
      this.#packed = new (this.#packed instanceof Float64Array ? Float64Array : Int32Array)(BLOCK);
      this.#lastPacked = this.#blocks.push(this.#packed) - 1;
    } else {
      this.#blocks.push((this.#plain = new Array<unknown>(BLOCK)));
    }
  }

  /** Replaces the last block with one that can hold this cell. It happens twice at most. */
  #unpack(offset: number, cell: unknown): void {
    const [packed, last] = [this.#packed!, this.#lastPacked];
    if (typeof cell === 'number') {
      this.#blocks[last] = this.#packed = Float64Array.from(packed);
    } else {
      this.#blocks[last] = this.#plain = Array.from(packed);
      this.#packed = undefined;
      this.#lastPacked--;
    }
    this.#blocks[last][offset] = cell;
  }
}

/** Writes a cell into a packed block, and tells whether it reads back the same. */
function put(packed: Packed, offset: number, cell: unknown): boolean {
  if (typeof cell !== 'number') return false;
  packed[offset] = cell;
  return ((cell | 0) === cell && cell !== 0) || Object.is(packed[offset], cell);
}
