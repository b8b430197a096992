import type { Batch } from '../helpers/batch.js';

/** A `next()` or a bulk read that has not been answered. */
export type Call = { reject(error: unknown): void; later: Call | undefined } & (
  | { count: undefined; resolve(result: IteratorResult<unknown>): void }
  | { count: number; resolve(batch: Batch): void }
);

/** The unanswered calls on one cursor, in call order. */
export class Calls {
  #first: Call | undefined = undefined;
  #last: Call | undefined = undefined;

  get first(): Call | undefined {
    return this.#first;
  }

  one(): Promise<IteratorResult<unknown>> {
    return new Promise((resolve, reject) =>
      this.#add({ count: undefined, resolve, reject, later: undefined }),
    );
  }

  many(count: number): Promise<Batch> {
    return new Promise((resolve, reject) =>
      this.#add({ count, resolve, reject, later: undefined }),
    );
  }

  /** Removes the oldest call, which has been answered. */
  shift(): void {
    this.#first = this.#first!.later;
    if (this.#first === undefined) this.#last = undefined;
  }

  #add(call: Call): void {
    if (this.#last === undefined) this.#first = call;
    else this.#last.later = call;
    this.#last = call;
  }
}
