import type { BufferLimitError } from '../errors.js';
import { badArgument, checkFunction, checkInteger, checkOptions } from '../internal/arguments.js';
import type { DisposesAsync } from '../internal/disposal.js';
import type { MembersOf } from '../internal/types.js';
import type { AsyncSource } from '../source/async-input.js';
import type { PlatformSignal } from '../source/signal.js';
import { BUFFER_OPTIONS, settingsOf } from '../split/options.js';
import { Broadcaster } from './broadcast/broadcaster.js';
import type { AsyncCursor } from './types.js';

/** The longest delay that `setTimeout` takes. */
const LONGEST_LINGER = 2 ** 31 - 1;

/**
 * The options of `broadcast`.
 *
 * @example
 * const options: BroadcastOptions = { maxBuffered: 1, whenFull: 'drop-oldest' };
 * console.log(broadcast(() => 'abc', options).readers); // => 0
 */
export interface BroadcastOptions {
  /** How many of the latest items a new pass gets first. The default is 0. */
  replay?: number | undefined;
  /** The most unread items of each pass. The default is `replay` + 10,000. */
  maxBuffered?: number | undefined;
  /** What happens to a pass that has that many: it is evicted (the default), or loses its oldest. */
  whenFull?: 'evict' | 'drop-oldest' | undefined;
  /**
   * How many milliseconds the source stays open after the last pass has gone. The default is 0.
   * `Infinity` keeps it open until disposal.
   */
  linger?: number | undefined;
}

/**
 * A live source that any number of readers share. Each loop over it is one pass.
 *
 * @example
 * const letters: Broadcast<string> = broadcast(() => 'ab');
 * for await (const letter of letters) console.log(letter, letters.readers); // => a 1 b 1
 */
export interface Broadcast<T> extends AsyncIterable<T, undefined>, DisposesAsync {
  [Symbol.asyncIterator](): AsyncCursor<T>;
  /** Starts a pass, and opens the source if it is not open. To end the pass, call its `return()`. */
  values(options?: {
    /** Called in a microtask if this pass is evicted, with the error that its reads throw. */
    onEvict?: ((error: BufferLimitError) => unknown) | undefined;
  }): AsyncCursor<T>;
  /** The number of passes that have not been left, evicted or read to their end. */
  readonly readers: number;
  /**
   * Closes the source for good, and waits up to a second for its clean-up. Waiting and later reads
   * reject with `DisposedError`.
   */
  dispose(): Promise<void>;
}

/**
 * Shares a live source among readers that come and go. The source is opened for the first reader
 * and closed after the last. It is read as fast as it gives items, so no reader holds up another.
 *
 * @param open Gives the source, or a promise of it. `signal` aborts when that source is no longer
 * needed, and always before `open` is called again. If `open` throws or rejects, the readers get
 * that error.
 * @throws `TypeError` or `RangeError` for a bad argument.
 * @example
 * const letters = broadcast(() => 'ab');
 * const both = await Promise.all([letters.values().toArray(), letters.values().toArray()]);
 * console.log(both); // => [ [ 'a', 'b' ], [ 'a', 'b' ] ]
 */
export function broadcast<T>(
  open: (signal: PlatformSignal) => AsyncSource<T> | PromiseLike<AsyncSource<T>>,
  options?: BroadcastOptions,
): Broadcast<T> {
  checkFunction('open', open);
  const given = checkOptions(['linger', ...BUFFER_OPTIONS], options);
  const { replay: wanted = 0, whenFull = 'evict' } = given;
  const replay = checkInteger('replay', wanted, 0, Number.MAX_SAFE_INTEGER);
  const { maxBuffered = replay + 10_000 } = given;
  if (whenFull !== 'evict' && whenFull !== 'drop-oldest')
    throw badArgument('whenFull', "'evict' or 'drop-oldest', which hold up no reader", whenFull);
  const settings = settingsOf({ replay, maxBuffered, whenFull });
  const linger = checkLinger(given.linger);
  const broadcaster: MembersOf<Broadcast<T>> = new Broadcaster(open, { ...settings, linger });
  return broadcaster as Broadcast<T>;
}

function checkLinger(linger: unknown = 0): number {
  if (linger === Infinity) return linger;
  return checkInteger('linger, if it is not Infinity,', linger, 0, LONGEST_LINGER);
}
