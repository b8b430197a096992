// The helpers that read a cursor and give one result, for both sides. Each is a search for the
// first item that decides the result, and so is made of `map`, `filter` and `take`.

import { type Callback, checkFunction } from '../arguments.js';
import { filter, map, take } from './helpers.js';
import type { Upstream } from './pass.js';
import type { Stage } from './stage.js';

/** Reading `stage` to its end does the work, and `finish` makes the result of its items. */
export interface Search {
  readonly stage: Stage;
  readonly finish: (found: unknown[]) => unknown;
}

export function find(upstream: Upstream, test: Callback): Search {
  return { stage: take(filter(upstream, test), 1), finish: (found) => found[0] };
}

export function some(upstream: Upstream, test: Callback): Search {
  return { ...find(upstream, test), finish: (found) => found.length > 0 };
}

export function every(upstream: Upstream, test: Callback): Search {
  checkFunction('test', test);
  return {
    ...find(map(upstream, test), (passed) => !passed),
    finish: (found) => found.length === 0,
  };
}

export function forEach(upstream: Upstream, fn: Callback): Search {
  return find(map(upstream, fn), () => false);
}

type Reducer = (total: unknown, item: unknown, index: number) => unknown;

export function reduce(upstream: Upstream, fn: Reducer, ...initial: unknown[]): Search {
  checkFunction('fn', fn);
  let [total] = initial;
  let hasTotal = initial.length > 0;
  const results = map(upstream, (item, index) =>
    hasTotal ? fn(total, item, index) : void (total = item),
  );
  const stage = filter(results, (result) => {
    if (hasTotal) total = result;
    hasTotal = true;
  });
  const finish = (): unknown => {
    if (hasTotal) return total;
    throw new TypeError('reduce() found no items, and has no initial value. Pass one.');
  };
  return { stage, finish };
}
