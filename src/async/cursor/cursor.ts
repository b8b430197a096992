import {
  every,
  find,
  forEach,
  reduce,
  type Reducer,
  type Search,
  some,
} from '../../cursor/consumers.js';
import type { Origin } from '../../cursor/origins.js';
import type { Callback } from '../../internal/arguments.js';
import { ASYNC_DISPOSE } from '../../internal/disposal.js';
import { ignore } from '../../internal/functions.js';
import { printAs } from '../../internal/print.js';
import { isThenable } from '../../internal/values.js';
import { BoxedError } from '../../source/input.js';
import { flatMap } from './flatten.js';
import { chunks, drop, filter, map, take, takeWhile } from './helpers.js';
import { NOT_BULK, type ReadQueue } from './read-queue.js';

/** Every async iterator that users get. Its public type is `AsyncCursor`, in async/types.ts. */
export class AsyncCursor implements AsyncIterableIterator<unknown> {
  readonly #queue: ReadQueue;

  constructor(queue: ReadQueue) {
    this.#queue = queue;
    queue.cursor = this;
  }

  static originsOf(this: void, iterator: object | undefined): readonly Origin[] {
    return iterator && #queue in iterator ? iterator.#queue.origins.list : [];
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

  map(fn: Callback): AsyncCursor {
    return new AsyncCursor(this.#build(() => map(this.#queue, fn)));
  }

  filter(test: Callback): AsyncCursor {
    return new AsyncCursor(this.#build(() => filter(this.#queue, test)));
  }

  flatMap(fn: Callback): AsyncCursor {
    return new AsyncCursor(this.#build(() => flatMap(this.#queue, fn)));
  }

  drop(n: number): AsyncCursor {
    return new AsyncCursor(this.#build(() => drop(this.#queue, n)));
  }

  take(n: number): AsyncCursor {
    return new AsyncCursor(this.#build(() => take(this.#queue, n)));
  }

  takeWhile(test: Callback): AsyncCursor {
    return new AsyncCursor(this.#build(() => takeWhile(this.#queue, test)));
  }

  chunks(n: number): AsyncCursor {
    return new AsyncCursor(this.#build(() => chunks(this.#queue, n)));
  }

  toArray(): Promise<unknown[]> {
    return this.#queue.read(Infinity) as Promise<unknown[]>;
  }

  /** An `initial` of `undefined` is not the same as none, so it is passed on as a list. */
  reduce(fn: Reducer, ...initial: unknown[]): Promise<unknown> {
    return AsyncCursor.#search(this, () => reduce(fn, ...initial));
  }

  forEach(fn: Callback): Promise<unknown> {
    return AsyncCursor.#search(this, () => forEach(fn));
  }

  some(test: Callback): Promise<unknown> {
    return AsyncCursor.#search(this, () => some(test));
  }

  every(test: Callback): Promise<unknown> {
    return AsyncCursor.#search(this, () => every(test));
  }

  find(test: Callback): Promise<unknown> {
    return AsyncCursor.#search(this, () => find(test));
  }

  /** It is static so that a method that is called without its cursor rejects, and does not throw. */
  static async #search(cursor: AsyncCursor, make: () => Search): Promise<unknown> {
    const { call, decides, finish } = cursor.#build(make);
    const test = (item: unknown, index: number): unknown => {
      const returned = call(item, index);
      if (!isThenable(returned)) return decides(returned, item);
      return Promise.resolve(returned).then((result) => decides(result, item));
    };
    const search = new AsyncCursor(filter(cursor.#queue, test));
    const found = await search.next();
    await search.return();
    return finish(found);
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

printAs(AsyncCursor.prototype, 'AsyncCursor', () => '{}');
