import { Chain, type Origin, type Watcher } from '../cursor/chain.js';
import { Pass } from '../cursor/pass.js';
import { type Closing, END, WAIT } from '../source/input.js';
import type { Cells, Reader } from '../store/store.js';
import { type ColumnState, Status } from './column-state.js';
import type { Split } from './split.js';

/** One pass over a column, on either side. Its items are cells, and they gather in the store. */
export class ColumnPass<S extends Split<Closing> = Split<Closing>> extends Pass implements Origin {
  readonly split: S;
  readonly column: ColumnState;
  private readonly cells: Cells;
  private readonly reader: Reader;
  private position = 0;
  /** The position at which the pass ends. It is always a number, which V8 compares much faster. */
  private stop = Infinity;
  private kind: 'whole' | 'take' | 'left';
  /** The number of cells that the bulk read under way wants, or 0. */
  private gathering = 0;

  /** `limit` is that of a `take`. `reader` is for a pass that does not read in the usual way. */
  constructor(
    split: S,
    column: ColumnState,
    cells: Cells,
    start?: number,
    limit?: number,
    reader?: Reader,
  ) {
    super();
    this.split = split;
    this.column = column;
    this.cells = cells;
    // A closed column gives no cells, and its store may have none to start from.
    const canRead = column.status === Status.Open;
    this.reader = reader ?? cells.startPass(start, canRead ? (limit ?? Infinity) : 0, split.done);
    if (start !== undefined) this.position = start;
    if (limit !== undefined) this.stop = this.position + limit;
    this.kind = limit === undefined ? 'whole' : 'take';
    split.passStarted();
  }

  /** A new sync chain, whose origin is this pass. */
  get chain(): Chain {
    return new Chain([this]);
  }

  /** Whether it is under way, and its next cell has yet to be pulled. */
  get isCaughtUp(): boolean {
    const { position } = this;
    const goesOn = position < this.stop && this.column.status === Status.Open;
    return goesOn && this.reader.available(position) <= 0;
  }

  pull(): unknown {
    const { column, reader } = this;
    for (;;) {
      const { position } = this;
      if (position >= this.stop) return this.stopped();
      if (column.status === Status.Open && reader.available(position) > 0) break;
      const marker = this.split.advance(column);
      if (marker !== undefined) return marker;
    }
    const cell = reader.read(this.position);
    this.position++;
    return cell;
  }

  takeGathered(): unknown[] {
    const cells = this.reader.take(this.position, this.gathering);
    this.gathering = 0;
    this.position += cells.length;
    return cells;
  }

  /** Ends the bulk read that is under way, and leaves its cells in the store. */
  interrupt(): void {
    this.gathering = 0;
  }

  /** Puts back cells that were read but reached nobody. */
  giveBack(cells: readonly unknown[]): void {
    if (this.column.status === Status.Open) this.reader.giveBack?.(cells);
  }

  /** When to try a waiting read of `count` cells again. */
  wakeAt(count: number): number {
    return this.reader.wakeAt(this.position, this.wanted(count));
  }

  /** Without replay, leaving a pass over the whole column closes the column. */
  close(reason?: unknown): Closing {
    const { split, column } = this;
    const closes = this.kind === 'whole' && !split.router.settings.replay;
    this.kind = 'left';
    this.stop = this.position;
    this.reader.leave?.();
    return closes ? split.closeColumn(column, this.cells, reason) : split.passLeft?.(column);
  }

  /** Ends a pass that nobody can read any more, if it has a reader of its own to hold others up. */
  override discard(): void {
    if (this.reader.leave) void this.close();
  }

  checkAlive(): void {
    if (this.kind !== 'left') this.split.current().checkNotDisposed(this.column);
  }

  revocables(): WeakMap<object, unknown> {
    return (this.column.revocables ??= new WeakMap());
  }

  watch(watcher: Watcher): () => void {
    return this.split.watch(this.column, watcher);
  }

  protected gather(count: number): boolean {
    const { column, reader } = this;
    const wanted = (this.gathering = this.wanted(count));
    if (wanted <= 0) return this.stopped() === END;
    while (column.status !== Status.Open || !reader.gather(this.position, wanted)) {
      const marker = this.position < this.stop ? this.split.advance(column) : END;
      if (marker !== undefined) return marker !== WAIT;
    }
    return true;
  }

  protected isFailure(error: unknown): boolean {
    if (this.split.failedWith(error)) return true;
    this.interrupt();
    return false;
  }

  private wanted(count: number): number {
    const left = this.stop - this.position;
    return count < left ? count : left;
  }

  /** A `take` that is used up still reports disposal, which must never look like the end. */
  private stopped(): typeof END {
    this.checkAlive();
    return END;
  }
}
