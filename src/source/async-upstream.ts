import { isObject } from '../arguments.js';
import { openStream } from './streams.js';
import { type Candidate, checkIterator, resultError, type Source, Upstream } from './upstream.js';

/**
 * Where items come from for the async functions: an async or sync iterable, or a bare iterator.
 * As in `for await`, promises from a sync iterable are awaited.
 *
 * @example
 * const numbers: AsyncSource<number> = [1, Promise.resolve(2)];
 * console.log(await memoizeAsync(numbers).toArray()); // => [ 1, 2 ]
 */
export type AsyncSource<T> = AsyncIterable<T> | AsyncIterator<T> | Source<T | PromiseLike<T>>;

/** Hears how each pull turns out. No method may throw. */
export interface Receiver<T> {
  item(item: T): void;
  end(): void;
  fail(error: unknown): void;
}

export function ignore(): void {}

/**
 * An opened async source. It is closed at most once, and not touched after it has ended or failed.
 * It reports through callbacks, which saves a promise and a turn of the queue per item.
 */
export class AsyncUpstream<T> {
  #iterator: AsyncIterator<unknown> | undefined;
  readonly #receiver: Receiver<T>;
  #phase: 'idle' | 'calling' | 'waiting' = 'idle';

  constructor(source: AsyncSource<T>, receiver: Receiver<T>, name = 'source') {
    this.#iterator = checkIterator(name, openStream(source) ?? openIterator(source));
    this.#receiver = receiver;
  }

  /** Starts a pull, when none is in flight. After `close` its outcome is dropped. */
  pull(): void {
    if (this.#iterator === undefined) return;
    let result: Promise<unknown>;
    this.#phase = 'calling';
    try {
      result = Promise.resolve(this.#iterator.next());
    } catch (error) {
      result = Promise.reject(error);
    }
    this.#phase = 'waiting';
    result.then(this.#onResult, this.#onError);
  }

  /** Waits for the clean-up only with no pull in flight, since a stalled source never answers. */
  async close(): Promise<void> {
    const iterator = this.#iterator;
    this.#iterator = undefined;
    const release = async (): Promise<unknown> => iterator?.return?.();
    if (this.#phase === 'idle') await release();
    // A source that is closed from inside its own next() has to return from it first.
    else (this.#phase === 'calling' ? Promise.resolve().then(release) : release()).catch(ignore);
  }

  /** Closes because of another error, which as in `for await` is the one to report. */
  abandon(): Promise<void> {
    return this.close().catch(ignore);
  }

  readonly #onResult = (raw: unknown): void => {
    if (this.#iterator === undefined) return;
    let item: T | undefined;
    try {
      if (!isObject(raw)) throw resultError(raw);
      const result = raw as IteratorResult<T>;
      if (result.done) this.#iterator = undefined;
      else item = result.value;
    } catch (error) {
      return this.#onError(error);
    }
    this.#phase = 'idle';
    if (this.#iterator === undefined) this.#receiver.end();
    else this.#receiver.item(item as T);
  };

  readonly #onError = (error: unknown): void => {
    if (this.#iterator === undefined) return;
    this.#iterator = undefined;
    this.#receiver.fail(error);
  };
}

function openIterator(source: AsyncSource<unknown>): AsyncIterator<unknown> {
  const candidate = source as Candidate;
  const open = candidate?.[Symbol.asyncIterator];
  if (typeof open === 'function') return open.call(source);
  if (typeof candidate?.[Symbol.iterator] !== 'function') return source as AsyncIterator<unknown>;
  return awaitItems(new Upstream(source as Iterable<unknown>, 'an async iterable'));
}

function awaitItems(upstream: Upstream<unknown>): AsyncIterator<unknown> {
  return {
    async next() {
      try {
        const item = upstream.pull();
        return { done: !upstream.open, value: await item };
      } catch (error) {
        upstream.abandon();
        throw error;
      }
    },
    return() {
      upstream.close();
      return Promise.resolve({ value: undefined, done: true });
    },
  };
}
