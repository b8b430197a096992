// The store for `replay: n`. The last n cells are in a ring, which every pass reads by index.
//
// A pass may fall further behind than that. The cells that leave the ring then go on a chain, whose
// empty end is all that the store references. Each such pass references the link that it reads
// next. So those cells are garbage as soon as no pass can reach them, even if a pass is simply
// dropped.

import type { Link } from './read-once-store.js';
import type { Cells, Store } from './store.js';
import { type View, type Window, WindowReader } from './window-reader.js';

export class WindowStore implements Store, Window {
  length = 0;
  readonly size: number;
  readonly cap: number;
  /** Each cell is at its index modulo `size`. The next one goes to `slot`. */
  private ring: unknown[] = [];
  private slot = 0;
  /** The end of the chain, while any pass is behind the ring. */
  private chainEnd: Link | undefined = undefined;
  private passesBehind = 0;
  private readonly views = new Set<View>();
  /** The passes under way. Without a cap, those that are behind the ring are left out. */
  private readonly passes = new Set<WindowReader>();
  /** The passes that start beyond the next cell, by index. They join `passes` when it is reached. */
  private readonly ahead = new Map<number, Set<WindowReader>>();
  /** No pass falls behind the ring, or fills up, before the store has these lengths. */
  private behindAt = Infinity;
  private fullAt = Infinity;
  /** The passes that were full at the last look. */
  private laggards: WindowReader[] = [];

  /** `skipped` cells count as added, and as out of the ring already. */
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
    let most = this.length - this.oldest;
    for (const pass of this.passes) most = Math.max(most, pass.unread);
    return most;
  }

  get full(): boolean {
    return this.laggard !== undefined;
  }

  /** It looks at every pass at most twice per cell, which costs no more than giving each a cell. */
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
    const { ring, size, slot, chainEnd } = this;
    if (chainEnd !== undefined) {
      chainEnd.cell = size === 0 ? cell : ring[slot];
      this.chainEnd = chainEnd.next = { cell: undefined, next: undefined };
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

  dropOldest(): void {
    this.laggard!.dropOldest();
  }

  clear(): void {
    for (const view of this.views) this.release(view);
    this.ring = [];
    this.laggards = [];
  }

  takeCells(column: object): Cells {
    const view: View = { column, places: new WeakMap(), passes: new Set(), passesBehind: 0 };
    const count = (): number => this.length - this.oldest;
    this.views.add(view);
    return {
      get count() {
        return count();
      },
      peek: (most) =>
        Array.from({ length: Math.min(most, count()) }, (_, i) => this.cellAt(this.oldest + i)),
      release: () => this.release(view),
      startPass: (start = this.oldest, limit, isFinal) => {
        const left = isFinal ? Math.max(0, this.length - start) : Infinity;
        return new WindowReader(this, view, start, Math.min(limit, left), isFinal);
      },
    };
  }

  track(pass: WindowReader, view: View): void {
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
    if (this.passesBehind === 0) return (this.chainEnd = undefined);
    return (this.chainEnd ??= { cell: undefined, next: undefined });
  }

  private include(pass: WindowReader): void {
    this.passes.add(pass);
    this.behindAt = Math.min(this.behindAt, pass.index + this.size);
    this.fullAt = Math.min(this.fullAt, pass.index + this.cap, pass.end);
  }

  private reviewRing(): void {
    this.ahead.get(this.length)?.forEach((pass) => this.include(pass));
    this.ahead.delete(this.length);
    this.behindAt = this.ahead.size > 0 ? this.length + 1 : Infinity;
    for (const pass of this.passes) this.behindAt = Math.min(this.behindAt, pass.reviewRing());
  }

  private release(view: View): void {
    for (const pass of view.passes) pass.leave();
    this.countBehind(view, -view.passesBehind);
    view.places = new WeakMap();
    this.views.delete(view);
  }
}
