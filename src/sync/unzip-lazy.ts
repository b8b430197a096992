import type { Named } from '../rows/names.js';
import { selectAndOptions } from '../rows/options.js';
import type { AsyncHint, Cells, Picked, Ragged, Row, RowHint, SelectHint } from '../rows/types.js';
import type { Source } from '../source/source.js';
import { UNZIP_OPTIONS } from '../split/options.js';
import { routeRows } from '../split/row-router.js';
import { rowColumns } from '../split/unsized-columns.js';
import { splitSync } from './columns.js';
import type { Columns, UnzipLazyOptions } from './types.js';

const TWIN = 'unzipLazyAsync';

/**
 * Splits a source of rows into one lazy column per position. Each row is pulled once, on demand.
 *
 * @param source It is opened now, and pulled only when a column is read.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns The columns. Unless `width` is stated, you can destructure and index them, but not count
 * or spread them. Dispose them to close the source.
 * @throws A read throws `RowShapeError` for a row that is no array, or has another length.
 * @example
 * const [ints, chars] = unzipLazy([[1, 'a'], [2, 'b']]);
 * console.log(ints.toArray(), chars.at(0)); // => [ 1, 2 ] a
 */
export function unzipLazy<
  R extends Row | RowHint,
  G extends Ragged = 'throw',
  W extends number = number,
>(
  source: Source<R> | (Iterable<never> & Record<AsyncHint<'unzipLazyAsync'>, never>),
  options?: UnzipLazyOptions<G, W>,
): Columns<Cells<R, G, W>>;
/**
 * Splits the rows that `select` makes. It runs once per item, when that item is pulled.
 *
 * @param select Makes an array of cells from an item. What it throws is the failure of every
 * column.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns The columns. Unless `width` is stated, you can destructure and index them, but not count
 * or spread them. Dispose them to close the source.
 * @throws A read throws `RowShapeError` for a row that is no array, or has another length.
 */
export function unzipLazy<
  T,
  R extends Row | SelectHint,
  G extends Ragged = 'throw',
  W extends number = number,
>(
  source: Source<T> | (Iterable<never> & Record<AsyncHint<'unzipLazyAsync'>, never>),
  select: (item: T, index: number) => R,
  options?: UnzipLazyOptions<G, W>,
): Columns<Cells<R, G, W>>;
/**
 * Splits objects into one column per key, which the result has by position and by name.
 *
 * @param keys The properties to read, each as `item[key]`. An item need not have them.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns A real array of columns. Dispose it to close the source.
 * @throws A read throws `RowShapeError` for an item that is `null` or `undefined`.
 */
export function unzipLazy<T, const K extends readonly (keyof T)[]>(
  source: Source<T> | (Iterable<never> & Record<AsyncHint<'unzipLazyAsync'>, never>),
  keys: K,
  options?: UnzipLazyOptions,
): Named<Columns<Picked<T, K>>, K>;
export function unzipLazy(source: Source<unknown>, second?: unknown, third?: unknown): unknown {
  const [select, given] = selectAndOptions(second, third);
  return rowColumns(splitSync(source, TWIN, given, routeRows(select), UNZIP_OPTIONS));
}
