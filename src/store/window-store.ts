// The store for `replay: n`. The last n cells are in a ring, which is read by index. Each pass
// over the column has a reader of its own.
//
// A reader can fall behind the ring. While any reader is behind, each cell that leaves the ring is
// appended to a linked list. The store references only the empty last link, and each reader the link
// that it reads next. So a cell is garbage as soon as no reader can reach it, even if a reader is
// forgotten without a call of `leave`.
//
// Under 'drop-oldest', a reader that loses a cell is overrun. Until it is read again, its next cell
// is always `cap` (`maxBuffered`) cells back. So the store stops tracking overrun readers, and
// moves one link forward for all of them.

import { listOf } from '../internal/lists.js';
import { Link } from './link.js';
import type { ReplayingEnd, WindowStoreForRouter } from './store.js';
import { View, type WindowStoreForReader, WindowReader } from './window-reader.js';

export class WindowStore implements WindowStoreForRouter, WindowStoreForReader {
  readonly kind = 'window';
  length = 0;
  readonly size: number;
  readonly cap: number;
  /** Each cell is at its index modulo `size`. */
  private ring = listOf<unknown>();
  /** Where in the ring the next cell goes. */
  private slot = 0;
  /** The empty link at the end of the linked list, while any reader is behind the ring. */
  private lastLink: Link | undefined = undefined;
  private readersBehind = 0;
  /** The link of the cell that is `cap` cells back, while any reader behind the ring is overrun. */
  private overrunLink: Link | undefined = undefined;
  private readersOverrun = 0;
  private readonly views = new Set<View>();
  /** The tracked readers: those that can still fall behind the ring, or that count towards a cap. */
  private readonly readers = new Set<WindowReader>();
  /** The readers that start beyond the next cell, by index. They join `readers` when it is reached. */
  private readonly ahead = new Map<number, Set<WindowReader>>();
  /** No tracked reader falls behind the ring before the store has this length. */
  private behindAt = Infinity;
  /** No tracked reader is full before the store has this length. */
  private fullAt = Infinity;
  /** The readers that the last scan found to be full. */
  private laggards = listOf<WindowReader>();
  private isSealed = false;

  /** `skipped` is the index of the first cell that the store gets. */
  constructor(size: number, cap: number, skipped: number) {
    this.size = size;
    this.cap = cap;
    this.length = skipped;
    if (size > 0) this.slot = skipped % size;
  }

  get oldest(): number {
    return Math.max(0, this.length - this.size);
  }

  get buffered(): number {
    let most = this.readersOverrun > 0 ? this.cap : this.length - this.oldest;
    for (const reader of this.readers) most = Math.max(most, reader.unread);
    return most;
  }

  /** Finds a reader whose buffer is full. The scan is O(readers), and runs at most twice per cell. */
  get laggard(): WindowReader | undefined {
    if (this.length < this.fullAt) return undefined;
    const { laggards } = this;
    while (laggards.length > 0 && !laggards.at(-1)!.full) laggards.pop();
    if (laggards.length > 0) return laggards.at(-1);
    this.fullAt = Infinity;
    for (const reader of this.readers) {
      this.fullAt = Math.min(this.fullAt, reader.reviewCap());
      if (reader.full) laggards.push(reader);
    }
    return laggards.at(-1);
  }

  add(cell: unknown): void {
    if (this.length >= this.behindAt) this.reviewRing();
    const { ring, size, slot, lastLink } = this;
    if (lastLink !== undefined) {
      lastLink.cell = size === 0 ? cell : ring[slot];
      this.lastLink = lastLink.next = new Link();
      this.overrunLink = this.overrunLink?.next;
    }
    if (size > 0) {
      ring[slot] = cell;
      this.slot = slot + 1 === size ? 0 : slot + 1;
    }
    this.length++;
  }

  cellAt(index: number): unknown {
    return this.ring[index % this.size];
  }

  clear(): void {
    for (const view of this.views) this.release(view);
    this.ring = [];
    this.laggards = [];
  }

  /** Stops tracking readers, since no cell will be added. A dropped reader is then garbage. */
  seal(): void {
    this.isSealed = true;
    this.laggards = [];
    for (const view of this.views) for (const reader of view.readers) this.untrack(reader, view);
  }

  takeReadEnd(column: object): WindowReadEnd {
    const view = new View(column);
    this.views.add(view);
    return new WindowReadEnd(this, view);
  }

  /** Leaves the readers over one column, and frees the cells that only they hold. */
  release(view: View): void {
    for (const reader of view.readers) reader.leave();
    this.countBehind(view, -view.readersBehind);
    this.countOverrun(view, -view.readersOverrun);
    view.places = new WeakMap();
    this.views.delete(view);
  }

  track(reader: WindowReader, view: View): void {
    if (this.isSealed) return;
    view.readers.add(reader);
    if (reader.index <= this.length) return this.include(reader);
    this.ahead.set(reader.index, (this.ahead.get(reader.index) ?? new Set()).add(reader));
    this.behindAt = Math.min(this.behindAt, reader.index);
  }

  untrack(reader: WindowReader, view: View): void {
    view.readers.delete(reader);
    if (this.readers.delete(reader)) return;
    const waiting = this.ahead.get(reader.index);
    if (waiting?.delete(reader) && waiting.size === 0) this.ahead.delete(reader.index);
  }

  countBehind(view: View, change: number): Link | undefined {
    view.readersBehind += change;
    this.readersBehind += change;
    if (this.readersBehind === 0) return (this.lastLink = undefined);
    return (this.lastLink ??= new Link());
  }

  countOverrun(view: View, change: number, link?: Link): Link | undefined {
    const current = this.overrunLink ?? link;
    view.readersOverrun += change;
    this.readersOverrun += change;
    this.overrunLink = this.readersOverrun > 0 ? current : undefined;
    return current;
  }

  private include(reader: WindowReader): void {
    this.readers.add(reader);
    this.behindAt = Math.min(this.behindAt, reader.index + this.size);
    this.fullAt = Math.min(this.fullAt, reader.index + this.cap, reader.end);
  }

  /** Runs before a cell is added. Moves the readers whose next cell will leave the ring. */
  private reviewRing(): void {
    this.ahead.get(this.length)?.forEach((reader) => this.include(reader));
    this.ahead.delete(this.length);
    this.behindAt = this.ahead.size > 0 ? this.length + 1 : Infinity;
    for (const reader of this.readers) this.behindAt = Math.min(this.behindAt, reader.reviewRing());
  }
}

export class WindowReadEnd implements ReplayingEnd {
  readonly kind = 'window';

  constructor(
    private readonly store: WindowStore,
    private readonly view: View,
  ) {}

  get count(): number {
    return this.store.length - this.store.oldest;
  }

  peek(count: number): unknown[] {
    const { store } = this;
    const length = Math.min(count, this.count);
    return Array.from({ length }, (_, i) => store.cellAt(store.oldest + i));
  }

  release(): void {
    this.store.release(this.view);
  }

  startPass(start = this.store.oldest, limit: number, isFinal: boolean): WindowReader {
    const { store, view } = this;
    const left = isFinal ? Math.max(0, store.length - start) : Infinity;
    return new WindowReader(store, view, start, Math.min(limit, left), isFinal);
  }
}
