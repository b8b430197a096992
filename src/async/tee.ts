import { checkInteger, checkOptions, MAX_WIDTH } from '../arguments.js';
import { ColumnSet } from '../buffer/column-set.js';
import { itemBuffer } from '../buffer/item-buffer.js';
import { BUFFER_OPTIONS } from '../buffer/options.js';
import type { Copies } from '../buffer/row-types.js';
import type { AsyncSource } from '../source/async-upstream.js';
import { ASYNC_OPTIONS, AsyncPump } from './pump.js';
import type { AsyncBufferOptions, AsyncColumn, AsyncColumns } from './types.js';

/**
 * Makes `n` async columns (2 by default) that each give the source's whole items.
 *
 * @example
 * const [left, right] = teeAsync('abc');
 * console.log(await left.at(2), await right.at(0)); // => c a
 */
export function teeAsync<T, N extends number = 2>(
  source: AsyncSource<T>,
  n?: N,
  options?: AsyncBufferOptions,
): AsyncColumns<Copies<T, N>>;
export function teeAsync(source: AsyncSource<unknown>, n = 2, options?: unknown): unknown {
  checkInteger('n', n, 0, MAX_WIDTH);
  return wholeItems(source, n, options).array(n);
}

/**
 * Makes one replayable async column of the source's whole items.
 *
 * @example
 * const letters = memoizeAsync('ab'[Symbol.iterator]());
 * console.log(await letters.toArray(), await letters.at(0)); // => [ 'a', 'b' ] a
 */
export function memoizeAsync<T>(
  source: AsyncSource<T>,
  options?: AsyncBufferOptions,
): AsyncColumn<T> {
  return wholeItems(source, 1, options).column(0) as AsyncColumn<T>;
}

function wholeItems(
  source: AsyncSource<unknown>,
  n: number,
  options: unknown,
): ColumnSet<Promise<void>> {
  const checked = checkOptions([...BUFFER_OPTIONS, ...ASYNC_OPTIONS], options);
  return new ColumnSet(new AsyncPump(itemBuffer(n, checked), source, checked));
}
