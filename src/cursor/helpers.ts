// The helpers, for both sides. Their argument checks are those of the native ones.

import {
  badArgument,
  type Callback,
  checkFunction,
  checkInteger,
  isThenable,
} from '../arguments.js';
import { END, Failure, isMarker, WAIT } from '../source/input.js';
import type { Awaiter } from './chain.js';
import type { Upstream } from './pass.js';
import { Stage } from './stage.js';

export function map(upstream: Upstream, fn: Callback): Stage {
  checkFunction('fn', fn);
  return new ItemHelper(upstream, fn, false);
}

export function filter(upstream: Upstream, test: Callback): Stage {
  checkFunction('test', test);
  return new ItemHelper(upstream, test, true);
}

export function drop(upstream: Upstream, n: number): Stage {
  const count = toCount(n);
  return filter(upstream, (_, index) => index >= count);
}

export function take(upstream: Upstream, n: number): Stage {
  return new ItemHelper(upstream, () => true, true, toCount(n));
}

export function chunks(upstream: Upstream, n: number): Stage {
  return new Chunks(upstream, checkInteger('n', n, 1, 2 ** 32 - 1));
}

export function toCount(n: number): number {
  const count = Math.trunc(n);
  if (count >= 0) return count;
  throw badArgument('n', 'a number from 0', n, RangeError);
}

/** Calls a function on each item. On the async side, what that returns is awaited. */
class ItemHelper extends Stage {
  private readonly call: Callback;
  /** Whether the result decides if the item is kept. Otherwise it replaces the item. */
  private readonly filters: boolean;
  /** The most items to read. Asked for one more, the helper ends. */
  private readonly limit: number;
  private index = 0;
  private readonly awaiter: Awaiter | undefined;
  /** The item whose result is being awaited. */
  private pending: unknown = undefined;

  constructor(upstream: Upstream, call: Callback, filters: boolean, limit = Infinity) {
    super(upstream.chain, upstream);
    this.call = call;
    this.filters = filters;
    this.limit = limit;
    this.awaiter = upstream.chain.newAwaiter?.();
  }

  protected compute(): unknown {
    const { call, awaiter, upstream } = this;
    if (awaiter !== undefined && awaiter.busy) return this.resume(awaiter);
    while (this.index !== this.limit) {
      const item = upstream!.pull();
      if (isMarker(item)) return this.passOn(item);
      let result;
      try {
        result = call(item, this.index++);
        if (awaiter !== undefined && isThenable(result)) {
          this.pending = item;
          return awaiter.await(result);
        }
      } catch (error) {
        throw new Failure(error);
      }
      if (this.filters === false) return result;
      if (result) return item;
    }
    return this.end();
  }

  private resume(awaiter: Awaiter): unknown {
    const result = awaiter.take();
    if (result === WAIT) return WAIT;
    const item = this.pending;
    this.pending = undefined;
    if (!this.filters) return result;
    return result ? item : this.compute();
  }
}

class Chunks extends Stage {
  constructor(
    upstream: Upstream,
    private readonly size: number,
  ) {
    super(upstream.chain, upstream);
  }

  protected compute(): unknown {
    const chunk = this.upstream!.pullMany(this.size);
    return chunk === WAIT || chunk.length > 0 ? chunk : this.passOn(END);
  }
}
