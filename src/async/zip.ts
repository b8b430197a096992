import { chooses, ignore } from '../arguments.js';
import { AsyncChain } from '../cursor/async-chain.js';
import { AsyncCursor as Cursor } from '../cursor/async-cursor.js';
import { StageCalls } from '../cursor/calls.js';
import { ConcurrentZip } from '../cursor/concurrent-zip.js';
import { openAll } from '../cursor/open.js';
import { SourceSlot } from '../cursor/slot.js';
import { SyncCursor } from '../cursor/sync-cursor.js';
import { checkMode, type Opened, takeZipOptions, Zip, type ZipMode } from '../cursor/zip.js';
import type { Cells } from '../rows/types.js';
import type { AsyncSource } from '../source/async-input.js';
import { Failure } from '../source/input.js';
import { checkSignal, type Signal } from '../source/signal.js';
import { memoizeAsync } from './tee.js';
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
  const chain = new AsyncChain([]);
  const answered: number[] = [];
  const opened = openAll(
    chain,
    sources as AsyncSource<unknown>[],
    (source, i) =>
      new SourceSlot(chain, source, `sources[${i}]`, () => concurrent && void answered.push(i)),
    (iterator) => [...Cursor.originsOf(iterator), ...SyncCursor.originsOf(iterator)],
  );
  if (signal) addSignal(signal, chain, opened);
  const zip = concurrent
    ? new ConcurrentZip(chain, opened, mode, answered)
    : new Zip(chain, opened, mode);
  return new Cursor(new StageCalls(zip));
}

/**
 * Makes the signal an origin of the zip, by way of an empty column that has it. An abort then does
 * to the zip what the disposal of any of its columns would.
 */
function addSignal(signal: Signal, chain: AsyncChain, { inputs }: Opened): void {
  // The check closes the zip's sources. What it throws is the reads' to report.
  const check = (): Promise<void> => new Promise<void>(() => chain.checkAlive()).catch(ignore);
  const empty = { next: () => ({ done: true }), return: () => void check() };
  const guard = memoizeAsync(empty as never, { signal }).values();
  chain.origins = Cursor.originsOf(guard);
  // Reading it to its end makes it stop listening.
  inputs.push({ pull: ignore, close: () => guard.next().then(ignore, ignore) });
  if (signal.aborted) void chain.abandon(inputs, new Failure(signal.reason));
}
