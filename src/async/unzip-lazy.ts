import type { Named } from '../rows/names.js';
import { selectAndOptions } from '../rows/options.js';
import type { Cells, Picked, Ragged, Row, RowHint, SelectHint } from '../rows/types.js';
import type { AsyncSource } from '../source/async-input.js';
import { UNZIP_OPTIONS } from '../split/options.js';
import { routeRows } from '../split/row-router.js';
import { rowColumns } from '../split/unsized-columns.js';
import { splitAsync } from './split/columns.js';
import type { AsyncColumns, UnzipLazyAsyncOptions } from './types.js';

/**
 * Splits an async or sync source of rows into one lazy async column per position.
 *
 * @param source It is opened now, and pulled only when a column is read.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns The columns. Unless `width` is stated, you can destructure and index them, but not count
 * or spread them. Dispose them to close the source.
 * @throws A read throws `RowShapeError` for a row that is no array, or has another length.
 * @example
 * const [ints, chars] = unzipLazyAsync([[1, 'a'], [2, 'b']]);
 * console.log(await ints.toArray(), await chars.at(0)); // => [ 1, 2 ] a
 */
export function unzipLazyAsync<
  R extends Row | RowHint,
  G extends Ragged = 'throw',
  W extends number = number,
>(source: AsyncSource<R>, options?: UnzipLazyAsyncOptions<G, W>): AsyncColumns<Cells<R, G, W>>;
/**
 * Splits the rows that `select` makes. It runs once per item, and is not awaited.
 *
 * @param select Makes an array of cells from an item. What it throws is the failure of every
 * column.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns The columns. Unless `width` is stated, you can destructure and index them, but not count
 * or spread them. Dispose them to close the source.
 * @throws A read throws `RowShapeError` for a row that is no array, or has another length.
 */
export function unzipLazyAsync<
  T,
  R extends Row | SelectHint,
  G extends Ragged = 'throw',
  W extends number = number,
>(
  source: AsyncSource<T>,
  select: (item: T, index: number) => R,
  options?: UnzipLazyAsyncOptions<G, W>,
): AsyncColumns<Cells<R, G, W>>;
/**
 * Splits objects into one column per key, which the result has by position and by name.
 *
 * @param keys The properties to read, each as `item[key]`. An item need not have them.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns A real array of columns. Dispose it to close the source.
 * @throws A read throws `RowShapeError` for an item that is `null` or `undefined`.
 */
export function unzipLazyAsync<T, const K extends readonly (keyof T)[]>(
  source: AsyncSource<T>,
  keys: K,
  options?: UnzipLazyAsyncOptions,
): Named<AsyncColumns<Picked<T, K>>, K>;
export function unzipLazyAsync(
  source: AsyncSource<unknown>,
  second?: unknown,
  third?: unknown,
): unknown {
  const [select, given] = selectAndOptions(second, third);
  return rowColumns(splitAsync(source, given, routeRows(select), UNZIP_OPTIONS));
}
