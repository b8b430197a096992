import { defineMethod, DISPOSE } from '../disposal.js';
import { CAN_REPEAT, type Repeatable } from '../source/repeat.js';
import { type Batch, whole } from '../split/reads.js';

/** What every iterator of the sync side has. */
export abstract class SyncCursor implements Iterator<unknown>, Repeatable {
  static {
    // Where [Symbol.iterator] and any native helpers live, even without a global Iterator.
    const iteratorPrototype: unknown = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    Object.setPrototypeOf(this.prototype, iteratorPrototype as object);
    defineMethod(this.prototype, DISPOSE, function (this: SyncCursor) {
      this.return();
    });
  }

  abstract next(): IteratorResult<unknown>;

  /** Reads up to `count` cells. If it throws, the cells that it had gathered stay unread. */
  abstract readMany(count: number): Batch;

  /** Ends the pass, and closes what that closes. */
  abstract leave(): void;

  abstract [CAN_REPEAT](error: unknown): boolean;

  return(value?: unknown): IteratorResult<unknown> {
    this.leave();
    return { value, done: true };
  }

  /** Leaves as `return` does, and throws `error`, as a generator that does not catch it would. */
  throw(error?: unknown): never {
    try {
      this.leave();
    } catch {
      // As in for...of, the first error is the one to report.
    }
    throw error;
  }

  toArray(): unknown[] {
    return whole(this.readMany(Infinity));
  }
}
