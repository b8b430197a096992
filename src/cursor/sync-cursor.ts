import { DISPOSE } from '../disposal.js';
import { defineMethod, defineMethods } from '../methods.js';
import { printAs } from '../print.js';
import { isMarker } from '../source/input.js';
import { unwrap } from '../source/retry.js';
import { abandon } from '../source/sync-input.js';
import { type Consumer, CONSUMERS } from './consumers.js';
import { flatMap } from './flatten.js';
import { chunks, drop, filter, map, take } from './helpers.js';
import type { Origin } from './origins.js';
import type { Pass } from './pass.js';

type Helper = (upstream: Pass, ...args: never[]) => Pass;

/** Every sync iterator that users get. */
export class SyncCursor implements Iterator<unknown> {
  readonly #pass: Pass;

  constructor(pass: Pass) {
    this.#pass = pass;
  }

  static originsOf(this: void, iterator: object | undefined): readonly Origin[] {
    return iterator && #pass in iterator ? iterator.#pass.origins.list : [];
  }

  static through(this: void, cursor: SyncCursor, helper: Helper, args: never[]): SyncCursor {
    return new SyncCursor(cursor.#build(() => helper(cursor.#pass, ...args)));
  }

  static consume(this: void, cursor: SyncCursor, consumer: Consumer, args: never[]): unknown {
    const { call, decides, finish } = cursor.#build(() => consumer(...args));
    const search = new SyncCursor(filter(cursor.#pass, (item, i) => decides(call(item, i), item)));
    const found = search.next();
    search.return();
    return finish(found);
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

  toArray(): unknown[] {
    try {
      return this.#pass.pullMany(Infinity) as unknown[];
    } catch (error) {
      throw unwrap(error, this, this.#pass);
    }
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
const HELPERS = { map, filter, flatMap, drop, take, chunks };
defineMethods(SyncCursor.prototype, HELPERS, SyncCursor.through);
defineMethods(SyncCursor.prototype, CONSUMERS, SyncCursor.consume);
printAs(SyncCursor.prototype, 'Cursor', () => '{}');
