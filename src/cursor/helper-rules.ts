// What the sync and the async helpers share: their argument checks, and how each is put together.

import { badArgument, type Callback, checkFunction, checkInteger } from '../internal/arguments.js';
import { isObject } from '../internal/values.js';

/** What a helper does with the result of its callback for an item. */
export const enum ResultUse {
  /** It gives the result in place of the item. */
  Replace,
  /** It gives the item if the result is truthy, and otherwise skips the item. */
  KeepOrSkip,
  /** It gives the item if the result is truthy, and otherwise ends. */
  KeepOrEnd,
}

/**
 * Makes the helpers of one side from its two classes.
 *
 * @param PerItem Calls `fn` on each item. Asked for more than `limit` items, it ends.
 */
export function makeHelpers<U, S>(
  PerItem: new (upstream: U, fn: Callback, resultUse: ResultUse, limit?: number) => S,
  Chunks: new (upstream: U, size: number) => S,
): Record<'map' | 'filter' | 'takeWhile', (upstream: U, fn: Callback) => S> &
  Record<'drop' | 'take' | 'chunks', (upstream: U, n: number) => S> {
  return {
    map: (upstream, fn) => new PerItem(upstream, checkFunction('fn', fn), ResultUse.Replace),
    filter: (upstream, test) =>
      new PerItem(upstream, checkFunction('test', test), ResultUse.KeepOrSkip),
    takeWhile: (upstream, test) =>
      new PerItem(upstream, checkFunction('test', test), ResultUse.KeepOrEnd),
    drop(upstream, n) {
      const count = toCount(n);
      return new PerItem(upstream, (_, index) => index >= count, ResultUse.KeepOrSkip);
    },
    take: (upstream, n) => new PerItem(upstream, () => true, ResultUse.KeepOrSkip, toCount(n)),
    chunks: (upstream, n) => new Chunks(upstream, checkInteger('n', n, 1, 2 ** 32 - 1)),
  };
}

/** The `n` of a cursor's `take` and `drop`. As in the native helpers, a fraction is cut off. */
export function toCount(n: number): number {
  const count = Math.trunc(n);
  if (count >= 0) return count;
  throw badArgument('n', 'a number from 0', n, RangeError);
}

/** What messages call the source that the callback of `flatMap` returns. */
export const INNER_SOURCE = 'What fn returns';

/** Refuses a string as the native `flatMap` does, and anything else that is not an object. */
export function checkInnerSource(source: unknown): void {
  if (isObject(source)) return;
  const error = badArgument(INNER_SOURCE, 'an iterable object or an iterator', source);
  if (typeof source === 'string') error.message += ' To give its characters, return [...text].';
  throw error;
}
