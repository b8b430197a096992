import type { Batch } from '../helpers/batch.js';
import { CAN_REPEAT } from '../source/repeat.js';
import { type ColumnState, Status } from '../split/column-state.js';
import type { Gathering, Reader } from '../store/store.js';
import { Calls } from './calls.js';
import { WaitingCursor } from './cursor.js';
import { Ticket, type Waiter } from './line.js';
import type { AsyncSplit } from './split.js';

/** One pass over an async column. */
export class AsyncColumnCursor extends WaitingCursor implements Waiter {
  readonly #split: AsyncSplit;
  readonly #column: ColumnState;
  readonly #reader: Reader;
  readonly #calls = new Calls();
  readonly #ticket: Ticket;
  #position = 0;
  /** The position at which the pass ends. It is always a number, which V8 compares much faster. */
  #stop = Infinity;
  #kind: 'whole' | 'take' | 'left';
  /** That of the oldest call, if it is a bulk read that has begun. */
  #gathering: Gathering | undefined = undefined;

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
    if (stop !== undefined) this.#stop = stop;
    this.#kind = stop === undefined ? 'whole' : 'take';
    this.#ticket = new Ticket(this, column);
  }

  next(): Promise<IteratorResult<unknown>> {
    const split = this.#split;
    split.heedSignal();
    if (this.#calls.waiting || !this.#hasCell()) return this.#wait(this.#calls.one());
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
    const closes = this.#kind === 'whole' && !split.router.settings.replay;
    this.#kind = 'left';
    split.stopWaiting(this.#ticket);
    while (this.#calls.waiting) this.attempt();
    if (!closes) return split.wake(this.#column);
    split.closeColumn(this.#column);
    this.#reader.release();
    return split.settle(this.#column);
  }

  checkAlive(): void {
    this.#split.heedSignal();
    if (this.#kind !== 'left') this.#split.checkAlive(this.#column);
  }

  [CAN_REPEAT](error: unknown): boolean {
    return this.#split.canRepeat(this.#column, error);
  }

  // The next three are for the waiting room.

  turn(): number | undefined {
    const calls = this.#calls;
    return calls.waiting
      ? this.#reader.turn(this.#position, this.#wanted(calls.count ?? 1))
      : undefined;
  }

  attempt(): boolean {
    const calls = this.#calls;
    const { count } = calls;
    try {
      const answer = count === undefined ? this.#step() : this.#batch(this.#wanted(count));
      if (answer === undefined) return false;
      this.#gathering = undefined;
      calls.answer(answer);
    } catch (error) {
      this.refuse(error);
    }
    return true;
  }

  refuse(error: unknown): void {
    this.#gathering = undefined;
    this.#calls.reject(error);
  }

  #wait<T>(answer: Promise<T>): Promise<T> {
    if (this.#ticket.inLine === false) this.#split.wait(this.#ticket);
    return answer;
  }

  /** The answer to a `next()`, or `undefined` while it has to wait. */
  #step(): IteratorResult<unknown> | undefined {
    const done = !this.#hasCell();
    if (done && this.#mayGrow()) return undefined;
    return { value: done ? undefined : this.#reader.read(this.#position++), done };
  }

  /** The same for a bulk read. One that is left gives what it has gathered. */
  #batch(wanted: number): Batch | undefined {
    if (this.#gathering === undefined && this.#kind === 'left') return { cells: [] };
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

  #wanted(count: number): number {
    const left = this.#stop - this.#position;
    return count < left ? count : left;
  }

  #isLive(): boolean {
    const goesOn = this.#position < this.#stop && this.#kind !== 'left';
    return goesOn && this.#column.status === Status.Open;
  }

  #hasCell(): boolean {
    return this.#isLive() && this.#reader.available(this.#position) > 0;
  }

  /** A `take` that is used up still reports disposal, which must never look like the end. */
  #mayGrow(): boolean {
    if (this.#kind === 'left') return false;
    if (this.#position < this.#stop) return this.#split.mayGrow(this.#column);
    this.#split.checkNotDisposed(this.#column);
    return false;
  }
}
