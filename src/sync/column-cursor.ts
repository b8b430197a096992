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
  #position = 0;
  /** The position at which the pass ends. It is always a number, which V8 compares much faster. */
  #stop = Infinity;
  #kind: 'whole' | 'take' | 'left';

  constructor(split: SyncSplit, column: ColumnState, reader: Reader, start: number, stop?: number) {
    super();
    this.#split = split;
    this.#column = column;
    this.#reader = reader;
    this.#position = start;
    if (stop !== undefined) this.#stop = stop;
    this.#kind = stop === undefined ? 'whole' : 'take';
  }

  /** Written out in one piece: V8 inlines only so much into a caller's loop, and calls are dear. */
  next(): IteratorResult<unknown> {
    const column = this.#column;
    const reader = this.#reader;
    let done = false;
    while (done === false) {
      const position = this.#position;
      if (position >= this.#stop) done = this.#stopped();
      else if (column.status === Status.Open && reader.available(position) > 0) break;
      else done = this.#split.advance(column) === false;
    }
    // With one object literal, V8 can do without the object in that loop.
    return { value: done ? undefined : reader.read(this.#position++), done };
  }

  readMany(count: number): Batch {
    const column = this.#column;
    const gathering = this.#reader.gathering();
    const wanted = Math.min(count, this.#stop - this.#position);
    let failure: Batch['failure'];
    try {
      for (let over = false; over === false;) {
        const position = this.#position;
        if (position >= this.#stop) over = this.#stopped();
        else if (column.status === Status.Open && gathering.gather(position, wanted)) break;
        else over = this.#split.advance(column) === false;
      }
    } catch (error) {
      if (!this.#split.failedWith(error)) throw error;
      failure = { error };
    }
    const cells = gathering.take(this.#position, wanted);
    if (this.#kind !== 'left') this.#position += cells.length;
    return { cells, failure };
  }

  /** Without replay, leaving a pass over the whole column closes the column. */
  leave(): void {
    const closes = this.#kind === 'whole' && !this.#split.router.settings.replay;
    this.#kind = 'left';
    this.#stop = this.#position;
    if (!closes) return;
    this.#split.closeColumn(this.#column);
    this.#reader.release();
    this.#split.settle();
  }

  checkAlive(): void {
    if (this.#kind !== 'left') this.#split.checkAlive(this.#column);
  }

  [CAN_REPEAT](error: unknown): boolean {
    return this.#split.canRepeat(this.#column, error);
  }

  /** A `take` that is used up still reports disposal, which must never look like the end. */
  #stopped(): true {
    if (this.#kind !== 'left') this.#split.checkNotDisposed(this.#column);
    return true;
  }
}
