import { Fifo } from '../internal/fifo.js';
import { Weak, type Weakable } from '../internal/weak.js';
import { Link } from './link.js';
import { PeekReader } from './peek-reader.js';
import type { ConsumingEnd, FullColumn, RetractingStore, SharedReader } from './store.js';

/**
 * The unread cells of one column, in a linked list. The store references only empty links at the
 * end of the list, and the reader references the first full one. So once nobody references a
 * column, its cells are garbage at once. A block of cells would not achieve that.
 *
 * A store that `drops` cells has to reach the reader, and does so through a weak reference. The
 * cells of a dropped column are then garbage only once the current job has ended.
 */
export class ReadOnceStore implements RetractingStore, FullColumn {
  readonly kind = 'read-once';
  length = 0;
  /** The number of unread cells. */
  unread = 0;
  /** How many of the unread cells bulk reads have moved out of the list. */
  gathered = 0;
  /** The last link, which is always empty. */
  last = new Link();
  /** An emptied link just before `last`. Reusing it saves an allocation if the reader keeps up. */
  spare: Link | undefined = undefined;
  /** Kept here only until the column is handed out. */
  private reader: ReadOnceReader | undefined = new ReadOnceReader(this);
  /** The reader once the column is handed out. It is set only if the store `drops` cells. */
  private weakReader: Weak<ReadOnceReader> | undefined = undefined;
  /** A copy of the cells for each waiting `peek`, since other reads may consume the originals. */
  peeks: Set<unknown[]> | undefined = undefined;

  /** `drops` says whether `whenFull` drops cells, as 'drop-oldest' and 'evict' do. */
  constructor(
    private readonly cap: number,
    private readonly drops = false,
  ) {}

  get buffered(): number {
    return this.unread - this.gathered;
  }

  get laggard(): this | undefined {
    return this.buffered >= this.cap ? this : undefined;
  }

  add(cell: unknown): void {
    const { spare, last } = this;
    if (spare === undefined) {
      last.cell = cell;
      this.last = last.next = new Link();
    } else {
      spare.cell = cell;
      this.spare = undefined;
    }
    this.length++;
    this.unread++;
    if (this.peeks !== undefined) for (const copy of this.peeks) copy.push(cell);
  }

  retract(): void {
    this.length--;
    this.unread--;
    this.peeks?.forEach((copy) => copy.pop());
  }

  dropOldest(): void {
    this.unread--;
    (this.reader ?? this.weakReader!.deref())?.unlink();
  }

  dropAll(): void {
    this.weakReader?.deref()?.release();
  }

  clear(): void {
    this.unread = this.gathered = 0;
    this.reader?.release();
    this.weakReader?.clear();
  }

  takeReadEnd(): ConsumingEnd & SharedReader {
    const reader = this.reader!;
    this.reader = undefined;
    if (this.drops) this.weakReader = new Weak(reader);
    return reader;
  }
}

/** The read end of the store, and the reader that all its passes share. */
class ReadOnceReader implements ConsumingEnd, SharedReader, Weakable {
  readonly kind = 'read-once';
  box: object | undefined = undefined;
  private first: Link;
  /** The cells that bulk reads have gathered. They are read before those in the list. */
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

  startPeek(count: number): PeekReader {
    const { store } = this;
    const copy = this.peek(count);
    (store.peeks ??= new Set()).add(copy);
    return new PeekReader(copy, () => {
      if (store.peeks?.delete(copy) && store.peeks.size === 0) store.peeks = undefined;
    });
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
    for (; store.gathered < count && store.buffered > 0; store.gathered++)
      gathered.push(this.unlink());
    return store.gathered >= count;
  }

  take(_: number, count: number): unknown[] {
    const cells = this.gathered?.take(count) ?? [];
    // If the column has closed, the store's counts are 0 already.
    const taken = Math.min(cells.length, this.store.gathered);
    this.store.unread -= taken;
    this.store.gathered -= taken;
    return cells;
  }

  putBack(cells: readonly unknown[]): void {
    const gathered = (this.gathered ??= new Fifo());
    for (const cell of cells.concat(gathered.take(Infinity))) gathered.push(cell);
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
      // Otherwise a dead link in V8's old generation keeps later links alive until a full collection.
      link.next = undefined;
    }
    return cell;
  }
}
