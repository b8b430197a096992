import { ignore } from '../arguments.js';
import { ASYNC_DISPOSE } from '../disposal.js';
import { defineMethods } from '../methods.js';
import { printAs } from '../print.js';
import { Failure } from '../source/input.js';
import { type Calls, StageCalls } from './calls.js';
import type { Origin } from './chain.js';
import { type Consumer, CONSUMERS, type Helper, HELPERS } from './methods.js';
import type { Upstream } from './pass.js';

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

  static through(this: void, cursor: AsyncCursor, helper: Helper, args: never[]): AsyncCursor {
    return new AsyncCursor(new StageCalls(cursor.#build(helper, args)));
  }

  static async consume(
    this: void,
    cursor: AsyncCursor,
    consumer: Consumer,
    args: never[],
  ): Promise<unknown> {
    const { stage, finish } = cursor.#build(consumer, args);
    return finish(await new AsyncCursor(new StageCalls(stage)).toArray());
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<unknown>> {
    return this.#calls.next() as Promise<IteratorResult<unknown>>;
  }

  async return(value?: unknown): Promise<IteratorResult<unknown>> {
    const [, settled] = await Promise.all([this.#calls.close(value), value]);
    return { value: settled, done: true };
  }

  /** Leaves as `return` does, and throws `error`, as a generator that does not catch it would. */
  async throw(error?: unknown): Promise<never> {
    await this.#calls.close(new Failure(error))?.catch(ignore);
    throw error;
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  toArray(): Promise<unknown[]> {
    return this.#calls.ask(Infinity) as Promise<unknown[]>;
  }

  /** As with the native helpers, a bad argument closes the cursor. */
  #build<T>(make: (upstream: Upstream, ...args: never[]) => T, args: never[]): T {
    try {
      return make(this.#calls.upstream(), ...args);
    } catch (error) {
      this.return().catch(ignore);
      throw error;
    }
  }
}

defineMethods(AsyncCursor.prototype, HELPERS, AsyncCursor.through);
defineMethods(AsyncCursor.prototype, CONSUMERS, AsyncCursor.consume);
printAs(AsyncCursor.prototype, 'AsyncCursor', () => '{}');
