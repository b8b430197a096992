import { checkOptions } from '../internal/arguments.js';
import type { AsyncSource } from '../source/async-input.js';
import { drainAsync } from '../source/drain-async.js';
import { drain, type Sink } from '../source/drain.js';
import { checkSignal, type SignalOptions } from '../source/signal.js';
import type { Source } from '../source/source.js';
import { checkCollector, type Collector } from './collector.js';

/** One use of a collector. */
function runOf<T, A, R>(collector: Collector<T, A, R>): Sink<T> & { finish(): R } {
  checkCollector('collector', collector);
  let state: A;
  return {
    start: () => void (state = collector.create()),
    add: (item) => void (state = collector.add(state, item)),
    finish: () => collector.finish(state),
  };
}

/**
 * Folds a source with a collector, in one pass. If the collector throws, the source is closed.
 *
 * @throws What the source or the collector throws, and `TypeError` for an async source.
 * @example
 * console.log(collect([1, 2, 3], teeing([summing(), counting()]))); // => [ 6, 3 ]
 */
export function collect<T, A, R>(source: Source<T>, collector: Collector<T, A, R>): R {
  const run = runOf(collector);
  drain(source, 'collectAsync', run);
  return run.finish();
}

/**
 * Folds an async or sync source with a collector, in one pass. An abort closes the source.
 *
 * @param collector Its functions are not awaited.
 * @throws What the source or the collector throws, or the reason of an abort.
 * @example
 * console.log(await collectAsync([1, Promise.resolve(2)], summing())); // => 3
 */
export async function collectAsync<T, A, R>(
  source: AsyncSource<T>,
  collector: Collector<T, A, R>,
  options?: SignalOptions,
): Promise<R> {
  const run = runOf(collector);
  await drainAsync(source, run, checkSignal(checkOptions(['signal'], options).signal));
  return run.finish();
}
