import type { Batch } from '../helpers/batch.js';
import { CAN_REPEAT } from '../source/repeat.js';
import { type ColumnState, Status } from '../split/column-state.js';
import type { Gathering, Reader } from '../store/store.js';
import { Calls } from './calls.js';
import { WaitingCursor } from './cursor.js';
import type { Place, Waiter } from './line.js';
import type { AsyncSplit } from './split.js';

/** One pass over an async column. */
export class AsyncColumnCursor extends WaitingCursor implements Waiter {
  readonly #split: AsyncSplit;
  readonly #column: ColumnState;
  readonly #reader: Reader;
  readonly #calls = new Calls();
  #position: number;
  /** The position at which a `take` ends. Without one, the pass is over the whole column. */
  readonly #stop: number | undefined;
  #left = false;
  /** That of the oldest call, if it is a bulk read that has begun. */
  #gathering: Gathering | undefined = undefined;
  #place: Place | undefined = undefined;

  constructor(
    split: AsyncSplit,
    column: ColumnState,
    reader: Reader,
    start: number,
    stop?: number,
  ) {
    super();
    this.#split = split;
    this.#column = column;
    this.#reader = reader;
    this.#position = start;
    this.#stop = stop;
  }

  next(): Promise<IteratorResult<unknown>> {
    const split = this.#split;
    split.heedSignal();
    if (this.#calls.first !== undefined || !this.#hasCell()) return this.#wait(this.#calls.one());
    const value = this.#reader.read(this.#position++);
    split.afterRead();
    return Promise.resolve({ value, done: false });
  }

  readMany(count: number): Promise<Batch> {
    this.#split.heedSignal();
    return this.#wait(this.#calls.many(count));
  }

  /** Without replay, leaving a pass over the whole column closes the column. */
  async leave(): Promise<void> {
    const split = this.#split;
    const closes = !this.#left && this.#stop === undefined && !split.dealer.settings.replay;
    this.#left = true;
    split.stopWaiting(this);
    while (this.#calls.first !== undefined) this.attempt();
    if (!closes) return split.wake(this.#column);
    split.closeColumn(this.#column);
    this.#reader.release();
    return split.settle(this.#column);
  }

  checkAlive(): void {
    this.#split.heedSignal();
    if (!this.#left) this.#split.checkAlive(this.#column);
  }

  [CAN_REPEAT](error: unknown): boolean {
    return this.#split.canRepeat(this.#column, error);
  }

  // The rest of the public members are for the waiting room.

  get column(): ColumnState {
    return this.#column;
  }

  get place(): Place | undefined {
    return this.#place;
  }

  set place(place: Place | undefined) {
    this.#place = place;
  }

  turn(): number | undefined {
    const call = this.#calls.first;
    return call && this.#reader.turn(this.#position, this.#wanted(call.count ?? 1));
  }

  attempt(): boolean {
    const call = this.#calls.first!;
    try {
      if (call.count !== undefined) {
        const batch = this.#batch(this.#wanted(call.count));
        if (batch === undefined) return false;
        call.resolve(batch);
      } else {
        const done = !this.#hasCell();
        if (done && this.#mayGrow()) return false;
        call.resolve({ value: done ? undefined : this.#reader.read(this.#position++), done });
      }
    } catch (error) {
      call.reject(error);
    }
    this.#answered();
    return true;
  }

  refuse(error: unknown): void {
    this.#calls.first!.reject(error);
    this.#answered();
  }

  #wait<T>(answer: Promise<T>): Promise<T> {
    if (this.#place === undefined) this.#split.wait(this);
    return answer;
  }

  /** The answer to a bulk read, or `undefined` while it has to wait. */
  #batch(wanted: number): Batch | undefined {
    if (this.#left && this.#gathering === undefined) return { cells: [] };
    const gathering = (this.#gathering ??= this.#reader.gathering());
    let failure: Batch['failure'];
    try {
      const isWhole = this.#isLive() && gathering.gather(this.#position, wanted);
      if (!isWhole && this.#mayGrow()) return undefined;
    } catch (error) {
      if (!this.#split.failedWith(error)) throw error;
      failure = { error };
    }
    const cells = gathering.take(this.#position, wanted);
    this.#position += cells.length;
    return { cells, failure };
  }

  #answered(): void {
    this.#gathering = undefined;
    this.#calls.shift();
  }

  #wanted(count: number): number {
    return this.#stop === undefined ? count : Math.min(count, this.#stop - this.#position);
  }

  #isLive(): boolean {
    return !this.#left && this.#position !== this.#stop && this.#column.status === Status.Open;
  }

  #hasCell(): boolean {
    return this.#isLive() && this.#reader.available(this.#position) > 0;
  }

  #mayGrow(): boolean {
    if (this.#left) return false;
    if (this.#position !== this.#stop) return this.#split.mayGrow(this.#column);
    this.#split.checkNotDisposed(this.#column);
    return false;
  }
}
