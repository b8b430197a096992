import type { Cells } from '../rows/types.js';
import type { AsyncSource } from '../source/async-input.js';
import { checkCopies, routeToAll } from '../split/tee-router.js';
import { splitAsync } from './split/columns.js';
import type { AsyncBufferOptions, AsyncColumn, AsyncColumns } from './types.js';

/**
 * Makes `n` async columns (2 by default) that each give the source's whole items.
 *
 * @param source It is opened now, and pulled only when a column is read.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns A real array of columns. The source is closed when the array or every column is
 * disposed.
 * @throws `TypeError` or `RangeError` for a bad argument.
 * @example
 * const [left, right] = teeAsync('abc');
 * console.log(await left.at(2), await right.at(0)); // => c a
 */
export function teeAsync<T, N extends number = 2>(
  source: AsyncSource<T>,
  n?: N,
  options?: AsyncBufferOptions,
): AsyncColumns<Cells<T[], 'throw', N>>;
export function teeAsync(source: AsyncSource<unknown>, n = 2, options?: unknown): unknown {
  checkCopies('teeAsync', n);
  return splitAsync(source, options, routeToAll).array(n);
}

/**
 * Makes one replayable async column of the source's whole items.
 *
 * @param source It is opened now, and pulled only when a column is read.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns A column, which any number of loops can read. Dispose it to close the source.
 * @throws `TypeError` or `RangeError` for a bad argument.
 * @example
 * const letters = memoizeAsync('ab'[Symbol.iterator]());
 * console.log(await letters.toArray(), await letters.at(0)); // => [ 'a', 'b' ] a
 */
export function memoizeAsync<T>(
  source: AsyncSource<T>,
  options?: AsyncBufferOptions,
): AsyncColumn<T> {
  return splitAsync(source, options, routeToAll).column(0) as AsyncColumn<T>;
}
