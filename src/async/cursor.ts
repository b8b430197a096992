import { ASYNC_DISPOSE } from '../disposal.js';
import { CAN_REPEAT, type Repeatable } from '../source/repeat.js';
import { type Batch, whole } from '../split/reads.js';

/** What every iterator of the async side has. Calls may overlap, and are answered in order. */
export abstract class WaitingCursor implements AsyncIterator<unknown>, Repeatable {
  abstract next(): Promise<IteratorResult<unknown>>;

  /** Reads up to `count` cells. If it rejects, the cells that it had gathered stay unread. */
  abstract readMany(count: number): Promise<Batch>;

  /** Ends the pass and its waiting calls at once, and closes what that closes. */
  abstract leave(): Promise<void>;

  abstract [CAN_REPEAT](error: unknown): boolean;

  [Symbol.asyncIterator](): this {
    return this;
  }

  async return(): Promise<IteratorResult<unknown>> {
    await this.leave();
    return { value: undefined, done: true };
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  toArray(): Promise<unknown[]> {
    return this.readMany(Infinity).then(whole);
  }
}
