import { Fifo } from './fifo.js';
import type { Gathering, Reader, Store } from './store.js';

/** One cell and the way to the next. */
interface Link {
  cell: unknown;
  next: Link | undefined;
}

/**
 * The unread cells of one column, as a chain. This end holds only empty links, and the reading end
 * holds the first full one. So the cells of a column that nobody references are garbage at once,
 * which neither a block of cells nor a WeakRef (alive until the current job ends) would achieve.
 */
export class ReadOnceStore implements Store {
  length = 0;
  /** The end of the chain, which is always empty. */
  last: Link = { cell: undefined, next: undefined };
  /** An emptied link just before `last`. Refilling it saves an allocation per cell in lockstep. */
  spare: Link | undefined = undefined;
  readonly #cap: number;
  /** Kept here only until the column is handed out. */
  #reader: Reader | undefined = new ChainReader(this);

  constructor(cap: number) {
    this.#cap = cap;
  }

  get full(): boolean {
    return this.length >= this.#cap;
  }

  add(cell: unknown): void {
    const { spare, last } = this;
    if (spare === undefined) {
      last.cell = cell;
      this.last = last.next = { cell: undefined, next: undefined };
    } else {
      spare.cell = cell;
      this.spare = undefined;
    }
    this.length++;
  }

  retract(): void {
    this.length--;
  }

  clear(): void {
    this.length = 0;
    this.#reader?.release();
  }

  open(): Reader {
    const reader = this.#reader!;
    this.#reader = undefined;
    return reader;
  }
}

class ChainReader implements Reader {
  readonly #store: ReadOnceStore;
  #first: Link;
  /** The cells that bulk reads have set aside. They come before those of the chain. */
  #gathered: Fifo<unknown> | undefined = undefined;

  constructor(store: ReadOnceStore) {
    this.#store = store;
    this.#first = store.last;
  }

  available(): number {
    const gathered = this.#gathered;
    return gathered === undefined ? this.#store.length : this.#store.length + gathered.length;
  }

  read(): unknown {
    const gathered = this.#gathered;
    return gathered !== undefined && gathered.length > 0 ? gathered.shift() : this.#unlink();
  }

  gathering(): Gathering {
    // A bulk read keeps this list, and so what it has gathered, if the column closes meanwhile.
    const gathered = (this.#gathered ??= new Fifo());
    return {
      gather: (_, count) => {
        while (gathered.length < count && this.#store.length > 0) gathered.push(this.#unlink());
        return gathered.length >= count;
      },
      take: (_, count) => gathered.take(count),
    };
  }

  /** First come, first served, except that a read to the end would hold up all the others. */
  turn(_: number, count: number): number {
    return count === Infinity ? 1 : 0;
  }

  peek(_: number, count: number): unknown[] {
    const cells = this.#gathered?.peek(count) ?? [];
    const total = Math.min(count, this.available());
    for (let link = this.#first; cells.length < total; link = link.next!) cells.push(link.cell);
    return cells;
  }

  release(): void {
    this.#first = this.#store.last;
    this.#gathered = undefined;
  }

  #unlink(): unknown {
    const store = this.#store;
    const link = this.#first;
    const { cell, next } = link;
    link.cell = undefined;
    if (next === store.last) {
      store.spare = link;
    } else {
      this.#first = next!;
      // A dead link in the old generation would keep its successors alive until a full collection.
      link.next = undefined;
    }
    store.length--;
    return cell;
  }
}
