import { CAN_REPEAT, type Repeatable } from './repeat.js';
import { abandonAll, closeAll, SyncInput, type Source } from './source.js';

/**
 * An iterator computed from other sources, which it closes however it stops. A generator would
 * not do: one that is left before its first `next()` runs no clean-up.
 */
export class Derived<T> implements IterableIterator<T>, Repeatable {
  readonly #inputs: SyncInput<unknown>[] = [];
  #step: (() => T) | undefined;

  /** `start` opens the first inputs and returns the function that computes each item. */
  constructor(
    private readonly twin: string,
    start: (self: Derived<T>) => () => T,
  ) {
    this.#step = this.#guard(() => start(this));
  }

  open<U>(source: Source<U>): SyncInput<U> {
    const inputs = this.#inputs;
    if (inputs.at(-1)?.open === false) inputs.pop();
    const input = new SyncInput(source, this.twin);
    inputs.push(input);
    return input;
  }

  /** What a step returns when there is no further item. */
  end(): T {
    return this.return().value as T;
  }

  next(): IteratorResult<T, undefined> {
    const value = this.#step && this.#guard(this.#step);
    return { value, done: this.#step === undefined } as IteratorResult<T, undefined>;
  }

  /** Closes every input, the latest first, and then throws the first error, if there was one. */
  return(): IteratorReturnResult<undefined> {
    this.#step = undefined;
    closeAll(this.#inputs);
    return { value: undefined, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }

  [CAN_REPEAT](): boolean {
    return this.#step !== undefined;
  }

  #guard<R>(action: () => R): R {
    try {
      return action();
    } catch (error) {
      if (this.#inputs.some((input) => input.refusedWith(error))) throw error;
      this.#step = undefined;
      abandonAll(this.#inputs);
      throw error;
    }
  }
}
