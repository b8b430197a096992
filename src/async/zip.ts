import type { AsyncSource } from '../source/async-source.js';
import { zippedAsync } from '../source/zipped-async.js';
import { memoizeAsync } from './tee.js';
import type { AsyncCursor } from './types.js';

/**
 * Joins async or sync sources into rows. It ends with the shortest, and then closes the others.
 *
 * @example
 * console.log(await zipAsync([1, 2, 3], 'ab').toArray()); // => [ [ 1, 'a' ], [ 2, 'b' ] ]
 */
export function zipAsync<R extends unknown[]>(
  ...sources: { [I in keyof R]: AsyncSource<R[I]> }
): AsyncCursor<R> {
  // A read-once column already has the rules for failure, overlapping reads and closing.
  return memoizeAsync(zippedAsync(sources), { replay: false }).values() as AsyncCursor<R>;
}
