import type { Callback } from '../internal/arguments.js';
import { DISPOSE } from '../internal/disposal.js';
import { defineMethod } from '../internal/functions.js';
import { printAs } from '../internal/print.js';
import { isMarker } from '../source/input.js';
import { unwrap } from '../source/retry.js';
import { abandon } from '../source/sync-input.js';
import { every, find, forEach, reduce, type Reducer, type Search, some } from './consumers.js';
import { flatMap } from './flatten.js';
import { chunks, drop, filter, map, take, takeWhile } from './helpers.js';
import type { Origin } from './origins.js';
import type { Pass } from './pass.js';

/** Every sync iterator that users get. Its public type is `Cursor`, in sync/types.ts. */
export class SyncCursor implements Iterator<unknown> {
  readonly #pass: Pass;

  constructor(pass: Pass) {
    this.#pass = pass;
  }

  static originsOf(this: void, iterator: object | undefined): readonly Origin[] {
    return iterator && #pass in iterator ? iterator.#pass.origins.list : [];
  }

  next(): IteratorResult<unknown> {
    let item;
    try {
      item = this.#pass.pull();
    } catch (error) {
      throw unwrap(error, this, this.#pass);
    }
    const done = isMarker(item);
    // One object literal for both outcomes lets V8 avoid allocating it in the caller's loop.
    return { value: done ? undefined : item, done };
  }

  return(value?: unknown): IteratorResult<unknown> {
    void this.#pass.close();
    return { value, done: true };
  }

  /** Leaves as `return` does, and throws `error`, as a generator that does not catch it would. */
  throw(error?: unknown): never {
    abandon([this.#pass]);
    throw error;
  }

  map(fn: Callback): SyncCursor {
    return new SyncCursor(this.#build(() => map(this.#pass, fn)));
  }

  filter(test: Callback): SyncCursor {
    return new SyncCursor(this.#build(() => filter(this.#pass, test)));
  }

  flatMap(fn: Callback): SyncCursor {
    return new SyncCursor(this.#build(() => flatMap(this.#pass, fn)));
  }

  drop(n: number): SyncCursor {
    return new SyncCursor(this.#build(() => drop(this.#pass, n)));
  }

  take(n: number): SyncCursor {
    return new SyncCursor(this.#build(() => take(this.#pass, n)));
  }

  takeWhile(test: Callback): SyncCursor {
    return new SyncCursor(this.#build(() => takeWhile(this.#pass, test)));
  }

  chunks(n: number): SyncCursor {
    return new SyncCursor(this.#build(() => chunks(this.#pass, n)));
  }

  toArray(): unknown[] {
    try {
      return this.#pass.pullMany(Infinity) as unknown[];
    } catch (error) {
      throw unwrap(error, this, this.#pass);
    }
  }

  /** An `initial` of `undefined` is not the same as none, so it is passed on as a list. */
  reduce(fn: Reducer, ...initial: unknown[]): unknown {
    return this.#search(() => reduce(fn, ...initial));
  }

  forEach(fn: Callback): unknown {
    return this.#search(() => forEach(fn));
  }

  some(test: Callback): unknown {
    return this.#search(() => some(test));
  }

  every(test: Callback): unknown {
    return this.#search(() => every(test));
  }

  find(test: Callback): unknown {
    return this.#search(() => find(test));
  }

  #search(make: () => Search): unknown {
    const { call, decides, finish } = this.#build(make);
    const search = new SyncCursor(filter(this.#pass, (item, i) => decides(call(item, i), item)));
    const found = search.next();
    search.return();
    return finish(found);
  }

  /** Calls `make`. As with the native helpers, a bad argument closes this cursor. */
  #build<T>(make: () => T): T {
    try {
      return make();
    } catch (error) {
      return this.throw(error);
    }
  }
}

// [Symbol.iterator] and any native helpers live on this prototype, even without a global Iterator.
const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object;
Object.setPrototypeOf(SyncCursor.prototype, iteratorPrototype);
defineMethod(SyncCursor.prototype, DISPOSE, function (this: SyncCursor) {
  this.return();
});
printAs(SyncCursor.prototype, 'Cursor', () => '{}');
