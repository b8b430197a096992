import type { Repeatable } from '../source/repeat.js';

/** What a stage gives in place of an item when there is none. */
export const END = Symbol();

/** With the type known, V8 compares two pointers and makes no call. */
export function isEnd(item: unknown): boolean {
  return typeof item === 'symbol' && item === END;
}

/** Computes the items of a helper's or `zip`'s cursor. */
export interface Stage extends Repeatable {
  /** The next item, or `END`. */
  pull(): unknown;
  leave(): void;
  /** Throws if the column behind it has been disposed or evicted. */
  checkAlive(): void;
}
