// The helpers that read a cursor and give one result, for both sides. Each is a search for the
// first item that decides the result. A cursor runs the search as a `filter`, reads one item from
// it, and leaves.

import { type Callback, checkFunction } from '../internal/arguments.js';

export interface Search {
  /** Called with each item. The async side awaits what it returns. */
  readonly call: Callback;
  /** Gets what `call` returned for an item, and tells whether that item ends the search. */
  readonly decides: (returned: unknown, item: unknown) => unknown;
  /** Makes the result from the deciding item, or from the end if there was none. */
  readonly finish: (found: IteratorResult<unknown>) => unknown;
}

export function find(test: Callback): Search {
  return {
    call: checkFunction('test', test),
    decides: Boolean,
    finish: (found): unknown => found.value,
  };
}

export function some(test: Callback): Search {
  return { ...find(test), finish: (found) => !found.done };
}

export function every(test: Callback): Search {
  return { ...find(test), decides: (passed) => !passed, finish: (found) => found.done };
}

export function forEach(fn: Callback): Search {
  return { ...find(checkFunction('fn', fn)), decides: () => false };
}

export type Reducer = (total: unknown, item: unknown, index: number) => unknown;

export function reduce(fn: Reducer, ...initial: unknown[]): Search {
  checkFunction('fn', fn);
  let [total] = initial;
  let hasTotal = initial.length > 0;
  return {
    call: (item, index) => (hasTotal ? fn(total, item, index) : undefined),
    decides(returned, item) {
      total = hasTotal ? returned : item;
      hasTotal = true;
      return false;
    },
    finish() {
      if (hasTotal) return total;
      throw new TypeError('reduce() found no items, and has no initial value. Pass one.');
    },
  };
}

/** The helpers that a column shares with its cursors: `column.x()` is `column.values().x()`. */
export type HelperName =
  | 'map'
  | 'filter'
  | 'takeWhile'
  | 'flatMap'
  | 'drop'
  | 'chunks'
  | 'toArray'
  | 'reduce'
  | 'forEach'
  | 'some'
  | 'every'
  | 'find';
