import { checkSource, type Source } from '../source/source.js';
import { zipped } from '../source/zipped.js';
import { memoize } from './tee.js';
import type { Cursor } from './types.js';

/**
 * Joins sources into rows, lazily. It ends with the shortest, and then closes the others.
 *
 * @example
 * console.log(zip([1, 2, 3], 'ab').toArray()); // => [ [ 1, 'a' ], [ 2, 'b' ] ]
 */
export function zip<R extends unknown[]>(...sources: { [I in keyof R]: Source<R[I]> }): Cursor<R> {
  sources.forEach((source, i) => checkSource(source, 'zipAsync', `sources[${i}]`));
  // A read-once column already has the rules for failure, re-entry and closing.
  return memoize(zipped(sources, 'zipAsync'), { replay: false }).values() as Cursor<R>;
}
