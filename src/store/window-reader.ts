import { Fifo } from '../fifo.js';
import type { Link } from './read-once-store.js';
import type { Laggard, Reader } from './store.js';
import { Wake } from './wait-lists.js';

/** What a reader needs from a `WindowStore`. */
export interface Window {
  readonly length: number;
  readonly size: number;
  readonly cap: number;
  cellAt(index: number): unknown;
  /** Has the store review the pass before it can fall behind the ring or fill up. */
  track(pass: WindowReader, view: View): void;
  untrack(pass: WindowReader, view: View): void;
  /** Changes the count of passes that are behind the ring, and gives the end of their chain. */
  countBehind(view: View, change: number): Link | undefined;
}

/** What the passes over one column share. The columns of a `tee` share a store, but not this. */
export interface View {
  readonly column: object;
  /**
   * A pass keeps its cells in this map, so that disposal frees them while the pass is still held.
   */
  places: WeakMap<object, Place>;
  /** The passes that the store tracks. */
  readonly passes: Set<WindowReader>;
  passesBehind: number;
}

interface Place {
  /** The next link to read, while the pass is behind the ring. */
  link: Link | undefined;
  /** The cells set aside, which come before all others. */
  readonly gathered: Fifo<unknown>;
}

/** One pass over a column with `replay: n`. */
export class WindowReader implements Reader, Laggard {
  /**
   * The index of the next cell that it has not set aside, and of the first that it will not read.
   */
  index = 0;
  end = Infinity;
  private readonly store: Window;
  private readonly view: View;
  private isBehind = false;
  private gatheredCount = 0;
  private eviction: Error | undefined = undefined;

  /** `isFinal` says that the store gets no more cells. */
  constructor(store: Window, view: View, start: number, limit: number, isFinal: boolean) {
    this.store = store;
    this.view = view;
    this.index = start;
    this.end = start + limit;
    if (limit > 0 && !isFinal) store.track(this, view);
  }

  get column(): object {
    return this.view.column;
  }

  /** The cells that have arrived for it, and that it has neither read nor set aside. */
  get unread(): number {
    const { length } = this.store;
    const count = (length < this.end ? length : this.end) - this.index;
    return count > 0 ? count : 0;
  }

  /** Whether it wants the next cell, and has no room for it. */
  get full(): boolean {
    return this.store.length < this.end && this.unread >= this.store.cap;
  }

  /** Gives the length of the store at which it may be full. */
  reviewCap(): number {
    return this.gatherIfComplete() ? Infinity : Math.min(this.index + this.store.cap, this.end);
  }

  /** Moves to the chain if its next cell is about to leave the ring. Gives when to ask again. */
  reviewRing(): number {
    const { store, view } = this;
    if (this.isBehind) return Infinity;
    if (this.index + store.size > store.length) return this.index + store.size;
    if (this.gatherIfComplete()) return Infinity;
    this.isBehind = true;
    this.place().link = store.countBehind(view, 1);
    if (store.cap === Infinity) store.untrack(this, view);
    return Infinity;
  }

  /** An evicted pass claims to have a cell, so that reading it throws. */
  available(): number {
    return this.eviction === undefined ? this.gatheredCount + this.unread : 1;
  }

  read(): unknown {
    if (this.gatheredCount === 0 && this.eviction === undefined) return this.shift();
    const cell = this.place().gathered.shift();
    this.gatheredCount--;
    return cell;
  }

  gather(_: number, count: number): boolean {
    if (this.available() === 0) return false;
    const { gathered } = this.place();
    while (gathered.length < count && this.unread > 0) gathered.push(this.shift());
    return (this.gatheredCount = gathered.length) >= count;
  }

  take(_: number, count: number): unknown[] {
    const cells = this.view.places.get(this)?.gathered.take(count) ?? [];
    this.gatheredCount -= cells.length;
    return cells;
  }

  wakeAt(): number {
    return this.index > this.store.length ? this.index + 1 : Wake.Always;
  }

  /** A `take(k)` still gives `k` cells, so its end moves too. */
  dropOldest(): void {
    this.end++;
    this.shift();
  }

  evict(error: Error): void {
    this.leave();
    this.eviction = error;
  }

  leave(): void {
    this.stop();
    this.view.places.delete(this);
    this.gatheredCount = 0;
  }

  /**
   * Once all the cells of a `take` are there it sets them aside, as a link holds every later cell.
   */
  private gatherIfComplete(): boolean {
    const isComplete = this.store.length >= this.end;
    if (isComplete) this.gather(0, Infinity);
    return isComplete;
  }

  private place(): Place {
    if (this.eviction !== undefined) throw this.eviction;
    const { places } = this.view;
    if (!places.has(this)) places.set(this, { link: undefined, gathered: new Fifo() });
    return places.get(this)!;
  }

  private shift(): unknown {
    const cell = this.isBehind === true ? this.unlink() : this.store.cellAt(this.index++);
    if (this.index === this.end) this.stop();
    return cell;
  }

  private unlink(): unknown {
    const { store, view } = this;
    const place = view.places.get(this)!;
    const { cell, next } = place.link!;
    place.link = next;
    if (++this.index + store.size === store.length) {
      this.leaveChain();
      store.track(this, view);
    }
    return cell;
  }

  private stop(): void {
    this.end = this.index;
    if (this.isBehind) this.leaveChain();
    this.store.untrack(this, this.view);
  }

  private leaveChain(): void {
    const place = this.view.places.get(this);
    this.isBehind = false;
    // With no place, its column has been released, which has counted it out already.
    if (place === undefined) return;
    place.link = undefined;
    this.store.countBehind(this.view, -1);
  }
}
