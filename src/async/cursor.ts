import { ASYNC_DISPOSE } from '../disposal.js';
import { ignore } from '../source/feed.js';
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

  async return(value?: unknown): Promise<IteratorResult<unknown>> {
    const [, settled] = await Promise.all([this.leave(), value]);
    return { value: settled, done: true };
  }

  /** Leaves as `return` does, and throws `error`, as a generator that does not catch it would. */
  async throw(error?: unknown): Promise<never> {
    await this.leave().catch(ignore);
    throw error;
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  toArray(): Promise<unknown[]> {
    return this.readMany(Infinity).then(whole);
  }
}
