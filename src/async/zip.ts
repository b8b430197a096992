import { openAll } from '../cursor/open.js';
import { SyncCursor } from '../cursor/sync-cursor.js';
import { checkMode, takeZipOptions, type ZipMode } from '../cursor/zip-rules.js';
import { chooses } from '../internal/arguments.js';
import type { Cells } from '../rows/types.js';
import { AsyncInput, type AsyncSource, NOBODY, openAdapter } from '../source/async-input.js';
import { abandonTogether } from '../source/close-together.js';
import { checkSignal } from '../source/signal.js';
import { AsyncCursor as AsyncCursorClass } from './cursor/cursor.js';
import { SignalOrigin } from './cursor/signal-origin.js';
import { AsyncZip } from './cursor/zip.js';
import type { AsyncCursor, ZipAsyncOptions } from './types.js';

type Sources<R extends unknown[]> = { [I in keyof R]: AsyncSource<R[I]> };

/**
 * Joins async or sync sources into rows. By default it pulls them in turn, ends with the shortest,
 * and closes the others.
 *
 * @param sources They are opened now, and pulled from the first to the last.
 * @returns A cursor, which can be read once. Leaving it closes every source.
 * @example
 * console.log(await zipAsync([1, 2, 3], 'ab').toArray()); // => [ [ 1, 'a' ], [ 2, 'b' ] ]
 */
export function zipAsync<R extends unknown[]>(...sources: Sources<R>): AsyncCursor<R>;
/**
 * Joins sources into rows, with options as the last argument.
 *
 * @returns A cursor, which can be read once. Leaving it closes every source.
 * @throws With `mode: 'strict'`, a read throws `RowShapeError` if the lengths differ.
 */
export function zipAsync<R extends unknown[], M extends ZipMode = 'shortest'>(
  ...sources: [...sources: Sources<R>, options: ZipAsyncOptions<M>]
): AsyncCursor<'longest' extends M ? Cells<R, 'pad'> : R>;
// `Parameters`, `apply` and `call` see only the last overload, so the plain form stands here too.
export function zipAsync<R extends unknown[]>(...sources: Sources<R>): AsyncCursor<R>;
export function zipAsync(...sources: unknown[]): unknown {
  const options = takeZipOptions(sources, ['mode', 'signal', 'concurrent']);
  const signal = checkSignal(options.signal);
  const concurrent = chooses('concurrent', options.concurrent, false, true);
  const mode = checkMode(options.mode);
  const inputs = openAll(
    sources as AsyncSource<unknown>[],
    (source, i) => new AsyncInput(openAdapter(source, `sources[${i}]`), NOBODY),
    abandonTogether,
  );
  const originsBySource = inputs.map(({ iterator }) => [
    ...AsyncCursorClass.originsOf(iterator),
    ...SyncCursor.originsOf(iterator),
  ]);
  const settings = {
    mode,
    concurrent,
    originsBySource,
    signal: signal && new SignalOrigin(signal),
  };
  return new AsyncCursorClass(new AsyncZip(inputs, settings));
}
