import { chooses } from '../arguments.js';
import type { Cells } from '../rows/types.js';
import { takeZipOptions, type ZipMode } from '../rows/zip-tally.js';
import type { AsyncSource } from '../source/async-source.js';
import { checkSignal } from '../source/signal.js';
import { memoizeAsync } from './tee.js';
import type { AsyncCursor, ZipAsyncOptions } from './types.js';
import { ZipAdapter } from './zip-feed.js';

type Sources<R extends unknown[]> = { [I in keyof R]: AsyncSource<R[I]> };

/**
 * Joins async or sync sources into rows. By default it pulls them in turn, ends with the shortest,
 * and closes the others.
 *
 * @example
 * console.log(await zipAsync([1, 2, 3], 'ab').toArray()); // => [ [ 1, 'a' ], [ 2, 'b' ] ]
 */
export function zipAsync<R extends unknown[]>(...sources: Sources<R>): AsyncCursor<R>;
export function zipAsync<R extends unknown[], M extends ZipMode = 'shortest'>(
  ...sources: [...sources: Sources<R>, options: ZipAsyncOptions<M>]
): AsyncCursor<'longest' extends M ? Cells<R, 'pad'> : R>;
export function zipAsync(...sources: unknown[]): unknown {
  const options = takeZipOptions(sources, ['mode', 'signal', 'concurrent']);
  const signal = checkSignal(options.signal);
  const concurrent = chooses('concurrent', options.concurrent, false, true);
  const adapter = new ZipAdapter(sources as AsyncSource<unknown>[], options.mode, concurrent);
  // A read-once column already has the rules for failure, overlapping reads, closing and aborts.
  return memoizeAsync(adapter as AsyncIterator<unknown>, { replay: false, signal }).values();
}
