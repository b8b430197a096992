import { Fifo } from './fifo.js';
import type { Reader, Store } from './store.js';
import { Wake } from './wait-lists.js';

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
  /** The unread cells, and how many of them bulk reads have moved out of the chain. */
  unread = 0;
  gathered = 0;
  /** The end of the chain, which is always empty. */
  last: Link = { cell: undefined, next: undefined };
  /** An emptied link just before `last`. Refilling it saves an allocation per cell in lockstep. */
  spare: Link | undefined = undefined;
  /** Kept here only until the column is handed out. */
  private reader: Reader | undefined = new ChainReader(this);

  constructor(private readonly cap: number) {}

  get length(): number {
    return this.unread - this.gathered;
  }

  get full(): boolean {
    return this.length >= this.cap;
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
    this.unread++;
  }

  retract(): void {
    this.unread--;
  }

  clear(): void {
    this.unread = this.gathered = 0;
    this.reader?.release();
  }

  takeReader(): Reader {
    const reader = this.reader!;
    this.reader = undefined;
    return reader;
  }
}

class ChainReader implements Reader {
  private first: Link;
  /** The cells that bulk reads have set aside. They come before those of the chain. */
  private gathered: Fifo<unknown> | undefined = undefined;

  constructor(private readonly store: ReadOnceStore) {
    this.first = store.last;
  }

  available(): number {
    return this.store.unread;
  }

  read(): unknown {
    const store = this.store;
    store.unread--;
    if (store.gathered === 0) return this.unlink();
    store.gathered--;
    return this.gathered!.shift();
  }

  gather(_: number, count: number): boolean {
    const store = this.store;
    const gathered = (this.gathered ??= new Fifo());
    for (; store.gathered < count && store.length > 0; store.gathered++)
      gathered.push(this.unlink());
    return store.gathered >= count;
  }

  take(_: number, count: number): unknown[] {
    const cells = this.gathered?.take(count) ?? [];
    // The counts are 0 if the column has closed.
    const taken = Math.min(cells.length, this.store.gathered);
    this.store.unread -= taken;
    this.store.gathered -= taken;
    return cells;
  }

  wakeAt(_: number, count: number): number {
    return count === Infinity ? Wake.Last : Wake.InOrder;
  }

  giveBack(cells: readonly unknown[]): void {
    (this.gathered ??= new Fifo()).unshift(cells);
    this.store.unread += cells.length;
    this.store.gathered += cells.length;
  }

  peek(_: number, count: number): unknown[] {
    const cells = this.gathered?.peek(count) ?? [];
    const total = Math.min(count, this.available());
    for (let link = this.first; cells.length < total; link = link.next!) cells.push(link.cell);
    return cells;
  }

  release(keepGathered = false): void {
    this.first = this.store.last;
    if (!keepGathered) this.gathered = undefined;
  }

  private unlink(): unknown {
    const store = this.store;
    const link = this.first;
    const { cell, next } = link;
    link.cell = undefined;
    if (next === store.last) {
      store.spare = link;
    } else {
      this.first = next!;
      // A dead link in the old generation would keep its successors alive until a full collection.
      link.next = undefined;
    }
    return cell;
  }
}
