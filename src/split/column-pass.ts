import { Origins } from '../cursor/origins.js';
import type { Pass } from '../cursor/pass.js';
import { listOf } from '../internal/lists.js';
import { type Closing, END, BoxedError, WAIT } from '../source/input.js';
import { mustBeLeft, type ReadEnd, type Reader } from '../store/store.js';
import { ColumnOrigin } from './column-origin.js';
import { type ColumnState, Status } from './column-state.js';
import type { Split } from './split.js';

const enum Kind {
  /** A pass to the end of the column. */
  Whole,
  /** A pass over a limited number of cells. Leaving it never closes the column. */
  Take,
  /** A whole pass that a loop or a spread has started, with `replay: n`. */
  Loop,
  /** A loop's pass that has thrown a cap error. The cap ignores it until it is read again. */
  PausedLoop,
  Left,
}

/**
 * One pass over a column, sync or async. A read that finds no cell has the split advance, and
 * returns the split's marker if that gives one. A bulk read gathers its cells in the store, so they
 * are still there if the read has to wait or hits the cap.
 */
export class ColumnPass<S extends Split<Closing> = Split<Closing>> implements Pass {
  readonly split: S;
  readonly column: ColumnState;
  readonly reader: Reader;
  /** `start` plus the cells read. With `replay: true`, that is the index of the next cell. */
  position = 0;
  /** The position at which reading stops. It is always a number, which V8 compares much faster. */
  private endsAt = Infinity;
  private readonly readEnd: ReadEnd;
  private kind: Kind;
  /** The split's failure, once it has cut a chunk short. It outlasts the closing of the column. */
  private failure: BoxedError | undefined = undefined;
  /** Made when the first helper or zip is built on the pass. */
  private madeOrigins: Origins | undefined = undefined;

  /** `limit` is the `n` of a `take`. `reader` replaces the store's usual one, for `peek`. */
  constructor(
    split: S,
    column: ColumnState,
    readEnd: ReadEnd,
    start?: number,
    limit?: number,
    reader?: Reader,
  ) {
    this.split = split;
    this.column = column;
    this.readEnd = readEnd;
    // A closed column gives no cells, and its store may have none to start from.
    const most = column.status === Status.Open ? (limit ?? Infinity) : 0;
    this.reader = reader ?? readEnd.startPass(start, most, split.done);
    if (start !== undefined) this.position = start;
    if (limit !== undefined) this.endsAt = this.position + limit;
    this.kind = limit === undefined ? Kind.Whole : Kind.Take;
    split.passStarted();
  }

  get origins(): Origins {
    const origins = (this.madeOrigins ??= new Origins(
      listOf(new ColumnOrigin(this.split, this.column)),
    ));
    if (this.kind === Kind.Left) origins.list[0].isDetached = true;
    return origins;
  }

  /** How many of `count` cells the pass may still read. */
  wanted(count: number): number {
    const left = this.endsAt - this.position;
    return count < left ? count : left;
  }

  pull(): unknown {
    const { column, reader } = this;
    for (;;) {
      const { position } = this;
      if (position >= this.endsAt) return this.pullAtEnd();
      if (column.status === Status.Open && reader.available(position) > 0) break;
      const marker = this.split.advance(column);
      if (marker !== undefined) return marker;
    }
    const cell = reader.read(this.position);
    this.position++;
    return cell;
  }

  pullMany(count: number): unknown[] | typeof WAIT {
    this.resumeLoop();
    try {
      return this.gather(this.wanted(count)) ? this.takeGathered(count) : WAIT;
    } catch (error) {
      if (!this.split.failedWith(error)) throw error;
      const cells = this.takeGathered(count);
      if (count === Infinity || cells.length === 0) throw error;
      this.failure = new BoxedError(error);
      this.endsAt = this.position;
      return cells;
    }
  }

  /** Reads up to `count` of the cells that have been gathered. */
  takeGathered(count: number): unknown[] {
    const cells = this.reader.take(this.position, this.wanted(count));
    this.position += cells.length;
    return cells;
  }

  /** Without replay, leaving a pass over the whole column closes the column. */
  close(reason?: unknown): Closing {
    const { split, column } = this;
    const closes = this.kind === Kind.Whole && !split.router.settings.replay;
    this.kind = Kind.Left;
    this.endsAt = this.position;
    this.failure = undefined;
    if (this.madeOrigins) this.madeOrigins.list[0].isDetached = true;
    if (mustBeLeft(this.reader)) this.reader.leave();
    if (closes) return split.closeColumn(column, this.readEnd, reason);
  }

  /** Leaves the pass if it has a reader of its own, which would hold up the others. */
  discard(): void {
    if (mustBeLeft(this.reader)) void this.close();
  }

  /** Marks a new pass as one that a loop or a spread has started. */
  markAsLoop(): this {
    if (this.reader.kind === 'window') this.kind = Kind.Loop;
    return this;
  }

  /**
   * A loop that gets a cap error never calls `return()`. So its pass stops counting towards the
   * cap.
   */
  onCapError(): void {
    if (this.kind !== Kind.Loop) return;
    this.kind = Kind.PausedLoop;
    this.endsAt = this.position;
    this.setCounted(false);
  }

  /** Makes a paused loop count towards the cap again. Returns `false` for any other pass. */
  private resumeLoop(): boolean {
    if (this.kind !== Kind.PausedLoop) return false;
    this.kind = Kind.Loop;
    this.endsAt = Infinity;
    if (this.column.status === Status.Open) this.setCounted(true);
    this.split.passStarted();
    return true;
  }

  private setCounted(isCounted: boolean): void {
    if (this.reader.kind === 'window') this.reader.setCounted(isCounted);
  }

  private pullAtEnd(): unknown {
    if (this.resumeLoop()) return this.pull();
    this.checkEnd();
    return END;
  }

  /** Gathers `count` cells, or as many as will ever come. Returns `false` if it has to wait. */
  private gather(count: number): boolean {
    const { column, reader } = this;
    if (count <= 0) {
      this.checkEnd();
      return true;
    }
    while (column.status !== Status.Open || !reader.gather(this.position, count)) {
      const marker = this.position < this.endsAt ? this.split.advance(column) : END;
      if (marker !== undefined) return marker !== WAIT;
    }
    return true;
  }

  /**
   * Throws a failure or a disposal at the end of the pass. Neither may look like an ordinary end.
   */
  private checkEnd(): void {
    if (this.kind !== Kind.Left) this.split.checkNotDisposed(this.column);
    if (this.failure) throw this.failure.error;
  }
}
