// What `map`, `filter`, `drop` and `take` do, for both sides.
// The argument checks are those of the native helpers.

import { badArgument, checkFunction } from '../arguments.js';

export type Callback = (cell: unknown, index: number) => unknown;

/** A helper that looks at one cell at a time. */
export interface Rule {
  readonly call: Callback;
  /** Whether what `call` returns decides on the cell. Otherwise it replaces the cell. */
  readonly filters: boolean;
  /** The most cells to read. Asked for one more, the helper closes what it reads from. */
  readonly limit: number;
}

export function mapRule(fn: Callback): Rule {
  checkFunction('fn', fn);
  return { call: fn, filters: false, limit: Infinity };
}

export function filterRule(test: Callback): Rule {
  checkFunction('test', test);
  return { call: test, filters: true, limit: Infinity };
}

export function dropRule(n: number): Rule {
  const count = toCount(n);
  return filterRule((_, index) => index >= count);
}

export function takeRule(n: number): Rule {
  return { call: () => true, filters: true, limit: toCount(n) };
}

function toCount(n: number): number {
  const count = Math.trunc(n);
  if (count >= 0) return count;
  throw badArgument('n', 'a number from 0', n, RangeError);
}
