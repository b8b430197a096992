import type { Batch } from '../helpers/batch.js';
import { Fifo } from '../store/fifo.js';

type Answer = IteratorResult<unknown> | Batch | Promise<never>;
type Resolve = (answer: Answer) => void;

/** The number of cells that a bulk read asks for, or `undefined` for a `next()`. */
type Count = number | undefined;

/** The unanswered calls on one cursor, in call order. */
export class Calls {
  /** Of the oldest call. Nearly always that is the only one, and then no list is touched. */
  private resolve: Resolve | undefined = undefined;
  private asked: Count = undefined;
  private later: Fifo<{ resolve: Resolve; count: Count }> | undefined = undefined;

  get waiting(): boolean {
    return this.resolve !== undefined;
  }

  /** That of the oldest call. */
  get count(): Count {
    return this.asked;
  }

  one(): Promise<IteratorResult<unknown>> {
    return this.add(undefined) as Promise<IteratorResult<unknown>>;
  }

  many(count: number): Promise<Batch> {
    return this.add(count) as Promise<Batch>;
  }

  /** Answers the oldest call: a `next()` with an iterator result, and a bulk read with a batch. */
  answer(answer: Answer): void {
    this.resolve!(answer);
    const next = this.later !== undefined && this.later.length > 0 ? this.later.shift() : undefined;
    this.resolve = next?.resolve;
    this.asked = next?.count;
  }

  reject(error: unknown): void {
    this.answer(Promise.reject(error));
  }

  private add(count: Count): Promise<unknown> {
    return new Promise((resolve) => {
      if (this.resolve !== undefined) return (this.later ??= new Fifo()).push({ resolve, count });
      this.resolve = resolve;
      this.asked = count;
    });
  }
}
