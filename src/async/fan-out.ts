import { checkFunction, checkOptions } from '../internal/arguments.js';
import { describe } from '../internal/describe.js';
import { byKey, keysOf } from '../internal/parts.js';
import { nameAt } from '../rows/names.js';
import { type AsyncSource, openAdapter } from '../source/async-input.js';
import { BoxedError } from '../source/input.js';
import {
  checkSignal,
  type Controller,
  newController,
  type PlatformSignal,
  type Signal,
  type SignalOptions,
} from '../source/signal.js';
import { type ColumnState, Status } from '../split/column-state.js';
import { COLUMN_WORDING, type Wording } from '../split/messages.js';
import { type Settings, settingsOf } from '../split/options.js';
import { TeeRouter } from '../split/tee-router.js';
import { columnsOf } from './split/columns.js';
import { liveSettingsOf, LiveSplit } from './split/live-split.js';
import type { AsyncBufferOptions, AsyncColumn, AsyncColumns } from './types.js';

const WORDING: Wording = {
  ...COLUMN_WORDING,
  disposed: (subject) =>
    `${subject} is disposed. fanOut disposes a consumer's column when that consumer settles, so ` +
    'the consumer must await all its reads before it returns.',
};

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
  /** When this aborts, the source is closed. The consumers get the items so far, and then the end. */
  until?: Signal | undefined;
}

/**
 * Runs several consumers over one pass of a source, with backpressure. A consumer that stops early
 * or fails cannot leave the others waiting.
 *
 * @param consumers An array or an object of functions. Each gets a read-once column of the items,
 * which is disposed when that function settles, and a signal. The signal aborts if the whole fails,
 * or if that consumer is evicted.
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
  const checked = checkOptions(['maxBuffered', 'whenFull', 'signal', 'until'], options);
  const live = liveSettingsOf(checked);
  const { maxBuffered = 16, whenFull = 'wait' } = checked;
  const outer = checkSignal(checked.signal);
  const failure = new FirstFailure();
  // The split has a signal, but needs no `RevocableStore`, since every column is disposed below.
  const settings = settingsOf({ replay: false, maxBuffered, whenFull });
  const adapter = openAdapter(source, 'source', settings.cap);
  const split = new LiveSplit(adapter, new ConsumerRouter(settings, keys), {
    ...live,
    signal: failure,
    wording: WORDING,
  });
  const columns = columnsOf(split).array(keys.length) as unknown as AsyncColumns<unknown[]>;

  async function run(consume: Consumer<unknown>, i: number): Promise<unknown> {
    const controller = newController();
    failure.forward(controller);
    onEviction(split, i, (error) => controller.abort(error));
    try {
      return await consume(columns[i], controller.signal);
    } catch (error) {
      failure.fail(error);
    } finally {
      await columns[i].dispose().catch(failure.fail);
    }
  }

  const onAbort = (): void => failure.fail(outer!.reason);
  if (outer?.aborted) onAbort();
  outer?.addEventListener('abort', onAbort);
  const results = failure.aborted ? [] : await Promise.all(consumers.map(run));
  await columns.dispose().catch(failure.fail);
  outer?.removeEventListener('abort', onAbort);
  if (failure.aborted) throw failure.reason;
  return Array.isArray(given) ? results : byKey(keys, results);
}

/** Routes every item to each consumer's column. Messages call a column by its consumer's key. */
class ConsumerRouter extends TeeRouter {
  constructor(
    settings: Settings,
    private readonly keys: readonly PropertyKey[],
  ) {
    super(settings);
  }

  override nameOf({ position }: ColumnState): string {
    return describe(nameAt(this.keys, position));
  }
}

/** Calls `listener` in a microtask after the column's eviction, when it is safe to run user code. */
function onEviction(split: LiveSplit, position: number, listener: (error: unknown) => void): void {
  const column = split.router.columns[position];
  if (column === undefined) return;
  split.watch(column, {
    notify() {
      if (column.status === Status.Failed) void Promise.resolve(column.error).then(listener);
    },
  });
}

/**
 * The first failure, in the form of a signal for the split. An `AbortController` would not do: it
 * replaces a reason that is `undefined`.
 */
class FirstFailure implements Signal {
  private first: BoxedError | undefined = undefined;
  private readonly listeners = new Set<() => void>();

  get aborted(): boolean {
    return this.first !== undefined;
  }

  get reason(): unknown {
    return this.first?.error;
  }

  readonly fail = (error: unknown): void => {
    if (this.aborted) return;
    this.first = new BoxedError(error);
    for (const listener of this.listeners) listener();
  };

  addEventListener(_: 'abort', listener: () => void): void {
    this.listeners.add(listener);
  }

  removeEventListener(_: 'abort', listener: () => void): void {
    this.listeners.delete(listener);
  }

  /** Aborts a consumer's controller at the failure. Node warns if many listeners share a signal. */
  forward(controller: Controller): void {
    if (this.aborted) controller.abort(this.reason);
    else this.listeners.add(() => controller.abort(this.reason));
  }
}
