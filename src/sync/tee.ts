import type { Cells } from '../rows/types.js';
import type { Source } from '../source/source.js';
import type { BufferOptions } from '../split/options.js';
import { checkCopies, routeToAll } from '../split/tee-router.js';
import { splitSync } from './columns.js';
import type { Column, Columns } from './types.js';

/**
 * Makes `n` columns (2 by default) that each give the source's whole items.
 *
 * @param source It is opened now, and pulled only when a column is read.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns A real array of columns. The source is closed when the array or every column is
 * disposed.
 * @throws `TypeError` or `RangeError` for a bad argument, or an async source.
 * @example
 * const [left, right] = tee('abc');
 * console.log(left.at(2), right.take(2).toArray()); // => c [ 'a', 'b' ]
 */
export function tee<T, N extends number = 2>(
  source: Source<T>,
  n?: N,
  options?: BufferOptions,
): Columns<Cells<T[], 'throw', N>>;
export function tee(source: Source<unknown>, n = 2, options?: BufferOptions): unknown {
  checkCopies('tee', n);
  return splitSync(source, 'teeAsync', options, routeToAll).array(n);
}

/**
 * Makes one replayable column of the source's whole items.
 *
 * @param source It is opened now, and pulled only when a column is read.
 * @param options `replay` says what is kept, and by default that is everything. `maxBuffered` caps
 * it.
 * @returns A column, which any number of loops can read. Dispose it to close the source.
 * @throws `TypeError` or `RangeError` for a bad argument, or an async source.
 * @example
 * const letters = memoize('ab'[Symbol.iterator]());
 * console.log([...letters, ...letters]); // => [ 'a', 'b', 'a', 'b' ]
 */
export function memoize<T>(source: Source<T>, options?: BufferOptions): Column<T> {
  return splitSync(source, 'memoizeAsync', options, routeToAll).column(0) as Column<T>;
}
