import { type AsyncSource, AsyncInput, openAdapter } from './async-input.js';
import type { Sink } from './drain.js';
import { BoxedError } from './input.js';
import { Retry } from './retry.js';
import type { Signal } from './signal.js';

/**
 * Gives every item to `sink`, and closes the source if `sink` throws or the signal aborts. With a
 * `limit`, it stops after that many items and closes the source.
 */
export function drainAsync<T>(
  source: AsyncSource<T>,
  sink: Sink<T>,
  signal?: Signal,
  limit = Infinity,
): Promise<void> {
  // This stays unset if opening the source throws.
  let abort: () => void;
  let pulls = 0;
  const add = (item: T): void => sink.add(item);
  return new Promise<void>((resolve, reject) => {
    const input: AsyncInput<T> = new AsyncInput<T>(openAdapter(source), {
      item: (item) => pullAfter(add, item),
      end: resolve,
      fail(error) {
        if (!(error instanceof Retry)) return reject(error);
        // The source is one of our columns or cursors, and has hit its cap. The read can be repeated
        // only if the caller passed the cursor itself. Otherwise the pass is discarded.
        if (input.iterator !== source) error.pass!.discard?.();
        reject(error.error);
      },
    });
    function pullAfter<A>(step: (argument: A) => void, argument: A): void {
      try {
        step(argument);
        if (pulls++ < limit) input.pull();
        else input.close().then(resolve, reject);
      } catch (error) {
        void input.abandon().then(() => reject(error));
      }
    }
    abort = () => {
      void input.abandon(new BoxedError(signal!.reason));
      reject(signal!.reason);
    };
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    pullAfter(() => sink.start?.(), undefined);
  }).finally(() => abort && signal?.removeEventListener('abort', abort));
}
