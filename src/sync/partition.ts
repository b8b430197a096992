import type { Source } from '../source/source.js';
import type { BufferOptions } from '../split/options.js';
import { PartitionRouter } from '../split/partition-router.js';
import { splitSync } from './columns.js';
import type { Columns } from './types.js';

/**
 * Routes each item to one of two lazy columns, `[passed, failed]`. `test` runs once per item.
 *
 * @param test Decides where an item goes, when that item is pulled.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns `[passed, failed]`. Reading one buffers the items that it passes over for the other.
 * @throws A read throws `TypeError` if `test` gives a promise.
 * @example
 * const [odd, even] = partition([1, 2, 3], (n) => n % 2);
 * console.log(odd.toArray(), even.toArray()); // => [ 1, 3 ] [ 2 ]
 */
export function partition<T, U extends T>(
  source: Source<T>,
  test: (item: T, index: number) => item is U,
  options?: BufferOptions,
): Columns<[U, Exclude<T, U>]>;
/**
 * Routes each item to one of two lazy columns, by whether `test` gives a truthy value.
 *
 * @param test Decides where an item goes, when that item is pulled.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns `[passed, failed]`. Reading one buffers the items that it passes over for the other.
 * @throws A read throws `TypeError` if `test` gives a promise.
 */
export function partition<T>(
  source: Source<T>,
  test: (item: T, index: number) => unknown,
  options?: BufferOptions,
): Columns<[T, T]>;
export function partition(source: Source<unknown>, test: unknown, given?: unknown): unknown {
  const columns = splitSync(
    source,
    'partitionAsync',
    given,
    (settings) => new PartitionRouter(test, settings),
  );
  return columns.array(2);
}
