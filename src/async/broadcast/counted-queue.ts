import { type Closing, isMarker } from '../../source/input.js';
import type { Interrupted } from '../../source/retry.js';
import type { ColumnPass } from '../../split/column-pass.js';
import { NOT_BULK } from '../cursor/read-queue.js';
import { ColumnQueue } from '../split/column-queue.js';
import type { AsyncSplit } from '../split/split.js';

interface Counter {
  /** Called once, when the reader has left, been evicted, or got the source's end or failure. */
  onGone(): void;
  /** Called at the end of the cursor's `return`, where it is safe to run the user's code. */
  afterLeaving(): void;
}

/** The reads of one reader of a broadcast. It tells the opening when that reader has gone. */
export class CountedQueue extends ColumnQueue {
  private isGone = false;

  constructor(
    pass: ColumnPass<AsyncSplit>,
    private readonly counter: Counter,
  ) {
    super(pass);
  }

  countAsGone(): void {
    if (this.isGone) return;
    this.isGone = true;
    this.counter.onGone();
  }

  override close(reason?: unknown): Closing {
    const closing = super.close(reason);
    this.countAsGone();
    this.counter.afterLeaving();
    return closing;
  }

  // The reader is counted as gone before its read is answered. So the microtask that aborts the
  // opening's signal runs before the reader's own code goes on.

  protected override answer(value: unknown): void {
    const isEnd =
      this.count === NOT_BULK ? isMarker(value) : (value as unknown[]).length < this.count;
    if (isEnd && this.pass.split.done) this.countAsGone();
    super.answer(value);
  }

  protected override refuse(error: unknown, interrupted: Interrupted): void {
    if (this.pass.split.done) this.countAsGone();
    super.refuse(error, interrupted);
  }
}
