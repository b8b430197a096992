// Every async cursor has one queue of reads, and answers them in order. A read comes from the
// user's `next()` or `toArray()`, or from a helper that is built on the cursor. The queue treats
// them alike.

import type { Origins } from '../../cursor/origins.js';
import { Fifo } from '../../internal/fifo.js';
import { type Closing, isMarker } from '../../source/input.js';
import { type Interrupted, unwrap } from '../../source/retry.js';

/**
 * The `count` of a read by `next()`, whose answer is one item. Any other `count` is how many items a
 * bulk read wants in its array.
 */
export const NOT_BULK = 0;

/** The `resolve` or the `reject` of a read. */
export type Resolver = (outcome: unknown) => void;

export abstract class ReadQueue {
  /** The cursor that the queue belongs to. The cursor sets this. */
  cursor: object | undefined = undefined;
  /** The number of helpers between this cursor and its column or zip, itself included. */
  depth = 0;
  /** The oldest read. It is nearly always the only one, so it is kept outside the list. */
  protected count = NOT_BULK;
  private resolve: Resolver | undefined = undefined;
  private reject: Resolver | undefined = undefined;
  private later: Fifo<[number, Resolver, Resolver]> | undefined = undefined;

  abstract readonly origins: Origins;

  /** Ends the waiting reads at once. A bulk read gets the items that it has gathered. */
  abstract endReads(): void;

  /** Ends the waiting reads, and leaves the pass. */
  abstract close(reason?: unknown): Closing;

  /** Makes items unread again that were the answer to a helper's read, but never reached the helper. */
  putBack?(items: readonly unknown[]): void;

  /** Called when a read is added to the empty queue. Answers it now, or arranges to do so later. */
  protected abstract start(): void;

  /** Whether there is an unanswered read. */
  get isWaiting(): boolean {
    return this.resolve !== undefined;
  }

  read(count: number): Promise<unknown> {
    return new Promise((resolve, reject) => this.add(count, resolve, reject));
  }

  /** Adds a read. `resolve` gets an iterator result, or an array for a bulk read. */
  add(count: number, resolve: Resolver, reject: Resolver): void {
    if (this.resolve !== undefined)
      return (this.later ??= new Fifo()).push([count, resolve, reject]);
    this.setOldest(count, resolve, reject);
    try {
      this.start();
    } catch (overflow) {
      // Only a stack overflow gets here. The caller gets the error, so the read must not stay.
      this.resolve = undefined;
      throw overflow;
    }
  }

  /** Answers the oldest read with an item or `END`, or with an array if it is a bulk read. */
  protected answer(value: unknown): void {
    const { count, resolve } = this;
    const done = isMarker(value);
    this.shift();
    resolve!(count === NOT_BULK ? { value: done ? undefined : value, done } : value);
  }

  /** Rejects the oldest read. If the error is a cap error, `interrupted` is told. */
  protected refuse(error: unknown, interrupted: Interrupted = {}): void {
    const { reject } = this;
    const unwrapped = unwrap(error, this.cursor!, interrupted);
    this.shift();
    reject!(unwrapped);
  }

  private setOldest(count: number, resolve?: Resolver, reject?: Resolver): void {
    this.count = count;
    this.resolve = resolve;
    this.reject = reject;
  }

  private shift(): void {
    if (this.later !== undefined && this.later.length > 0) this.setOldest(...this.later.shift());
    else this.setOldest(NOT_BULK);
  }
}
