import { ignore } from '../arguments.js';
import { ASYNC_DISPOSE } from '../disposal.js';
import { defineMethods } from '../methods.js';
import { printAs } from '../print.js';
import { type Calls, StageCalls } from './calls.js';
import type { Origin } from './chain.js';
import { type Helper, HELPERS } from './helpers.js';

/** Every async iterator that users get. */
export class AsyncCursor implements AsyncIterator<unknown> {
  readonly #calls: Calls;

  constructor(calls: Calls) {
    this.#calls = calls;
    calls.cursor = this;
  }

  static originsOf(this: void, iterator: object): readonly Origin[] {
    return #calls in iterator ? iterator.#calls.pass.chain.origins : [];
  }

  /** As with the native helpers, a bad argument closes the cursor. */
  static through(this: void, cursor: AsyncCursor, helper: Helper, args: never[]): AsyncCursor {
    try {
      return new AsyncCursor(new StageCalls(helper(cursor.#calls.upstream(), args[0])));
    } catch (error) {
      cursor.return().catch(ignore);
      throw error;
    }
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<unknown>> {
    return this.#calls.next() as Promise<IteratorResult<unknown>>;
  }

  async return(value?: unknown): Promise<IteratorResult<unknown>> {
    const [, settled] = await Promise.all([this.#calls.close(), value]);
    return { value: settled, done: true };
  }

  /** Leaves as `return` does, and throws `error`, as a generator that does not catch it would. */
  async throw(error?: unknown): Promise<never> {
    await this.return().catch(ignore);
    throw error;
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  toArray(): Promise<unknown[]> {
    return this.#calls.ask(Infinity) as Promise<unknown[]>;
  }
}

defineMethods(AsyncCursor.prototype, HELPERS, AsyncCursor.through);
printAs(AsyncCursor.prototype, 'AsyncCursor', () => '{}');
