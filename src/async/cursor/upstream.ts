import type { Receiver } from '../../source/async-input.js';
import { type Closing, BoxedError } from '../../source/input.js';
import { retryFor } from '../../source/retry.js';
import type { ReadQueue, Resolver } from './read-queue.js';

type Answer = IteratorResult<unknown> | unknown[] | BoxedError;

/** The most helpers that an item passes through in one call, so that the stack cannot overflow. */
const MAX_DIRECT_CALLS = 32;

/**
 * How an async helper reads the cursor that it is built on: one read at a time, in that cursor's
 * queue.
 *
 * The first helper on a column or zip gets each answer through a promise, as a user would. So no
 * callback runs inside `next()` or inside a split, and each runs in the async context of its
 * reader. From there, a helper hands an item to the next by a direct call, which saves a promise.
 */
export class Upstream {
  /** The answer, from when the queue gives it until the helper gets it. */
  private answer: Answer | undefined = undefined;
  /** The function that starts the delivery of the answer. It is set while the read waits. */
  private wake: Resolver | undefined = undefined;

  constructor(
    private readonly queue: ReadQueue,
    private readonly receiver: Receiver<unknown>,
  ) {}

  /**
   * Starts a read, and throws if the queue rejects it at once. A very long chain of helpers can
   * overflow the stack here, and only a throw reports that without needing more stack.
   */
  pull(count: number): void {
    this.queue.add(count, this.onAnswer, this.onError);
    const { answer } = this;
    if (answer instanceof BoxedError) {
      this.answer = undefined;
      throw answer.error;
    }
    if (answer !== undefined) this.deliverSoon();
    else if (this.queue.depth % MAX_DIRECT_CALLS !== 0) this.wake = this.deliverDirectly;
    else void new Promise(this.setWake).then(this.deliver);
  }

  /** Leaves the cursor. Items that the helper has not seen yet go back to it. */
  close(reason?: unknown): Closing {
    const { queue } = this;
    queue.endReads();
    const { answer } = this;
    this.answer = undefined;
    if (Array.isArray(answer)) queue.putBack?.(answer);
    else if (answer && !(answer instanceof BoxedError || answer.done))
      queue.putBack?.([answer.value]);
    return queue.close(reason);
  }

  private readonly setWake = (resolve: Resolver): unknown => (this.wake = resolve);

  private readonly onAnswer = (answer: unknown): void => {
    const { wake } = this;
    this.answer = answer as Answer;
    this.wake = undefined;
    wake?.(undefined);
  };

  private readonly onError = (error: unknown): void => {
    this.onAnswer(new BoxedError(retryFor(error, this.queue.cursor) ?? error));
  };

  private deliverSoon(): void {
    void Promise.resolve().then(this.deliver);
  }

  /** Only an item is delivered at once. A `return()` can give a chunk, and must run no callback. */
  private readonly deliverDirectly = (): void => {
    if ((this.answer as IteratorResult<unknown>).done === false) this.deliver();
    else this.deliverSoon();
  };

  private readonly deliver = (): void => {
    const { answer, receiver } = this;
    this.answer = undefined;
    if (answer === undefined) return;
    if (answer instanceof BoxedError) receiver.fail(answer.error);
    else if (Array.isArray(answer) ? answer.length === 0 : answer.done) receiver.end();
    else receiver.item(Array.isArray(answer) ? answer : answer.value);
  };
}
