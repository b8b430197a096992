// A broadcast has no buffer of its own. Each time that it opens its source, it makes an `Opening`:
// a split with `replay: n` that reads ahead until its last pass has gone.

import { badArgument, checkFunction, checkInteger, checkOptions } from '../arguments.js';
import { ASYNC_DISPOSE, type DisposesAsync, enableUsing } from '../disposal.js';
import { defineMethod } from '../methods.js';
import { printAs } from '../print.js';
import type { AsyncSource } from '../source/async-input.js';
import { closeTogether } from '../source/close-together.js';
import type { PlatformSignal } from '../source/signal.js';
import { BUFFER_OPTIONS, type Settings, settingsOf } from '../split/options.js';
import { type Open, Opening } from './opening.js';
import type { AsyncCursor } from './types.js';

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
  /** The most unread items of each pass. The default is 10,000, or `replay` if that is more. */
  maxBuffered?: number | undefined;
  /** What happens to a pass that has that many: it is evicted (the default), or loses its oldest. */
  whenFull?: 'evict' | 'drop-oldest' | undefined;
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
  /** Starts a pass, and opens the source if it is not open. Leave the cursor when you are done. */
  values(): AsyncCursor<T>;
  /** The number of passes that have not been left, evicted or read to their end. */
  readonly readers: number;
  /** Closes the source for good. Waiting and later reads reject with `DisposedError`. */
  dispose(): Promise<void>;
}

/**
 * Shares a live source among readers that come and go. The source is opened for the first reader
 * and closed after the last. It is read as fast as it gives items, so no reader holds up another.
 *
 * @param open Gives the source, or a promise of it. `signal` aborts when the last reader has gone.
 * If `open` throws or rejects, the readers get that error.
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
  const given = checkOptions(BUFFER_OPTIONS, options);
  const { replay: wanted = 0, whenFull = 'evict' } = given;
  const replay = checkInteger('replay', wanted, 0, Number.MAX_SAFE_INTEGER);
  const { maxBuffered = Math.max(10_000, replay) } = given;
  if (whenFull !== 'evict' && whenFull !== 'drop-oldest')
    throw badArgument('whenFull', "'evict' or 'drop-oldest', which hold up no reader", whenFull);
  const settings = settingsOf({ replay, maxBuffered, whenFull });
  return new Broadcaster(open, settings) as unknown as Broadcast<T>;
}

class Broadcaster {
  readonly #open: Open;
  readonly #settings: Settings;
  /** The openings that have a pass under way. All but the latest have ended or failed. */
  readonly #openings = new Set<Opening>();
  #latest: Opening | undefined = undefined;
  /** Set by `dispose`. Resolves once the clean-up is over. */
  #disposal: Promise<unknown> | undefined = undefined;

  constructor(open: Open, settings: Settings) {
    this.#open = open;
    this.#settings = settings;
  }

  get readers(): number {
    let count = 0;
    for (const opening of this.#openings) count += opening.readers;
    return count;
  }

  values(): unknown {
    if (this.#latest !== undefined && !this.#latest.done) return this.#latest.join();
    const opening = new Opening(this.#settings, () => {
      this.#openings.delete(opening);
      if (this.#latest === opening) this.#latest = undefined;
    });
    const cursor = opening.join();
    if (this.#disposal !== undefined) return (void opening.close(), cursor);
    this.#openings.add((this.#latest = opening));
    opening.start(this.#open);
    return cursor;
  }

  async dispose(): Promise<void> {
    if (this.#disposal !== undefined) return void (await this.#disposal);
    // The source's clean-up may call `values`, so the broadcast is marked as disposed first.
    this.#disposal = Promise.resolve();
    const closing = closeTogether([...this.#openings]);
    this.#disposal = Promise.allSettled([closing]);
    await closing;
  }
}

defineMethod(
  Broadcaster.prototype,
  Symbol.asyncIterator,
  Reflect.get(Broadcaster.prototype, 'values'),
);
enableUsing(Broadcaster.prototype, ASYNC_DISPOSE);
printAs(Broadcaster.prototype, 'Broadcast', ({ readers }) => `{ readers: ${readers} }`);
