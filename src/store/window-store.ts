// The store for `replay: n`. The last n cells are in a ring, which every pass reads by index.
//
// A pass can fall behind the ring. While any pass is behind, each cell that leaves the ring is
// appended to a linked list. The store references only the empty last link, and each pass the link
// that it reads next. So a cell is garbage as soon as no pass can reach it, even if a pass is
// dropped without being left.
//
// Under 'drop-oldest', a pass that loses a cell is overrun. Until it is read again, its next cell
// is always `cap` cells back. So the store stops tracking overrun passes, and moves one link
// forward for all of them.

import { listOf } from '../lists.js';
import { Link } from './link.js';
import type { ReplayingEnd, RingStore } from './store.js';
import { View, type Window, WindowReader } from './window-reader.js';

export class WindowStore implements RingStore, Window {
  readonly kind = 'window';
  length = 0;
  readonly size: number;
  readonly cap: number;
  /** Each cell is at its index modulo `size`. */
  private ring = listOf<unknown>();
  /** Where in the ring the next cell goes. */
  private slot = 0;
  /** The empty link at the end of the linked list, while any pass is behind the ring. */
  private lastLink: Link | undefined = undefined;
  private passesBehind = 0;
  /** The link of the cell that is `cap` cells back, while any pass behind the ring is overrun. */
  private overrunLink: Link | undefined = undefined;
  private passesOverrun = 0;
  private readonly views = new Set<View>();
  /** The tracked passes: those that can still fall behind the ring, or that count towards a cap. */
  private readonly passes = new Set<WindowReader>();
  /** The passes that start beyond the next cell, by index. They join `passes` when it is reached. */
  private readonly ahead = new Map<number, Set<WindowReader>>();
  /** No tracked pass falls behind the ring before the store has this length. */
  private behindAt = Infinity;
  /** No tracked pass is full before the store has this length. */
  private fullAt = Infinity;
  /** The passes that the last scan found to be full. */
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
    let most = this.passesOverrun > 0 ? this.cap : this.length - this.oldest;
    for (const pass of this.passes) most = Math.max(most, pass.unread);
    return most;
  }

  /** Finds a pass whose buffer is full. The scan is O(passes), and runs at most twice per cell. */
  get laggard(): WindowReader | undefined {
    if (this.length < this.fullAt) return undefined;
    const { laggards } = this;
    while (laggards.length > 0 && !laggards.at(-1)!.full) laggards.pop();
    if (laggards.length > 0) return laggards.at(-1);
    this.fullAt = Infinity;
    for (const pass of this.passes) {
      this.fullAt = Math.min(this.fullAt, pass.reviewCap());
      if (pass.full) laggards.push(pass);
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

  /** Stops tracking passes, since no cell will be added. A dropped pass is then garbage. */
  seal(): void {
    this.isSealed = true;
    this.laggards = [];
    for (const view of this.views) for (const pass of view.passes) this.untrack(pass, view);
  }

  takeReadEnd(column: object): WindowReadEnd {
    const view = new View(column);
    this.views.add(view);
    return new WindowReadEnd(this, view);
  }

  /** Leaves the passes over one column, and frees the cells that only they hold. */
  release(view: View): void {
    for (const pass of view.passes) pass.leave();
    this.countBehind(view, -view.passesBehind);
    this.countOverrun(view, -view.passesOverrun);
    view.places = new WeakMap();
    this.views.delete(view);
  }

  track(pass: WindowReader, view: View): void {
    if (this.isSealed) return;
    view.passes.add(pass);
    if (pass.index <= this.length) return this.include(pass);
    this.ahead.set(pass.index, (this.ahead.get(pass.index) ?? new Set()).add(pass));
    this.behindAt = Math.min(this.behindAt, pass.index);
  }

  untrack(pass: WindowReader, view: View): void {
    view.passes.delete(pass);
    if (this.passes.delete(pass)) return;
    const waiting = this.ahead.get(pass.index);
    if (waiting?.delete(pass) && waiting.size === 0) this.ahead.delete(pass.index);
  }

  countBehind(view: View, change: number): Link | undefined {
    view.passesBehind += change;
    this.passesBehind += change;
    if (this.passesBehind === 0) return (this.lastLink = undefined);
    return (this.lastLink ??= new Link());
  }

  countOverrun(view: View, change: number, link?: Link): Link | undefined {
    const current = this.overrunLink ?? link;
    view.passesOverrun += change;
    this.passesOverrun += change;
    this.overrunLink = this.passesOverrun > 0 ? current : undefined;
    return current;
  }

  private include(pass: WindowReader): void {
    this.passes.add(pass);
    this.behindAt = Math.min(this.behindAt, pass.index + this.size);
    this.fullAt = Math.min(this.fullAt, pass.index + this.cap, pass.end);
  }

  /** Runs before a cell is added. Moves the passes whose next cell will leave the ring. */
  private reviewRing(): void {
    this.ahead.get(this.length)?.forEach((pass) => this.include(pass));
    this.ahead.delete(this.length);
    this.behindAt = this.ahead.size > 0 ? this.length + 1 : Infinity;
    for (const pass of this.passes) this.behindAt = Math.min(this.behindAt, pass.reviewRing());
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
