import { ASYNC_DISPOSE, type DisposesAsync, enableUsing } from '../internal/disposal.js';
import { printAs } from '../internal/print.js';
import type { Named } from '../rows/names.js';
import { selectAndOptions } from '../rows/options.js';
import type { CellIn, Cells, Picked, Ragged, Row, RowHint, SelectHint } from '../rows/types.js';
import type { Unzipped } from '../rows/unzipped.js';
import type { AsyncSource } from '../source/async-input.js';
import { BaseEnumerable, printStats, refuseSelect } from '../split/enumerable.js';
import { UNZIP_OPTIONS } from '../split/options.js';
import { routeRows } from '../split/row-router.js';
import { splitAsync } from './split/columns.js';
import type { AsyncColumn, AsyncColumns, UnzipLazyAsyncOptions } from './types.js';

export interface AsyncTupleEnumerable<R, G, W> extends DisposesAsync {
  /** The column at a position from 0; the same object each time. */
  column<I extends number>(index: I): AsyncColumn<CellIn<Cells<R, G, W>, I>>;
  /** All columns, as `unzipLazyAsync` gives them. */
  columns(): AsyncColumns<Cells<R, G, W>>;
  /** Reads to the end and copies each column into an array. Needs `replay: true`. */
  toArrays(): Promise<Unzipped<Cells<R, G, W>, W>>;
  /** Rejects waiting reads, closes the source and lets go of every buffered value. */
  dispose(): Promise<void>;
}

/**
 * The async twin of `TupleEnumerable`.
 *
 * @example
 * await using rows = new AsyncTupleEnumerable([[1, 'a'], [2, 'b']]);
 * console.log(await rows.column(1).at(0), rows.pulled); // => a 1
 */
export class AsyncTupleEnumerable<
  R extends Row,
  G extends Ragged = 'throw',
  W extends number = number,
> extends BaseEnumerable {
  constructor(source: AsyncSource<R>, options?: UnzipLazyAsyncOptions<G, W>) {
    refuseSelect('AsyncTupleEnumerable', options);
    super(splitAsync(source, options, routeRows(), UNZIP_OPTIONS));
  }

  /**
   * Makes the buffer from the arguments that `unzipLazyAsync` takes.
   *
   * @param source It is opened now, and pulled only when a column is read.
   * @throws A read throws `RowShapeError` for a row that is no array, or has another length.
   */
  static from<R extends Row, G extends Ragged = 'throw', W extends number = number>(
    this: void,
    source: AsyncSource<R | RowHint>,
    options?: UnzipLazyAsyncOptions<G, W>,
  ): AsyncTupleEnumerable<R, G, W>;
  /**
   * Makes the buffer for the rows that `select` makes. It runs once per item, when that is pulled.
   *
   * @throws A read throws `RowShapeError` for a row that is no array, or has another length.
   * @example
   * await using rows = AsyncTupleEnumerable.from([1, 2, 3], (n) => [n, n * n]);
   * console.log(await rows.column(1).at(1), rows.pulled); // => 4 2
   */
  static from<T, R extends Row, G extends Ragged = 'throw', W extends number = number>(
    this: void,
    source: AsyncSource<T>,
    select: (item: T, index: number) => R | SelectHint,
    options?: UnzipLazyAsyncOptions<G, W>,
  ): AsyncTupleEnumerable<R, G, W>;
  /**
   * Makes the buffer with one column per key. `columns()` and `toArrays()` also give them by name.
   *
   * @param keys The properties to read, each as `item[key]`. An item need not have them.
   * @throws A read throws `RowShapeError` for an item that is `null` or `undefined`.
   */
  static from<T, const K extends readonly (keyof T)[]>(
    this: void,
    source: AsyncSource<T>,
    keys: K,
    options?: UnzipLazyAsyncOptions,
  ): WithNames<T, K> & AsyncTupleEnumerable<Picked<T, K>, 'throw', K['length']>;
  static from(
    this: void,
    source: AsyncSource<unknown>,
    second?: unknown,
    third?: unknown,
  ): unknown {
    const [select, options] = selectAndOptions(second, third);
    const set = splitAsync(source, options, routeRows(select), UNZIP_OPTIONS);
    // Makes an instance of this class without its constructor, which takes no `select`.
    return Reflect.construct(BaseEnumerable, [set], AsyncTupleEnumerable) as unknown;
  }
}

/** The methods whose results a key list gives names to. */
type WithNames<T, K extends readonly (keyof T)[]> = {
  /** All columns, by position and by name. */
  columns(): Named<AsyncColumns<Picked<T, K>>, K>;
  /** Reads to the end, and gives each column's array by position and by name. Needs `replay: true`. */
  toArrays(): Promise<Named<Unzipped<Picked<T, K>, K['length']>, K>>;
};

enableUsing(AsyncTupleEnumerable.prototype, ASYNC_DISPOSE);
printAs(AsyncTupleEnumerable.prototype, 'AsyncTupleEnumerable', printStats);
