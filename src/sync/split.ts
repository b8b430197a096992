import { END, type Marker } from '../source/input.js';
import { Retry } from '../source/retry.js';
import type { Source } from '../source/source.js';
import { abandon, closeAll, SyncInput } from '../source/sync-input.js';
import { type ColumnState, Status } from '../split/column-state.js';
import { COLUMN_WORDING } from '../split/messages.js';
import type { Router } from '../split/router.js';
import { Split, State } from '../split/split.js';
import type { ReadEnd } from '../store/store.js';

/** What `thrown` holds when no pull has thrown. */
const NOTHING = {};

/** A split that pulls from inside the read that needs an item. */
export class SyncSplit<R extends Router> extends Split<void, R> {
  private readonly source: SyncInput;
  /**
   * What the last pull threw, until `pullFailed` has handled it. If the stack overflows in
   * `pullFailed` too, the next read handles it.
   */
  private thrown: unknown = NOTHING;

  constructor(source: Source<unknown>, router: R, twin: string) {
    super(router, COLUMN_WORDING);
    this.source = new SyncInput(source, twin);
  }

  advance(column: ColumnState): Marker | undefined {
    const canPull = this.canPull && column.status === Status.Open && this.pulling === false;
    if (!canPull) return this.advanceWithoutPull(column);
    const { source } = this;
    this.pulling = true;
    try {
      const item = source.pull();
      if (source.active) this.accept(item);
      else this.moveTo(State.Ended);
    } catch (error) {
      this.thrown = error;
      return this.pullFailed();
    }
    this.pulling = false;
    if (this.done) source.close();
  }

  /** A source is never closed in the middle of a pull. The pull does it afterwards. */
  protected afterClosing(): void {
    const inputs = this.takeInnerSources();
    const closesSource = this.done && (!this.pulling || this.thrown !== NOTHING);
    if (inputs.length > 0) closeAll(closesSource ? [this.source, ...inputs] : inputs);
    else if (closesSource) this.source.close();
  }

  /** During a pull, a bulk read further up the stack may have yet to take what it has gathered. */
  protected override releaseClosed(readEnd: ReadEnd): void {
    readEnd.release(this.pulling);
  }

  private advanceWithoutPull(column: ColumnState): Marker | undefined {
    if (this.thrown !== NOTHING) return this.pullFailed();
    if (!this.mayGrow(column)) return END;
    if (this.canPull) throw reentryError(this.pulled);
    if (!this.deliverHeld()) throw this.capError();
  }

  private pullFailed(): undefined {
    const error = this.thrown;
    const isRetry = error instanceof Retry && !this.done;
    if (!isRetry) this.moveTo(State.Failed, error);
    this.thrown = NOTHING;
    this.pulling = false;
    if (isRetry) throw error;
    abandon([this.source]);
  }
}

function reentryError(row: number): TypeError {
  return new TypeError(`The source or select read its own columns at row ${row}, not yet pulled.`);
}
