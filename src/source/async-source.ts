import { isObject } from '../arguments.js';
import { CAN_REPEAT, canRepeat, type Repeatable } from './repeat.js';
import { openStream } from './streams.js';
import { type Candidate, checkIterator, resultError, type Source, OpenSource } from './source.js';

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
  /** The source is a column that hit its cap. It stays open, and the pull can be repeated. */
  refuse(error: unknown): void;
}

export function ignore(): void {}

/**
 * An opened async source. It is closed at most once, and not touched after it has ended or failed.
 * It reports through callbacks, which saves a promise and a turn of the queue per item.
 */
export class OpenAsyncSource<T> {
  #iterator: AsyncIterator<unknown> | undefined;
  readonly #receiver: Receiver<T>;
  #phase: 'idle' | 'calling' | 'waiting' = 'idle';
  /** Resolves when the clean-up that the first `close` waits for is over. */
  #closed: Promise<void> | undefined;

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

  /**
   * Waits for the clean-up only with no pull in flight, since a stalled source never answers.
   * Later calls wait for the same clean-up, but only the first reports its error.
   */
  async close(): Promise<void> {
    const iterator = this.#iterator;
    if (iterator === undefined) return this.#closed;
    this.#iterator = undefined;
    const release = async (): Promise<void> => void (await iterator.return?.());
    // A source that is closed from inside its own next() has to return from it first.
    const closing = this.#phase === 'calling' ? Promise.resolve().then(release) : release();
    const closed = closing.catch(ignore);
    if (this.#phase !== 'idle') return;
    this.#closed = closed;
    await closing;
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
    this.#phase = 'idle';
    if (canRepeat(this.#iterator, error)) return this.#receiver.refuse(error);
    this.#iterator = undefined;
    this.#receiver.fail(error);
  };
}

function openIterator(source: AsyncSource<unknown>): AsyncIterator<unknown> {
  const candidate = source as Candidate;
  const open = candidate?.[Symbol.asyncIterator];
  if (typeof open === 'function') return open.call(source);
  if (typeof candidate?.[Symbol.iterator] !== 'function') return source as AsyncIterator<unknown>;
  return awaitItems(new OpenSource(source as Iterable<unknown>, 'an async iterable'));
}

function awaitItems(input: OpenSource<unknown>): AsyncIterator<unknown> & Repeatable {
  return {
    async next() {
      const item = input.pull();
      try {
        return { done: !input.open, value: await item };
      } catch (error) {
        input.abandon();
        throw error;
      }
    },
    return() {
      input.close();
      return Promise.resolve({ value: undefined, done: true });
    },
    [CAN_REPEAT]: () => input.open,
  };
}
