import type { AsyncSource } from '../source/async-input.js';
import { PartitionRouter } from '../split/partition-router.js';
import { splitAsync } from './split/columns.js';
import type { AsyncBufferOptions, AsyncColumns } from './types.js';

/**
 * Routes each item to one of two lazy async columns, `[passed, failed]`. `test` runs once per item,
 * and is not awaited.
 *
 * @param test Decides where an item goes, when that item is pulled.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns `[passed, failed]`. Reading one buffers the items that it passes over for the other.
 * @throws A read throws `TypeError` if `test` gives a promise.
 * @example
 * const [odd, even] = partitionAsync([1, 2, 3], (n) => n % 2);
 * console.log(await odd.toArray(), await even.toArray()); // => [ 1, 3 ] [ 2 ]
 */
export function partitionAsync<T, U extends T>(
  source: AsyncSource<T>,
  test: (item: T, index: number) => item is U,
  options?: AsyncBufferOptions,
): AsyncColumns<[U, Exclude<T, U>]>;
/**
 * Routes each item to one of two lazy columns, by whether `test` gives a truthy value.
 *
 * @param test Decides where an item goes, when that item is pulled.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns `[passed, failed]`. Reading one buffers the items that it passes over for the other.
 * @throws A read throws `TypeError` if `test` gives a promise.
 */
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
  const columns = splitAsync(source, given, (settings) => new PartitionRouter(test, settings));
  return columns.array(2);
}
