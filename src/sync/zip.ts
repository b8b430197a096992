import { openSync } from '../cursor/open.js';
import { SyncCursor } from '../cursor/sync-cursor.js';
import { checkMode, takeZipOptions, type ZipMode } from '../cursor/zip-rules.js';
import { Zip } from '../cursor/zip.js';
import type { Cells } from '../rows/types.js';
import { checkSource, type Source } from '../source/source.js';
import type { Cursor, ZipOptions } from './types.js';

type Sources<R extends unknown[]> = { [I in keyof R]: Source<R[I]> };

/**
 * Joins sources into rows, lazily. By default it ends with the shortest, and closes the others.
 *
 * @param sources They are opened now, and pulled from the first to the last.
 * @returns A cursor, which can be read once. Leaving it closes every source.
 * @example
 * console.log(zip([1, 2, 3], 'ab').toArray()); // => [ [ 1, 'a' ], [ 2, 'b' ] ]
 * console.log(zip([1], '', { mode: 'longest' }).toArray()); // => [ [ 1, undefined ] ]
 */
export function zip<R extends unknown[]>(...sources: Sources<R>): Cursor<R>;
/**
 * Joins sources into rows, with options as the last argument.
 *
 * @returns A cursor, which can be read once. Leaving it closes every source.
 * @throws With `mode: 'strict'`, a read throws `RowShapeError` if the lengths differ.
 */
export function zip<R extends unknown[], M extends ZipMode = 'shortest'>(
  ...sources: [...sources: Sources<R>, options: ZipOptions<M>]
): Cursor<'longest' extends M ? Cells<R, 'pad'> : R>;
// `Parameters`, `apply` and `call` see only the last overload, so the plain form stands here too.
export function zip<R extends unknown[]>(...sources: Sources<R>): Cursor<R>;
export function zip(...sources: unknown[]): unknown {
  const mode = checkMode(takeZipOptions(sources, ['mode']).mode);
  sources.forEach((source, i) => checkSource(source, 'zipAsync', `sources[${i}]`));
  return new SyncCursor(new Zip(openSync(sources as Source<unknown>[], 'zipAsync'), mode));
}
