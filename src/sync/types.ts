import type { HelperName } from '../cursor/consumers.js';
import type { ZipMode } from '../cursor/zip-rules.js';
import type { Disposes } from '../internal/disposal.js';
import type { RowOptions } from '../rows/options.js';
import type { Ragged } from '../rows/types.js';
import type { Source } from '../source/source.js';
import type { BufferOptions } from '../split/options.js';

/**
 * An iterator with the standard helpers and `chunks`, on every runtime.
 *
 * @example
 * const firstTwo: Cursor<string> = memoize('abc').take(2);
 * console.log(firstTwo.next().value, firstTwo.toArray()); // => a [ 'b' ]
 */
export interface Cursor<T> extends IteratorObject<T, undefined> {
  [Symbol.iterator](): Cursor<T>;
  /** Ends the pass. */
  return(): IteratorResult<T, undefined>;
  return<R>(value: R): IteratorResult<T, R>;
  // `call` and `bind` see only the last overload, so it takes both forms.
  return<R = undefined>(value?: R): IteratorResult<T, R>;
  /** Ends the pass, and throws `error`. */
  throw(error?: unknown): IteratorResult<T, undefined>;
  /** What `fn` makes of each item. */
  map<U>(fn: (item: T, index: number) => U): Cursor<U>;
  /** The items that pass `test`. */
  filter<U extends T>(test: (item: T, index: number) => item is U): Cursor<U>;
  filter(test: (item: T, index: number) => unknown): Cursor<T>;
  /** The items before the first one that fails `test`. That one is read, and ends the pass. */
  takeWhile<U extends T>(test: (item: T, index: number) => item is U): Cursor<U>;
  takeWhile(test: (item: T, index: number) => unknown): Cursor<T>;
  /**
   * The items of each iterable or iterator that `fn` gives. A string is refused, as it is natively.
   */
  flatMap<U>(fn: (item: T, index: number) => Source<U>): Cursor<U>;
  /** All but the first `n` items. */
  drop(n: number): Cursor<T>;
  /** Fresh arrays of `n` items, the last perhaps shorter. */
  chunks(n: number): Cursor<T[]>;
  /** At most `n` items. Asked for one more, it closes this cursor. */
  take(n: number): Cursor<T>;
  /** Reads to the end. */
  toArray(): T[];
  /**
   * Folds the items into one value, which starts as `initial` or else as the first item.
   *
   * @throws `TypeError` if there is neither.
   */
  reduce(fn: (total: T, item: T, index: number) => T): T;
  reduce(fn: (total: T, item: T, index: number) => T, initial: T): T;
  reduce<U>(fn: (total: U, item: T, index: number) => U, initial: U): U;
  /** Calls `fn` for each item. */
  forEach(fn: (item: T, index: number) => void): void;
  /** Whether any item passes. The first that does ends the pass. */
  some(test: (item: T, index: number) => unknown): boolean;
  /** Whether every item passes. The first that does not ends the pass. */
  every(test: (item: T, index: number) => unknown): boolean;
  /** The first item that passes, which ends the pass. */
  find<U extends T>(test: (item: T, index: number) => item is U): U | undefined;
  find(test: (item: T, index: number) => unknown): T | undefined;
}

/**
 * The cells at one tuple position, pulled on demand.
 *
 * @example
 * const letters: Column<string> = memoize('abc');
 * console.log(letters.at(1), [...letters]); // => b [ 'a', 'b', 'c' ]
 */
export interface Column<T> extends Iterable<T, undefined>, Pick<Cursor<T>, HelperName>, Disposes {
  [Symbol.iterator](): Cursor<T>;
  /**
   * Starts a pass: at the first cell with `replay: true`, `n` cells back with `replay: n`, and
   * where the last pass stood with `replay: false`.
   */
  values(): Cursor<T>;
  /** A pass over at most `n` cells. It leaves the column open. */
  take(n: number): Cursor<T>;
  /**
   * Starts a pass at an index, which counts from the column's first cell ever and may lie ahead.
   *
   * @throws `TypeError` without replay, and `BufferLimitError` if that cell is no longer kept.
   */
  from(index: number): Cursor<T>;
  /**
   * The first `n` cells that a new pass would give, or fewer at the end. It consumes nothing.
   *
   * @throws `RangeError` if `n` is more than `maxBuffered` or a numeric `replay`.
   */
  peek(n: number): T[];
  /**
   * The cell at an index from 0, or `undefined` past the end.
   *
   * @throws `TypeError` without replay, and `BufferLimitError` if that cell is no longer kept.
   */
  at(index: number): T | undefined;
  /** Frees this column, and the whole buffer if it is the last. */
  dispose(): void;
}

/**
 * One column per cell type in `C`. Without a stated width only destructuring and indexing work.
 *
 * @example
 * using columns: Columns<[number, string]> = unzipLazy([[1, 'a']]);
 * console.log(columns[1].toArray()); // => [ 'a' ]
 */
export type Columns<C> = { readonly [I in keyof C]: Column<C[I]> } & Disposes;

/**
 * The options of `unzipLazy` and `TupleEnumerable`.
 *
 * @example
 * const options: UnzipLazyOptions = { width: 2, replay: false };
 * console.log(unzipLazy([[1, 'a']], options).length); // => 2
 */
export interface UnzipLazyOptions<G extends Ragged = Ragged, W extends number = number>
  extends RowOptions<G, W>, BufferOptions {}

/**
 * The options of `zip`.
 *
 * @example
 * const options: ZipOptions = { mode: 'longest' };
 * console.log(zip('ab', [1], options).toArray()); // => [ [ 'a', 1 ], [ 'b', undefined ] ]
 */
export interface ZipOptions<M extends ZipMode = ZipMode> {
  /**
   * What sources of different lengths do: end with the `'shortest'` (the default), go on to the
   * `'longest'` with `undefined`, or throw a `RowShapeError` if `'strict'`.
   */
  mode?: M | undefined;
}
