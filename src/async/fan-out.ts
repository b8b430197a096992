import { checkFunction, checkOptions } from '../arguments.js';
import { byKey, keysOf } from '../parts.js';
import type { AsyncSource } from '../source/async-input.js';
import { Failure } from '../source/input.js';
import { checkSignal, type Signal, type SignalOptions } from '../source/signal.js';
import { routeToAll } from '../split/tee-router.js';
import { splitAsync } from './columns.js';
import type { AsyncBufferOptions, AsyncColumn, AsyncColumns } from './types.js';

declare const AbortController: new () => { signal: PlatformSignal; abort(reason: unknown): void };

/** `AbortSignal` where the user's `lib` or `types` has it, so that it can be handed to `fetch`. */
type PlatformSignal = typeof globalThis extends { AbortSignal: { prototype: infer S } }
  ? S
  : Signal;

type Consumer<T> = (items: AsyncColumn<T>, signal: PlatformSignal) => unknown;

/** The `[]` makes TypeScript infer a list as a tuple. */
type Consumers<T> = readonly Consumer<T>[] | [] | { readonly [name: PropertyKey]: Consumer<T> };

/**
 * The options of `fanOut`.
 *
 * @example
 * const options: FanOutOptions = { maxBuffered: 1 };
 * console.log(await fanOut('ab', [(letters) => letters.toArray()], options)); // => [ [ 'a', 'b' ] ]
 */
export interface FanOutOptions extends SignalOptions {
  /** The most items that one consumer may be behind the fastest. The default is 16. */
  maxBuffered?: number | undefined;
  /** What happens when it is that far behind. By default the others `'wait'` for it. */
  whenFull?: AsyncBufferOptions['whenFull'];
}

/**
 * Runs several consumers over one pass of a source, with backpressure. A consumer that stops early
 * or fails cannot leave the others waiting.
 *
 * @param consumers An array or an object of functions. Each gets a read-once column of the items,
 * which is disposed when that function settles, and a signal that aborts if the whole fails.
 * @returns The consumers' awaited results, in the same shape, once all have settled and the source
 * is closed.
 * @throws The first error of a consumer, or the reason of an abort. The other consumers' reads
 * reject with it too. To let them go on, catch the error inside the consumer.
 * @example
 * const { sum, first } = await fanOut([1, 2, 3], {
 *   sum: (numbers) => numbers.reduce((a, b) => a + b),
 *   first: (numbers) => numbers.take(1).toArray(),
 * });
 * console.log(sum, first); // => 6 [ 1 ]
 */
export function fanOut<T, C extends Consumers<T>>(
  source: AsyncSource<T>,
  consumers: C,
  options?: FanOutOptions,
): Promise<{
  -readonly [K in keyof C]: C[K] extends (...args: never) => infer R ? Awaited<R> : never;
}>;
export async function fanOut(
  source: AsyncSource<unknown>,
  given: Record<PropertyKey, Consumer<unknown>>,
  options?: unknown,
): Promise<unknown> {
  const keys = keysOf('consumers', given);
  const consumers = keys.map((key) => given[key]);
  keys.forEach((key, i) => checkFunction(`consumers[${String(key)}]`, consumers[i]));
  const checked = checkOptions(['maxBuffered', 'whenFull', 'signal'], options) as FanOutOptions;
  const { maxBuffered = 16, whenFull = 'wait' } = checked;
  const outer = checkSignal(checked.signal);
  const stop = new Stop();
  const splitOptions = { replay: false, maxBuffered, whenFull, signal: stop };
  // Each column is disposed here, so an abort need not be able to free its cells by itself.
  const columns = splitAsync(source, splitOptions, (settings, raw) =>
    routeToAll({ ...settings, revokes: whenFull === 'evict' }, raw),
  ).array(keys.length) as unknown as AsyncColumns<unknown[]>;

  async function run(consume: Consumer<unknown>, i: number): Promise<unknown> {
    try {
      return await consume(columns[i], stop.newSignal());
    } catch (error) {
      stop.fail(error);
    } finally {
      await columns[i].dispose().catch(stop.fail);
    }
  }

  const onAbort = (): void => stop.fail(outer!.reason);
  if (outer?.aborted) onAbort();
  outer?.addEventListener('abort', onAbort);
  const results = stop.aborted ? [] : await Promise.all(consumers.map(run));
  await columns.dispose().catch(stop.fail);
  outer?.removeEventListener('abort', onAbort);
  if (stop.aborted) throw stop.reason;
  return Array.isArray(given) ? results : byKey(keys, results);
}

/**
 * The first failure, in the form of a signal for the split. An `AbortController` would not do: it
 * replaces a reason that is `undefined`.
 */
class Stop implements Signal {
  private failure: Failure | undefined = undefined;
  private readonly listeners = new Set<() => void>();

  get aborted(): boolean {
    return this.failure !== undefined;
  }

  get reason(): unknown {
    return this.failure?.error;
  }

  readonly fail = (error: unknown): void => {
    if (this.aborted) return;
    this.failure = new Failure(error);
    for (const listener of this.listeners) listener();
  };

  addEventListener(_: 'abort', listener: () => void): void {
    this.listeners.add(listener);
  }

  removeEventListener(_: 'abort', listener: () => void): void {
    this.listeners.delete(listener);
  }

  /** Each consumer gets its own, since Node warns of more than ten listeners on one signal. */
  newSignal(): PlatformSignal {
    const controller = new AbortController();
    if (this.aborted) controller.abort(this.reason);
    else this.listeners.add(() => controller.abort(this.reason));
    return controller.signal;
  }
}
