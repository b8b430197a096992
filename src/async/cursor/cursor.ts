import { type Consumer, CONSUMERS } from '../../cursor/consumers.js';
import type { Origin } from '../../cursor/origins.js';
import { ASYNC_DISPOSE } from '../../disposal.js';
import { ignore } from '../../ignore.js';
import { defineMethods } from '../../methods.js';
import { printAs } from '../../print.js';
import { BoxedError } from '../../source/input.js';
import { isThenable } from '../../values.js';
import { flatMap } from './flatten.js';
import { helpers } from './helpers.js';
import { NOT_BULK, type ReadQueue } from './read-queue.js';

type Helper = (queue: ReadQueue, ...args: never[]) => ReadQueue;

/** Every async iterator that users get. */
export class AsyncCursor implements AsyncIterator<unknown> {
  readonly #queue: ReadQueue;

  constructor(queue: ReadQueue) {
    this.#queue = queue;
    queue.cursor = this;
  }

  static originsOf(this: void, iterator: object | undefined): readonly Origin[] {
    return iterator && #queue in iterator ? iterator.#queue.origins.list : [];
  }

  static through(this: void, cursor: AsyncCursor, helper: Helper, args: never[]): AsyncCursor {
    return new AsyncCursor(cursor.#build(() => helper(cursor.#queue, ...args)));
  }

  static async consume(
    this: void,
    cursor: AsyncCursor,
    consumer: Consumer,
    args: never[],
  ): Promise<unknown> {
    const { call, decides, finish } = cursor.#build(() => consumer(...args));
    const test = (item: unknown, index: number): unknown => {
      const returned = call(item, index);
      if (!isThenable(returned)) return decides(returned, item);
      return Promise.resolve(returned).then((result) => decides(result, item));
    };
    const search = new AsyncCursor(helpers.filter(cursor.#queue, test));
    const found = await search.next();
    await search.return();
    return finish(found);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<unknown>> {
    return this.#queue.read(NOT_BULK) as Promise<IteratorResult<unknown>>;
  }

  async return(value?: unknown): Promise<IteratorResult<unknown>> {
    const [, awaited] = await Promise.all([this.#queue.close(value), value]);
    return { value: awaited, done: true };
  }

  /** Leaves as `return` does, and throws `error`, as a generator that does not catch it would. */
  async throw(error?: unknown): Promise<never> {
    await this.#queue.close(new BoxedError(error))?.catch(ignore);
    throw error;
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  toArray(): Promise<unknown[]> {
    return this.#queue.read(Infinity) as Promise<unknown[]>;
  }

  /** Calls `make`. As with the native helpers, a bad argument closes this cursor. */
  #build<T>(make: () => T): T {
    try {
      return make();
    } catch (error) {
      this.return().catch(ignore);
      throw error;
    }
  }
}

defineMethods(AsyncCursor.prototype, { ...helpers, flatMap }, AsyncCursor.through);
defineMethods(AsyncCursor.prototype, CONSUMERS, AsyncCursor.consume);
printAs(AsyncCursor.prototype, 'AsyncCursor', () => '{}');
