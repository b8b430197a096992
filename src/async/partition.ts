import { checkOptions } from '../arguments.js';
import type { AsyncSource } from '../source/async-source.js';
import { settingsOf } from '../split/options.js';
import { PartitionRouter } from '../split/partition-router.js';
import { columnsOf } from './columns.js';
import { ASYNC_BUFFER_OPTIONS, AsyncSplit } from './split.js';
import type { AsyncBufferOptions, AsyncColumns } from './types.js';

/**
 * Routes each item to one of two lazy async columns, `[passed, failed]`. `test` runs once per item,
 * and is not awaited.
 *
 * @example
 * const [odd, even] = partitionAsync([1, 2, 3], (n) => n % 2);
 * console.log(await odd.toArray(), await even.toArray()); // => [ 1, 3 ] [ 2 ]
 */
export function partitionAsync<T, U extends T>(
  source: AsyncSource<T>,
  test: (item: T, index: number) => item is U,
  options?: AsyncBufferOptions,
): AsyncColumns<[U, Exclude<T, U>]>;
export function partitionAsync<T>(
  source: AsyncSource<T>,
  test: (item: T, index: number) => unknown,
  options?: AsyncBufferOptions,
): AsyncColumns<[T, T]>;
export function partitionAsync(
  source: AsyncSource<unknown>,
  test: unknown,
  given?: unknown,
): unknown {
  const options = checkOptions(ASYNC_BUFFER_OPTIONS, given);
  const router = new PartitionRouter(test, settingsOf(options));
  const set = columnsOf(new AsyncSplit(source, router, options.signal));
  return set.array(2);
}
