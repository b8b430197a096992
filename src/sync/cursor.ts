import { CAN_REPEAT, type Repeatable } from '../source/repeat.js';
import { type Batch, whole } from '../split/reads.js';

/** What every iterator of the sync side has. */
export abstract class SyncCursor implements Iterator<unknown>, Repeatable {
  static {
    // Where [Symbol.iterator] and any native helpers live, even without a global Iterator.
    const iteratorPrototype: unknown = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    Object.setPrototypeOf(this.prototype, iteratorPrototype as object);
  }

  abstract next(): IteratorResult<unknown>;

  /** Reads up to `count` cells. If it throws, the cells that it had gathered stay unread. */
  abstract readMany(count: number): Batch;

  /** Ends the pass, and closes what that closes. */
  abstract leave(): void;

  abstract [CAN_REPEAT](error: unknown): boolean;

  return(): IteratorResult<unknown> {
    this.leave();
    return { value: undefined, done: true };
  }

  toArray(): unknown[] {
    return whole(this.readMany(Infinity));
  }
}
