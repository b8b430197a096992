// The option `limit` of `unzip`, `unzipKeyed` and their async twins: the call reads only the first
// items, allocates no array for more rows than that, and then closes the source as `break` would.

import { checkInteger } from '../internal/arguments.js';
import { type Sink, withInput } from '../source/drain.js';
import type { Source } from '../source/source.js';

export function checkLimit(limit: unknown): number {
  return limit === undefined ? Infinity : checkInteger('limit', limit, 0);
}

/**
 * The number of rows to expect, or 0 if nothing is known. `size` is the source's own, if it has one,
 * and `sizeHint` is 0 if the call has none. With neither, the limit is the number to expect.
 */
export function expectedRows(size: number | undefined, sizeHint: number, limit: number): number {
  if (limit === Infinity) return size ?? sizeHint;
  return Math.min(size ?? (sizeHint || limit), limit);
}

/**
 * Gives the first `limit` items to `sink`, and then closes the source. A source that ends sooner is
 * not closed. For the twins, `drainAsync` does the same.
 */
export function drainFirst<T>(source: Source<T>, twin: string, sink: Sink<T>, limit: number): void {
  withInput(source, twin, (input) => {
    for (let count = 0; count < limit; count++) {
      const item = input.pull();
      if (!input.active) return;
      sink.add(item as T);
    }
    input.close();
  });
}
