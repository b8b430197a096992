import type { Batch } from '../helpers/batch.js';
import { CAN_REPEAT } from '../source/repeat.js';
import { type ColumnState, Status } from '../split/column-state.js';
import type { Reader } from '../store/store.js';
import { SyncCursor } from './cursor.js';
import type { SyncSplit } from './split.js';

/** One pass over a column. */
export class ColumnCursor extends SyncCursor {
  readonly #split: SyncSplit;
  readonly #column: ColumnState;
  readonly #reader: Reader;
  #position: number;
  /** The position at which a `take` ends. Without one, the pass is over the whole column. */
  #stop: number | undefined;
  #left = false;

  constructor(split: SyncSplit, column: ColumnState, reader: Reader, start: number, stop?: number) {
    super();
    this.#split = split;
    this.#column = column;
    this.#reader = reader;
    this.#position = start;
    this.#stop = stop;
  }

  next(): IteratorResult<unknown> {
    const reader = this.#reader;
    let done = false;
    while (!done && !(this.#isLive() && reader.available(this.#position) > 0)) {
      done = !this.#advance();
    }
    // With one object literal, V8 can do without the object in a caller's loop.
    return { value: done ? undefined : reader.read(this.#position++), done };
  }

  readMany(count: number): Batch {
    const gathering = this.#reader.gathering();
    const wanted = Math.min(count, (this.#stop ?? Infinity) - this.#position);
    let failure: Batch['failure'];
    try {
      while (!(this.#isLive() && gathering.gather(this.#position, wanted)) && this.#advance());
    } catch (error) {
      if (!this.#split.failedWith(error)) throw error;
      failure = { error };
    }
    const cells = gathering.take(this.#position, wanted);
    if (!this.#left) this.#position += cells.length;
    return { cells, failure };
  }

  /** Without replay, leaving a pass over the whole column closes the column. */
  leave(): void {
    const closes = this.#stop === undefined && !this.#split.dealer.settings.replay;
    this.#left = true;
    this.#stop = this.#position;
    if (!closes) return;
    this.#split.closeColumn(this.#column);
    this.#reader.release();
    this.#split.settle();
  }

  checkAlive(): void {
    if (!this.#left) this.#split.checkAlive(this.#column);
  }

  [CAN_REPEAT](error: unknown): boolean {
    return this.#split.canRepeat(this.#column, error);
  }

  #isLive(): boolean {
    return this.#position !== this.#stop && this.#column.status === Status.Open;
  }

  #advance(): boolean {
    if (this.#position !== this.#stop) return this.#split.advance(this.#column);
    if (!this.#left) this.#split.checkNotDisposed(this.#column);
    return false;
  }
}
