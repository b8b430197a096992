import { type AsyncSource, AsyncUpstream } from './async-upstream.js';
import type { Sink } from './drain.js';
import type { Signal } from './signal.js';

/** Gives every item to `sink`, and closes the source if that throws or the signal aborts. */
export function drainAsync<T>(
  source: AsyncSource<T>,
  sink: Sink<T>,
  signal?: Signal,
): Promise<void> {
  let abort: () => void;
  return new Promise<void>((resolve, reject) => {
    const upstream = new AsyncUpstream<T>(source, {
      item(item) {
        try {
          sink.add(item);
          upstream.pull();
        } catch (error) {
          void upstream.abandon().then(() => reject(error));
        }
      },
      end: resolve,
      fail: reject,
    });
    abort = () => {
      void upstream.abandon();
      reject(signal!.reason);
    };
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    upstream.pull();
  }).finally(() => abort && signal?.removeEventListener('abort', abort));
}
