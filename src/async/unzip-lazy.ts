import type { Named } from '../rows/names.js';
import { selectAndOptions } from '../rows/options.js';
import type { Cells, Picked, Ragged, Row, RowHint } from '../rows/types.js';
import type { AsyncSource } from '../source/async-input.js';
import { rowColumns } from '../split/unsized-columns.js';
import { UNZIP_OPTIONS } from '../split/options.js';
import { routeRows } from '../split/row-router.js';
import { splitAsync } from './columns.js';
import type { AsyncColumns, UnzipLazyAsyncOptions } from './types.js';

/**
 * Splits an async or sync source of rows into one lazy async column per position.
 *
 * @example
 * const [ints, chars] = unzipLazyAsync([[1, 'a'], [2, 'b']]);
 * console.log(await ints.toArray(), await chars.at(0)); // => [ 1, 2 ] a
 */
export function unzipLazyAsync<
  R extends Row | RowHint,
  G extends Ragged = 'throw',
  W extends number = number,
>(source: AsyncSource<R>, options?: UnzipLazyAsyncOptions<G, W>): AsyncColumns<Cells<R, G, W>>;
/** Splits the rows that `select` makes. It runs once per item, and is not awaited. */
export function unzipLazyAsync<
  T,
  R extends Row,
  G extends Ragged = 'throw',
  W extends number = number,
>(
  source: AsyncSource<T>,
  select: (item: T, index: number) => R,
  options?: UnzipLazyAsyncOptions<G, W>,
): AsyncColumns<Cells<R, G, W>>;
/** Splits objects into one column per key, which the result has by position and by name. */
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
