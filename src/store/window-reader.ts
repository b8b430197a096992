import { Fifo } from '../internal/fifo.js';
import type { Link } from './link.js';
import type { FullWindowReader, WindowReaderForPass } from './store.js';

/** What a reader needs from a `WindowStore`. */
export interface WindowStoreForReader {
  readonly length: number;
  readonly size: number;
  readonly cap: number;
  cellAt(index: number): unknown;
  /** Makes the store review the reader before it can fall behind the ring or fill up. */
  track(reader: WindowReader, view: View): void;
  untrack(reader: WindowReader, view: View): void;
  /** Changes the count of readers that are behind the ring, and returns the last link. */
  countBehind(view: View, change: number): Link | undefined;
  /**
   * Changes the count of overrun readers that are behind the ring, and returns the link that they
   * read next. A reader that has just been overrun gives its own `link`.
   */
  countOverrun(view: View, change: number, link?: Link): Link | undefined;
}

/** What the readers over one column share. The columns of a `tee` share a store, but not this. */
export class View {
  /** Holds the cells of each reader, so that disposal can free them while the reader is referenced. */
  places = new WeakMap<object, Place>();
  /** The readers that the store tracks. */
  readonly readers = new Set<WindowReader>();
  readersBehind = 0;
  readersOverrun = 0;

  constructor(readonly column: object) {}
}

class Place {
  /** The next link to read, while the reader is behind the ring. */
  link: Link | undefined = undefined;
  /** The cells that a bulk read has gathered. They are read before any others. */
  readonly gathered = new Fifo<unknown>();
}

/** The reader of one pass over a column with `replay: n`. */
export class WindowReader implements WindowReaderForPass, FullWindowReader {
  readonly kind = 'window';
  index = 0;
  /** The index of the first cell that the reader will not read. */
  end = Infinity;
  /** Called when the reader is evicted. Whoever starts the pass may set this. */
  onEvict: ((error: Error) => void) | undefined = undefined;
  private readonly store: WindowStoreForReader;
  private readonly view: View;
  /** Whether the next cell is in the linked list, and no longer in the ring. */
  private isBehind = false;
  /** Whether cells have been dropped that `index` has yet to skip. */
  private isOverrun = false;
  /** Whether the reader counts towards the cap, if there is one. */
  private isCounted = true;
  private gatheredCount = 0;
  private eviction: Error | undefined = undefined;

  /** `isFinal` says that the store gets no more cells. */
  constructor(
    store: WindowStoreForReader,
    view: View,
    start: number,
    limit: number,
    isFinal: boolean,
  ) {
    this.store = store;
    this.view = view;
    this.index = start;
    this.end = start + limit;
    if (limit > 0 && !isFinal) store.track(this, view);
  }

  get column(): object {
    return this.view.column;
  }

  /** The number of cells that have arrived for the reader, and that it has not read or gathered. */
  get unread(): number {
    const { length } = this.store;
    const count = (length < this.end ? length : this.end) - this.index;
    return count > 0 ? count : 0;
  }

  /** Whether the reader wants the next cell, and has no room for it. */
  get full(): boolean {
    const { length, cap } = this.store;
    return length < this.end && this.unread >= cap && this.isCounted && !this.isOverrun;
  }

  /** Returns the length of the store at which the reader may be full. */
  reviewCap(): number {
    return this.gatherIfComplete() ? Infinity : Math.min(this.index + this.store.cap, this.end);
  }

  /**
   * Moves to the linked list if the next cell is about to leave the ring. Returns the length of the
   * store at which to call this again.
   */
  reviewRing(): number {
    const { store, view } = this;
    if (this.isBehind) return Infinity;
    if (this.index + store.size > store.length) return this.index + store.size;
    if (this.gatherIfComplete()) return Infinity;
    this.isBehind = true;
    this.place().link = store.countBehind(view, 1);
    if (store.cap === Infinity || !this.isCounted) store.untrack(this, view);
    return Infinity;
  }

  /** An evicted reader reports one cell, so that `read` is called and throws the eviction error. */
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

  setCounted(isCounted: boolean): void {
    this.isCounted = isCounted;
    if (isCounted) this.store.track(this, this.view);
    else if (this.isBehind) this.store.untrack(this, this.view);
  }

  /** Marks the full reader as overrun. Until it is read again, each new cell drops its oldest. */
  dropOldest(): void {
    const { store, view } = this;
    // A loop that did not count for a while can be more than `cap` cells behind.
    while (this.unread > store.cap) this.shift();
    this.isOverrun = true;
    store.untrack(this, view);
    if (!this.isBehind) return;
    const place = this.place();
    store.countOverrun(view, 1, place.link);
    place.link = undefined;
    if (this.gatheredCount === 0) view.places.delete(this);
  }

  evict(error: Error): void {
    this.eviction = error;
    this.leave();
    this.onEvict?.(error);
  }

  leave(): void {
    this.stop();
    this.view.places.delete(this);
    this.gatheredCount = 0;
  }

  /**
   * Copies a `take`'s cells out of the linked list once they have all arrived. Otherwise its link
   * would keep every later cell alive. This runs only while the store tracks the reader.
   */
  private gatherIfComplete(): boolean {
    const isComplete = this.store.length >= this.end;
    if (isComplete) this.gather(0, Infinity);
    return isComplete;
  }

  private place(): Place {
    if (this.eviction !== undefined) throw this.eviction;
    const { places } = this.view;
    if (!places.has(this)) places.set(this, new Place());
    return places.get(this)!;
  }

  /** Moves an overrun reader to its oldest cell. A `take(k)` still gives `k`, so `end` moves too. */
  private skipDropped(): void {
    const { store, view } = this;
    const dropped = store.length - store.cap - this.index;
    this.index += dropped;
    this.end += dropped;
    this.isOverrun = false;
    if (this.isBehind) this.place().link = store.countOverrun(view, -1);
    store.track(this, view);
  }

  private shift(): unknown {
    if (this.isOverrun === true) this.skipDropped();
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
      this.leaveList();
      store.track(this, view);
    }
    return cell;
  }

  private stop(): void {
    this.end = this.index;
    if (this.isBehind) this.leaveList();
    this.store.untrack(this, this.view);
  }

  private leaveList(): void {
    const { store, view } = this;
    const place = view.places.get(this);
    if (place !== undefined) place.link = undefined;
    this.isBehind = false;
    // Disposing the column has taken its readers off the store's counts already.
    if (view.readersBehind === 0) return;
    store.countBehind(view, -1);
    if (this.isOverrun) store.countOverrun(view, -1);
  }
}
