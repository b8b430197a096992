import { checkInteger } from '../arguments.js';
import { BufferLimitError, DisposedError } from '../errors.js';
import type { Watcher } from '../cursor/chain.js';
import type { Marker } from '../source/input.js';
import { Retry } from '../source/retry.js';
import { Link, newList } from '../store/list.js';
import type { Cells } from '../store/store.js';
import { type ColumnState, HIDDEN, Status } from './column-state.js';
import type { Router } from './router.js';
import { capError, evictionError, lateError, tooOldError } from './messages.js';

/** A split goes to and fro between the first two states, and from there only forwards. */
export const enum State {
  Open,
  /** An item beyond the cap waits beside the stores. */
  Full,
  Ended,
  Failed,
  Aborted,
  Disposed,
}

/**
 * The life of one split: its state, its cap, and the opening and closing of its columns. A subclass
 * adds the pulling. `Done` is what its disposal returns: nothing, or a promise.
 * Nothing here leads to a column's reader, which is what frees a dropped read-once column.
 */
export abstract class Split<Done> {
  /** The items taken from the source. Only this class writes it. */
  pulled = 0;
  /** Whether the source or the router's callback is at work on an item. */
  protected pulling = false;
  private state = State.Open;
  /**
   * The waiting routed value when `Full`, the error when `Failed`, and the reason when `Aborted`.
   */
  private detail: unknown = undefined;
  /** The columns handed out and not yet disposed, and a `Groups` if there is one. */
  private holders = 0;
  /** When `Full`, the targets before this index are known to have room. */
  private checked = 0;

  private readonly capped: boolean;
  protected abstract readonly isSync: boolean;

  constructor(readonly router: Router) {
    this.capped = router.settings.cap < Infinity;
  }

  get buffered(): number {
    const { columns, settings } = this.router;
    if (this.disposed) return 0;
    if (settings.keepsAll) return Math.min(this.pulled, settings.cap);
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
    return this.state > State.Failed;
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

  /** Takes one step towards another cell for a column, or says that there is none or none yet. */
  abstract advance(column: ColumnState): Marker | undefined;

  /** Closes the source if nothing needs it any more, and else lets the waiting reads go on. */
  protected abstract settle(reason?: unknown): Done;

  /** Lets the reads go on that a pass over this column has held up, now that it has been left. */
  passLeft?(column: ColumnState): void;

  /** Drops whatever it keeps for a column that is being removed. */
  forget?(column: ColumnState): void;

  /** Notifies the watcher when the column closes, until the returned function is called. */
  watch(column: ColumnState, watcher: Watcher): () => void {
    const link = new Link(watcher);
    (column.watchers ??= newList()).append(link);
    return () => link.unlink();
  }

  /** This split, brought up to date with anything that may have happened unnoticed. */
  current(): this {
    return this;
  }

  handOut(position: number): ColumnState {
    const { router } = this;
    let column = router.columns[position];
    if (column === undefined) {
      if (this.late) throw lateError(position);
      const { keepsAll, cap } = router.settings;
      // With a window, the item that waits for room is already routed, and so counts as past.
      const past = keepsAll ? Math.min(this.pulled, cap) : this.pulled;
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

  /** Stops counting a column as handed out, after the router has taken it back. */
  takeBack(cells: Cells): Done {
    this.holders--;
    cells.release();
    return this.settle();
  }

  /** Closes a read-once column that its reader has left. */
  closeColumn(column: ColumnState, cells: Cells, reason: unknown): Done {
    this.router.close(column, Status.Closed);
    this.endIfUnread();
    // In mid-pull, a sync bulk read further up the stack may have yet to take what it has gathered.
    cells.release(this.pulling && this.isSync);
    return this.settle(reason);
  }

  /** Disposes a column, and with the last of them the split. */
  disposeColumn(column: ColumnState, cells: Cells): Done {
    if (column.status !== Status.Disposed && this.router.columns[column.position] === column) {
      this.router.close(column, Status.Disposed);
      if (--this.holders === 0) this.moveTo(State.Disposed);
      else this.endIfUnread();
    }
    cells.release();
    return this.settle();
  }

  /** Disposes every column. `held` are the reading ends of the columns that were handed out. */
  dispose(held: readonly Cells[]): Done {
    this.moveTo(State.Disposed);
    for (const cells of held) cells.release();
    return this.settle();
  }

  /** Throws if the column has been disposed. */
  checkNotDisposed(column: ColumnState): void {
    if (this.state === State.Aborted) throw this.detail;
    if (this.disposed || column.status === Status.Disposed)
      throw new DisposedError(this.disposedMessage(column));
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
    // A column that is no longer open says so itself, at the first read.
    if (isTooOld && !this.current().disposed && column.status === Status.Open)
      throw tooOldError(this.router, index, column);
  }

  /** A new pass may be full from the start, in a store that was known to have room. */
  passStarted(): void {
    if (this.router.settings.window < Infinity) this.checked = 0;
  }

  /** How a column stands, in the words of its printed form. */
  statusOf({ status, error }: ColumnState): string {
    if (status === Status.Disposed) return 'disposed';
    if (status === Status.Closed) return 'closed';
    if (error instanceof BufferLimitError) return 'evicted';
    if (status === Status.Failed || this.state === State.Failed) return 'failed';
    return this.done ? 'ended' : 'more may come';
  }

  /** For a read that finds no cell: tells whether more may come, or throws what it must throw. */
  protected mayGrow(column: ColumnState): boolean {
    if (this.canPull && column.status === Status.Open) return true;
    this.checkNotDisposed(column);
    if (column.status === Status.Failed) throw column.error;
    if (column.status === Status.Closed) return false;
    if (this.state === State.Failed) throw this.detail;
    return !this.done;
  }

  /** Whether this is the failure that follows the last item. */
  failedWith(error: unknown): boolean {
    return this.state === State.Failed && Object.is(error, this.detail);
  }

  /** Delivers an item, or has it wait for room. Throws what the router throws. */
  protected accept(item: unknown): void {
    if (this.state !== State.Open) return;
    if (this.capped === false && this.router.deliverDirectly?.(item) === true) this.pulled++;
    else this.routeAndDeliver(item);
  }

  /** Delivers the waiting item if there is room for it now. */
  protected resume(): boolean {
    if (!this.hasRoom(this.checked, this.pulled - 1)) return false;
    this.router.deliver(this.detail);
    this.moveTo(State.Open);
    return true;
  }

  /** The error for a read that the waiting item holds up. */
  protected capError(): Retry {
    const { router } = this;
    return new Retry(capError(router, this.pulled - 1, laggardIn(router.targets[this.checked])));
  }

  protected disposedMessage(column: ColumnState): string {
    const what = column.position === HIDDEN ? 'The buffer' : `Column ${this.router.nameOf(column)}`;
    return `${what} is disposed. Read it before dispose(), or the end of its using scope.`;
  }

  private routeAndDeliver(item: unknown): void {
    const { router } = this;
    const routed = router.route(item, this.pulled);
    if (this.state !== State.Open) return;
    if (this.capped === false || this.hasRoom(0, this.pulled)) router.deliver(routed);
    else this.moveTo(State.Full, router.keep(routed));
    this.pulled++;
    if (router.openCount === 0) this.endIfUnread();
  }

  /**
   * Whether the item at `index` is within the cap, after any evictions. While an item waits, stores
   * only shrink, so the search for a full one resumes where it stopped. That keeps this O(readers),
   * not O(readers²).
   */
  private hasRoom(from: number, index: number): boolean {
    const { targets, settings } = this.router;
    if (settings.keepsAll) return index < settings.cap;
    for (; from < targets.length; from++) if (!this.makeRoom(targets[from], index)) break;
    this.checked = from;
    return from === targets.length;
  }

  /** Does to a target's laggards what `whenFull` says, and tells whether it then has room. */
  private makeRoom(target: ColumnState, index: number): boolean {
    const { router } = this;
    const { store } = target;
    while (store.full) {
      if (router.settings.whenFull === 'drop-oldest') store.dropOldest!();
      else if (router.settings.whenFull !== 'evict') return false;
      else if (store.laggard) store.laggard.evict(evictionError(router, index, laggardIn(target)));
      else router.close(target, Status.Failed, evictionError(router, index, target));
    }
    return true;
  }

  /** Without replay, no item can reach a reader once every column has closed. */
  private endIfUnread(): void {
    if (this.router.openCount === 0 && !this.router.settings.replay) this.moveTo(State.Ended);
  }

  /** The one place where the state changes. Only disposal follows an end or a failure. */
  protected moveTo(state: State, detail?: unknown): void {
    if (this.disposed || (this.done && state <= State.Failed)) return;
    this.state = state;
    this.detail = detail;
    if (this.disposed) this.router.disposeAll();
  }
}

/** The column that makes a target full. The columns of a `tee` with replay are one target. */
function laggardIn(target: ColumnState): ColumnState {
  return (target?.store.laggard?.column as ColumnState | undefined) ?? target;
}
