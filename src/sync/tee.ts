import { checkOptions } from '../arguments.js';
import type { Cells } from '../rows/types.js';
import type { Source } from '../source/source.js';
import { BUFFER_OPTIONS, type BufferOptions, settingsOf } from '../split/options.js';
import { checkCopies, TeeRouter } from '../split/tee-router.js';
import { columnsOf, type SyncColumnSet } from './columns.js';
import { SyncSplit } from './split.js';
import type { Column, Columns } from './types.js';

/**
 * Makes `n` columns (2 by default) that each give the source's whole items.
 *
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
  return wholeItems(source, 'teeAsync', options).array(n);
}

/**
 * Makes one replayable column of the source's whole items.
 *
 * @example
 * const letters = memoize('ab'[Symbol.iterator]());
 * console.log([...letters, ...letters]); // => [ 'a', 'b', 'a', 'b' ]
 */
export function memoize<T>(source: Source<T>, options?: BufferOptions): Column<T> {
  return wholeItems(source, 'memoizeAsync', options).column(0) as Column<T>;
}

function wholeItems(source: Source<unknown>, twin: string, options: unknown): SyncColumnSet {
  const router = new TeeRouter(settingsOf(checkOptions(BUFFER_OPTIONS, options), twin));
  return columnsOf(new SyncSplit(source, router, twin));
}
