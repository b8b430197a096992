import { Fifo } from '../fifo.js';
import type { Cells, Reader, Store } from './store.js';
import { Wake } from './wait-lists.js';

/** One cell and the way to the next. */
export interface Link {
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
  private reader: ChainReader | undefined = new ChainReader(this);
  /** The way to the reader after that, for a store that drops cells. */
  private weakReader: WeakRef<ChainReader> | undefined = undefined;
  /** A copy of the cells for each `peek` under way. Other reads may take the cells themselves. */
  peeks: Set<unknown[]> | undefined = undefined;

  constructor(
    private readonly cap: number,
    private readonly drops = false,
  ) {}

  get buffered(): number {
    return this.length;
  }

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
    if (this.peeks !== undefined) for (const copy of this.peeks) copy.push(cell);
  }

  retract(): void {
    this.unread--;
    this.peeks?.forEach((copy) => copy.pop());
  }

  dropOldest(): void {
    this.unread--;
    (this.reader ?? this.weakReader!.deref())?.unlink();
  }

  clear(): void {
    this.unread = this.gathered = 0;
    this.reader?.release();
  }

  takeCells(): Cells & Reader {
    const reader = this.reader!;
    this.reader = undefined;
    if (this.drops) this.weakReader = new WeakRef(reader);
    return reader;
  }
}

/** The reading end. Every pass shares it. */
class ChainReader implements Cells, Reader {
  private first: Link;
  /** The cells that bulk reads have set aside. They come before those of the chain. */
  private gathered: Fifo<unknown> | undefined = undefined;

  constructor(private readonly store: ReadOnceStore) {
    this.first = store.last;
  }

  get count(): number {
    return this.store.unread;
  }

  startPass(): this {
    return this;
  }

  startPeek(count: number): Reader {
    const { store } = this;
    const copy = this.peek(count);
    (store.peeks ??= new Set()).add(copy);
    return {
      available: () => 0,
      read() {},
      gather: () => copy.length >= count,
      take: () => copy.slice(0, count),
      wakeAt: () => Wake.Always,
      leave() {
        if (store.peeks?.delete(copy) && store.peeks.size === 0) store.peeks = undefined;
      },
    };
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

  peek(count: number): unknown[] {
    const cells = this.gathered?.peek(count) ?? [];
    const total = Math.min(count, this.available());
    for (let link = this.first; cells.length < total; link = link.next!) cells.push(link.cell);
    return cells;
  }

  release(keepGathered = false): void {
    this.first = this.store.last;
    if (!keepGathered) this.gathered = undefined;
  }

  unlink(): unknown {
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
