import { DISPOSE } from '../disposal.js';
import { defineMethod, defineMethods } from '../methods.js';
import { printAs } from '../print.js';
import { isMarker } from '../source/input.js';
import { unwrap } from '../source/retry.js';
import { abandon } from '../source/sync-input.js';
import type { Origin } from './chain.js';
import { type Consumer, CONSUMERS, type Helper, HELPERS } from './methods.js';
import type { Pass } from './pass.js';

/** Every sync iterator that users get. */
export class SyncCursor implements Iterator<unknown> {
  readonly #pass: Pass;

  constructor(pass: Pass) {
    this.#pass = pass;
  }

  static originsOf(this: void, iterator: object): readonly Origin[] {
    return #pass in iterator ? iterator.#pass.chain.origins : [];
  }

  static through(this: void, cursor: SyncCursor, helper: Helper, args: never[]): SyncCursor {
    return new SyncCursor(cursor.#build(helper, args));
  }

  static consume(this: void, cursor: SyncCursor, consumer: Consumer, args: never[]): unknown {
    const { stage, finish } = cursor.#build(consumer, args);
    return finish(new SyncCursor(stage).toArray());
  }

  next(): IteratorResult<unknown> {
    let item;
    try {
      item = this.#pass.pull();
    } catch (error) {
      throw unwrap(error, this, this.#pass);
    }
    const done = isMarker(item);
    // With a single object literal, V8 can do without the object in the caller's loop.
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

  /** As with the native helpers, a bad argument closes the cursor. */
  #build<T>(make: (upstream: Pass, ...args: never[]) => T, args: never[]): T {
    try {
      return make(this.#pass, ...args);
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
defineMethods(SyncCursor.prototype, HELPERS, SyncCursor.through);
defineMethods(SyncCursor.prototype, CONSUMERS, SyncCursor.consume);
printAs(SyncCursor.prototype, 'Cursor', () => '{}');
