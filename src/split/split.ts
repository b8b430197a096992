import type { Watcher } from '../cursor/origins.js';
import { BufferLimitError } from '../errors.js';
import { checkInteger } from '../internal/arguments.js';
import type { Closable, Marker } from '../source/input.js';
import { Retry } from '../source/retry.js';
import type { ReadEnd } from '../store/store.js';
import { type ColumnState, HIDDEN, Status, watchColumn } from './column-state.js';
import {
  capError,
  closedBeforeError,
  disposedError,
  evictionError,
  lateError,
  tooOldError,
  type Wording,
} from './messages.js';
import type { Router } from './router.js';

/** A split can go back and forth between `Open` and `Full`. After those it only moves forwards. */
export const enum State {
  Open,
  /** An item has been pulled that does not fit under the cap. It is held until there is room. */
  Full,
  Ended,
  Failed,
  Disposed,
}

/**
 * The life of one split: its state, its cap, and the opening and closing of its columns. A subclass
 * adds the pulling. `Done` is what its disposal returns: nothing, or a promise.
 *
 * Once a read-once column is handed out, the split references its cells only through a read that
 * waits or has just been answered. So the cells are collected when the user drops the column.
 */
export abstract class Split<Done, R extends Router = Router> {
  /** The number of items taken from the source. Only this class writes it. */
  pulled = 0;
  /** Whether the source or the router's callback is at work on an item. */
  protected pulling = false;
  private state = State.Open;
  /** The routed value of the item that did not fit, while the split is `Full`. */
  protected heldItem: unknown = undefined;
  /** What the source or the router threw, once the split has `Failed`. */
  private error: unknown = undefined;
  /** The number of columns that are handed out and not disposed, plus one for a `Groups`. */
  private holders = 0;
  /** Whether the split was disposed because its last holder was, and not by a call of its own. */
  private lostLastHolder = false;
  /** When `Full`, the targets before this index are known to have room. */
  private checked = 0;
  /** The sources that helpers had open on a column that has just been disposed. */
  private innerSources: Closable[] | undefined = undefined;
  private readonly capped: boolean;

  constructor(
    readonly router: R,
    private readonly wording: Wording,
  ) {
    this.capped = router.settings.cap < Infinity;
  }

  get buffered(): number {
    const { columns, settings } = this.router;
    if (this.disposed) return 0;
    if (settings.keepsAll) return this.full ? this.pulled - 1 : this.pulled;
    const longest = columns.reduce(
      (most, column) => Math.max(most, column?.store.buffered ?? 0),
      0,
    );
    return Math.min(longest + (this.full ? 1 : 0), settings.cap);
  }

  /** Whether the source has ended, failed or been closed. */
  get done(): boolean {
    return this.state > State.Full;
  }

  get disposed(): boolean {
    return this.state === State.Disposed;
  }

  /** Whether it is too late to start storing a column. */
  get late(): boolean {
    return this.started && !this.disposed && !this.router.settings.replay;
  }

  protected get started(): boolean {
    return this.pulled > 0 || this.pulling || this.done;
  }

  /** Whether the next step towards another cell is a pull. */
  protected get canPull(): boolean {
    return this.state === State.Open;
  }

  protected get full(): boolean {
    return this.state === State.Full;
  }

  /**
   * Called by a read that found no cell. If no cell will ever come, it throws the column's error or
   * returns `END`. Otherwise the two sides differ. A sync split pulls or delivers one item and
   * returns nothing, so that the read looks again. An async split returns `WAIT`, and pulls later.
   */
  abstract advance(column: ColumnState): Marker | undefined;

  /**
   * Runs after a column or the split has closed. Closes the inner sources, and the split's own
   * source if the split is done. Otherwise it lets the waiting reads go on.
   */
  protected abstract afterClosing(reason?: unknown): Done;

  /** Notifies the watcher of status changes, until the returned function is called. */
  watch(column: ColumnState, watcher: Watcher): () => void {
    return watchColumn(column, watcher);
  }

  /** Notes an inner source for the disposal under way to close, once it is safe to run user code. */
  closeSoon(source: Closable): void {
    (this.innerSources ??= []).push(source);
  }

  handOut(position: number): ColumnState {
    const { router } = this;
    let column = router.columns[position];
    if (column === undefined) {
      if (this.late) throw lateError(position);
      // A held item does not go to the new column. With `replay: n` it is delivered later, so the
      // column starts after it. With `replay: true` it is past the cap for good.
      const past = router.settings.keepsAll ? this.buffered : this.pulled;
      column = router.addColumn(position, this.disposed ? 0 : past);
    }
    if (this.disposed) router.close(column, Status.Disposed);
    this.hold();
    return column;
  }

  /** Counts one more holder. The split is disposed with the last of them. */
  hold(): void {
    this.holders++;
  }

  /** Stops counting a column as handed out. Call the router's `undoHandOut` first. */
  undoHandOut(readEnd: ReadEnd): Done {
    this.holders--;
    readEnd.release();
    return this.afterClosing();
  }

  /** Closes a read-once column that its reader has left. */
  closeColumn(column: ColumnState, readEnd: ReadEnd, reason: unknown): Done {
    this.router.close(column, Status.Closed);
    this.endIfAllClosed();
    this.releaseClosed(readEnd);
    return this.afterClosing(reason);
  }

  /** Disposes a column, and with the last of them the split. */
  disposeColumn(column: ColumnState, readEnd: ReadEnd): Done {
    if (column.status !== Status.Disposed && this.router.columns[column.position] === column) {
      this.router.close(column, Status.Disposed);
      this.lostLastHolder = --this.holders === 0;
      if (this.lostLastHolder) this.moveTo(State.Disposed);
      else this.endIfAllClosed();
    }
    readEnd.release();
    return this.afterClosing();
  }

  /** Disposes every column. `readEnds` belong to the columns that were handed out. */
  dispose(readEnds: readonly ReadEnd[]): Done {
    this.moveTo(State.Disposed);
    for (const readEnd of readEnds) readEnd.release();
    return this.afterClosing();
  }

  /** Throws if the column has been disposed. */
  checkNotDisposed(column: ColumnState): void {
    if (this.disposed || column.status === Status.Disposed) throw this.disposedError(column);
  }

  /** Throws unless `method` can start a pass at this index. */
  checkIndex(method: string, column: ColumnState, index: number): void {
    const { replay, window } = this.router.settings;
    if (!replay) {
      throw new TypeError(
        `${method}() needs replay to be true or a number. With replay: false, use peek(), drop() or take().`,
      );
    }
    checkInteger('index', index, 0, Number.MAX_SAFE_INTEGER);
    const isTooOld = index < column.store.length - window;
    // If the column is closed, the first read reports that instead.
    if (isTooOld && !this.disposed && column.status === Status.Open)
      throw tooOldError(this.router, index, column);
  }

  /** Restarts the search for a full target, because a new pass can be full from the start. */
  passStarted(): void {
    if (this.router.settings.window < Infinity) this.checked = 0;
  }

  /** The status that a printed column shows. */
  statusOf({ status, error }: ColumnState): string {
    if (this.disposed || status === Status.Disposed) return 'disposed';
    if (status === Status.Closed) return 'closed';
    if (error instanceof BufferLimitError) return 'evicted';
    if (status === Status.Failed || this.state === State.Failed) return 'failed';
    return this.done ? 'ended' : 'more may come';
  }

  /** Frees the cells of a column that its reader has closed. */
  protected releaseClosed(readEnd: ReadEnd): void {
    readEnd.release();
  }

  protected takeInnerSources(): Closable[] {
    return this.innerSources?.splice(0) ?? [];
  }

  /** Whether more cells may come for a read that found none. Throws the column's error, if any. */
  protected mayGrow(column: ColumnState): boolean {
    if (this.canPull && column.status === Status.Open) return true;
    this.checkNotDisposed(column);
    if (column.status === Status.Failed) throw column.error;
    if (column.status === Status.Closed) return false;
    if (this.state === State.Failed) throw this.error;
    return !this.done;
  }

  /** Whether `error` is the split's failure, and not a cap error or a disposal. */
  failedWith(error: unknown): boolean {
    return this.state === State.Failed && Object.is(error, this.error);
  }

  /** Delivers an item, or holds it until there is room. Throws what the router throws. */
  protected accept(item: unknown): void {
    if (this.state !== State.Open) return;
    if (this.capped === false && this.router.deliverDirectly?.(item) === true) this.pulled++;
    else this.routeAndDeliver(item);
  }

  /** Delivers the held item if there is room for it now. */
  protected deliverHeld(): boolean {
    if (!this.hasRoom(this.checked, this.pulled - 1)) return false;
    this.router.deliver(this.heldItem);
    this.moveTo(State.Open);
    return true;
  }

  /** The error for a read that needs the held item. */
  protected capError(): Retry {
    const { router } = this;
    return new Retry(capError(router, this.pulled - 1, laggardIn(router.targets[this.checked])));
  }

  private disposedError(column: ColumnState): Error {
    // Disposal empties the router's list. A column that is in it now was handed out afterwards.
    const cameAfterDisposal =
      column.position === HIDDEN || this.router.columns[column.position] === column;
    if (this.lostLastHolder && cameAfterDisposal) return closedBeforeError(this.router, column);
    return disposedError(this.wording, this.router, column);
  }

  private routeAndDeliver(item: unknown): void {
    const { router } = this;
    const routed = router.route(item, this.pulled);
    if (this.state !== State.Open) return;
    if (this.capped === false || this.hasRoom(0, this.pulled)) router.deliver(routed);
    else this.moveTo(State.Full, router.keep(routed));
    this.pulled++;
    if (router.openCount === 0) this.endIfAllClosed();
  }

  /**
   * Whether the item at `index` fits under the cap, after any evictions. While an item is held, no
   * store grows, so the search for a full one starts at `from`, where the last search stopped.
   * That makes the whole wait O(targets) and not O(targets²).
   */
  private hasRoom(from: number, index: number): boolean {
    const { targets, settings } = this.router;
    if (settings.keepsAll) return index < settings.cap;
    for (; from < targets.length; from++) if (!this.makeRoom(targets[from], index)) break;
    this.checked = from;
    return from === targets.length;
  }

  /** Applies `whenFull` to a target's full readers, and tells whether the target then has room. */
  private makeRoom(target: ColumnState, index: number): boolean {
    const { router, wording } = this;
    const { whenFull } = router.settings;
    for (let laggard; (laggard = target.store.laggard) !== undefined;) {
      if (whenFull === 'drop-oldest') {
        laggard.dropOldest();
      } else if (whenFull !== 'evict') {
        return false;
      } else if (laggard.kind === 'window') {
        laggard.evict(evictionError(wording, router, index, laggardIn(target)));
      } else {
        laggard.dropAll();
        router.close(target, Status.Failed, evictionError(wording, router, index, target));
      }
    }
    return true;
  }

  /** Ends a read-once split whose columns have all closed, since no item could reach a reader. */
  private endIfAllClosed(): void {
    if (this.router.openCount === 0 && !this.router.settings.replay) this.moveTo(State.Ended);
  }

  /** The one place where the state changes. Only disposal follows an end or a failure. */
  protected moveTo(state: State, itemOrError?: unknown): void {
    if (this.state === State.Disposed || (this.done && state !== State.Disposed)) return;
    this.state = state;
    this.heldItem = state === State.Full ? itemOrError : undefined;
    this.error = state === State.Failed ? itemOrError : undefined;
    if (state === State.Disposed) this.router.disposeAll();
  }
}

/** The column whose reader is full. With replay, all columns of a `tee` are a single target. */
function laggardIn(target: ColumnState): ColumnState {
  const laggard = target?.store.laggard;
  return laggard?.kind === 'window' ? (laggard.column as ColumnState) : target;
}
