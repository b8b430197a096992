import type { HelperName } from '../cursor/consumers.js';
import type { ZipMode } from '../cursor/zip-rules.js';
import type { DisposesAsync } from '../internal/disposal.js';
import type { RowOptions } from '../rows/options.js';
import type { Ragged } from '../rows/types.js';
import type { AsyncSource } from '../source/async-input.js';
import type { Signal, SignalOptions } from '../source/signal.js';
import type { BufferOptions } from '../split/options.js';

/**
 * An async iterator with helpers. Overlapping `next()` calls get successive items.
 *
 * @example
 * const firstTwo: AsyncCursor<string> = memoizeAsync('abc').take(2);
 * console.log(await firstTwo.toArray()); // => [ 'a', 'b' ]
 */
export interface AsyncCursor<T> extends AsyncIteratorObject<T, undefined> {
  [Symbol.asyncIterator](): AsyncCursor<T>;
  /** Leaves at once. Reads that are still waiting end as done. */
  return(): Promise<IteratorResult<T, undefined>>;
  return<R>(value: R | PromiseLike<R>): Promise<IteratorResult<T, R>>;
  // `call` and `bind` see only the last overload, so it takes both forms.
  return<R = undefined>(value?: R | PromiseLike<R>): Promise<IteratorResult<T, R>>;
  /** Leaves at once, and rejects with `error`. */
  throw(error?: unknown): Promise<IteratorResult<T, undefined>>;
  /** What `fn` makes of each item, awaited one at a time. */
  map<U>(fn: (item: T, index: number) => U): AsyncCursor<Awaited<U>>;
  /** The items that pass `test`, which is awaited. */
  filter<U extends T>(test: (item: T, index: number) => item is U): AsyncCursor<U>;
  filter(test: (item: T, index: number) => unknown): AsyncCursor<T>;
  /**
   * The items before the first one that fails `test`, which is awaited. That item is read, and ends
   * the pass.
   */
  takeWhile<U extends T>(test: (item: T, index: number) => item is U): AsyncCursor<U>;
  takeWhile(test: (item: T, index: number) => unknown): AsyncCursor<T>;
  /** The items of each async or sync source that `fn` gives. What `fn` returns is awaited. */
  flatMap<U>(
    fn: (item: T, index: number) => AsyncSource<U> | PromiseLike<AsyncSource<U>>,
  ): AsyncCursor<U>;
  /** All but the first `n` items. */
  drop(n: number): AsyncCursor<T>;
  /** Fresh arrays of `n` items, the last perhaps shorter. */
  chunks(n: number): AsyncCursor<T[]>;
  /** Reads to the end. */
  toArray(): Promise<T[]>;
  /**
   * Folds the items into one value, which starts as `initial` or else as the first item. `fn` is
   * awaited.
   *
   * @throws `TypeError` if there is neither.
   */
  reduce(fn: (total: T, item: T, index: number) => T | PromiseLike<T>): Promise<T>;
  reduce(fn: (total: T, item: T, index: number) => T | PromiseLike<T>, initial: T): Promise<T>;
  reduce<U>(fn: (total: U, item: T, index: number) => U | PromiseLike<U>, initial: U): Promise<U>;
  /** Calls `fn` for each item, and awaits it before the next. */
  forEach(fn: (item: T, index: number) => unknown): Promise<void>;
  /** Whether any item passes `test`, which is awaited. The first that does ends the pass. */
  some(test: (item: T, index: number) => unknown): Promise<boolean>;
  /** Whether every item passes `test`, which is awaited. The first that does not ends the pass. */
  every(test: (item: T, index: number) => unknown): Promise<boolean>;
  /** The first item that passes `test`, which is awaited. That item ends the pass. */
  find<U extends T>(test: (item: T, index: number) => item is U): Promise<Awaited<U> | undefined>;
  find(test: (item: T, index: number) => unknown): Promise<Awaited<T> | undefined>;
  /** At most `n` items. Asked for one more, it closes this cursor. */
  take(n: number): AsyncCursor<T>;
}

/**
 * The async twin of `Column`.
 *
 * @example
 * const letters: AsyncColumn<string> = memoizeAsync('abc');
 * console.log(await letters.at(1)); // => b
 */
export interface AsyncColumn<T>
  extends AsyncIterable<T, undefined>, Pick<AsyncCursor<T>, HelperName>, DisposesAsync {
  [Symbol.asyncIterator](): AsyncCursor<T>;
  /**
   * Starts a pass: at the first cell with `replay: true`, `n` cells back with `replay: n`, and
   * where the last pass stood with `replay: false`.
   */
  values(): AsyncCursor<T>;
  /** A pass over at most `n` cells. It leaves the column open. */
  take(n: number): AsyncCursor<T>;
  /**
   * Starts a pass at an index, which counts from the column's first cell ever and may lie ahead.
   *
   * @throws `TypeError` without replay, and `BufferLimitError` if that cell is no longer kept.
   */
  from(index: number): AsyncCursor<T>;
  /**
   * The first `n` cells that a new pass would give, or fewer at the end. It consumes nothing.
   *
   * @throws `RangeError` if `n` is more than `maxBuffered` or a numeric `replay`.
   */
  peek(n: number): Promise<T[]>;
  /**
   * The cell at an index from 0, or `undefined` past the end.
   *
   * @throws `TypeError` without replay, and `BufferLimitError` if that cell is no longer kept.
   */
  at(index: number): Promise<Awaited<T> | undefined>;
  /** Frees this column, and the whole buffer if it is the last. */
  dispose(): Promise<void>;
}

/**
 * The async twin of `Columns`.
 *
 * @example
 * await using columns: AsyncColumns<[number, string]> = unzipLazyAsync([[1, 'a']]);
 * console.log(await columns[1].toArray()); // => [ 'a' ]
 */
export type AsyncColumns<C> = { readonly [I in keyof C]: AsyncColumn<C[I]> } & DisposesAsync;

/**
 * The options of `teeAsync` and `memoizeAsync`.
 *
 * @example
 * const options: AsyncBufferOptions = { replay: false, maxBuffered: 1, whenFull: 'wait' };
 * const [a, b] = teeAsync('xy', 2, options);
 * console.log(await Promise.all([a.toArray(), b.toArray()])); // => [ [ 'x', 'y' ], [ 'x', 'y' ] ]
 */
export interface AsyncBufferOptions extends Omit<BufferOptions, 'whenFull'>, SignalOptions {
  /**
   * What happens when an item arrives for a reader that is full. `'throw'` (the default) makes the
   * read that needs the item reject, `'evict'` drops the full reader, `'drop-oldest'` drops its
   * oldest unread cell, and `'wait'` waits until it has read one. The last three need
   * `maxBuffered`, and `replay` to be `false` or a number.
   */
  whenFull?: 'throw' | 'evict' | 'drop-oldest' | 'wait' | undefined;
  /**
   * With `true`, the split pulls whether or not a read waits, so that the other options apply to
   * what a live source has really given. Under `'throw'` and `'wait'` it pauses at `maxBuffered`.
   */
  readAhead?: boolean | undefined;
  /** When this aborts, the source is closed and counts as ended. What was pulled can still be read. */
  until?: Signal | undefined;
}

/**
 * The options of `unzipLazyAsync` and `AsyncTupleEnumerable`.
 *
 * @example
 * const options: UnzipLazyAsyncOptions = { width: 2, signal: new AbortController().signal };
 * console.log(unzipLazyAsync([[1, 'a']], options).length); // => 2
 */
export interface UnzipLazyAsyncOptions<G extends Ragged = Ragged, W extends number = number>
  extends RowOptions<G, W>, AsyncBufferOptions {}

/**
 * The options of `zipAsync`.
 *
 * @example
 * const options: ZipAsyncOptions<'strict'> = { mode: 'strict', concurrent: true };
 * console.log(await zipAsync('a', [1], options).toArray()); // => [ [ 'a', 1 ] ]
 */
export interface ZipAsyncOptions<M extends ZipMode = ZipMode> extends SignalOptions {
  /** As for `zip`: `'shortest'` (the default), `'longest'` or `'strict'`. */
  mode?: M | undefined;
  /** Starts the pulls of a row together. A source may then be pulled one item past the last row. */
  concurrent?: boolean | undefined;
}
