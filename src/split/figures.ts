import type { Split } from './split.js';

/** The read-only figures of a `TupleEnumerable` and its async twin. */
export abstract class Figures {
  readonly #split: () => Split<unknown>;

  protected constructor(split: () => Split<unknown>) {
    this.#split = split;
  }

  /** The rows taken from the source so far. */
  get pulled(): number {
    return this.#split().pulled;
  }

  /** The rows held now. */
  get buffered(): number {
    return this.#split().buffered;
  }

  /** Whether the source has ended, failed or been closed. */
  get done(): boolean {
    return this.#split().done;
  }

  /** Whether the whole buffer has been disposed. */
  get disposed(): boolean {
    return this.#split().disposed;
  }
}
