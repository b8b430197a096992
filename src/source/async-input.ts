import { ignore } from '../internal/functions.js';
import { isObject } from '../internal/values.js';
import type { Adapter } from './adapter.js';
import { AwaitingAdapter, IteratorAdapter } from './iterator-adapter.js';
import { retryFor } from './retry.js';
import { iteratorOf, resultError, type Source } from './source.js';
import { nestedAsync } from './stack.js';
import { isNodeReadable } from './streams/node-readable.js';
import { NodeStreamAdapter } from './streams/node-stream.js';
import { openWebStream, type WebReadable } from './streams/web-stream.js';

/**
 * Where items come from for the async functions: an async or sync iterable, or a bare iterator.
 * As in `for await`, promises from a sync source are awaited.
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
  /** After a `Retry` the source is still open, and the pull can be repeated. */
  fail(error: unknown): void;
}

/**
 * Makes a receiver to keep. It is a copy, since a literal could keep its split alive: see lists.ts.
 */
export function receiverOf(callbacks: Receiver<unknown>): Receiver<unknown> {
  return { ...callbacks };
}

/** The receiver of an input that is not being pulled. */
export const NOBODY: Receiver<unknown> = { item: ignore, end: ignore, fail: ignore };

/**
 * An opened async source. It is closed at most once, and not touched after it has ended or failed.
 * It reports through callbacks, which saves a promise and a turn of the queue per item.
 */
export class AsyncInput<T = unknown> {
  receiver: Receiver<T>;
  private adapter: Adapter | undefined;
  private phase: 'idle' | 'calling' | 'waiting' = 'idle';
  /** Resolves when the clean-up that the first `close` waits for is over. */
  private closed: Promise<void> | undefined;

  constructor(adapter: Adapter, receiver: Receiver<T>) {
    this.adapter = adapter;
    this.receiver = receiver;
  }

  get iterator(): object | undefined {
    return this.adapter?.iterator;
  }

  /** Starts a pull, when none is in flight. After `close` its outcome is dropped. */
  pull(): void {
    this.phase = 'calling';
    const result = nestedAsync(this.callNext);
    this.phase = 'waiting';
    result.then(this.onResult, this.onError);
  }

  /**
   * Waits for the clean-up only with no pull in flight, since a stalled source never answers.
   * Later calls wait for the same clean-up, but only the first reports its error.
   */
  async close(reason?: unknown): Promise<void> {
    const adapter = this.adapter;
    if (adapter === undefined) return this.closed;
    this.adapter = undefined;
    const stalled = this.phase !== 'idle';
    const release = (): Promise<unknown> => nestedAsync(() => adapter.close(reason, stalled));
    // A source that is closed from inside its own next() has to return from it first.
    const mustWait = this.phase === 'calling' && !adapter.closesInNext;
    const closing = mustWait ? Promise.resolve().then(release) : release();
    const closed = closing.then(ignore, ignore);
    if (stalled) return;
    this.closed = closed;
    await closing;
  }

  /** Closes because of another error, which as in `for await` is the one to report. */
  abandon(reason?: unknown): Promise<void> {
    return this.close(reason).catch(ignore);
  }

  private readonly callNext = (): unknown => this.adapter?.next();

  private readonly onResult = (raw: unknown): void => {
    if (this.adapter === undefined) return;
    let item: T | undefined;
    try {
      if (!isObject(raw)) throw resultError(raw);
      const result = raw as IteratorResult<T>;
      if (result.done) this.adapter = undefined;
      else item = result.value;
    } catch (error) {
      return this.onError(error);
    }
    this.phase = 'idle';
    if (this.adapter === undefined) this.receiver.end();
    else this.receiver.item(item as T);
  };

  private readonly onError = (error: unknown): void => {
    if (this.adapter === undefined) return;
    this.phase = 'idle';
    const retry = retryFor(error, this.iterator);
    if (!retry) this.adapter = undefined;
    this.receiver.fail(retry ?? error);
  };
}

/**
 * Opens a source. `name` is what messages call it, and `cap` is the most items to keep from a
 * source that gives them out unasked.
 */
export function openAdapter(source: unknown, name = 'source', cap = Infinity): Adapter {
  const has = (key: PropertyKey): boolean =>
    typeof (source as Record<PropertyKey, unknown> | undefined)?.[key] === 'function';
  if (has('getReader')) return openWebStream(source as WebReadable, name);
  if (isNodeReadable(source)) return new NodeStreamAdapter(source, name, cap);
  if (!has(Symbol.asyncIterator))
    return new AwaitingAdapter(iteratorOf(source, Symbol.iterator), name);
  return new IteratorAdapter(iteratorOf(source, Symbol.asyncIterator), name);
}
