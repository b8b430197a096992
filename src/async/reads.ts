import type { Pass } from '../buffer/pass.js';

type Answer = IteratorResult<unknown> | Promise<never>;
type Resolve = (answer: Answer) => void;

/** The `next()` calls on one iterator that wait for an answer, in call order. */
export class Reads {
  /** The oldest call. Nearly always it is the only one, and then no list is touched. */
  #first: Resolve | undefined;
  #later: Resolve[] = [];
  #laterAnswered = 0;

  constructor(readonly pass: Pass) {}

  get waiting(): boolean {
    return this.#first !== undefined;
  }

  add(): Promise<IteratorResult<unknown>> {
    return new Promise(this.#enqueue);
  }

  /** Answers the oldest call. */
  answer(answer: Answer): void {
    this.#first!(answer);
    this.#first = this.#later.length > 0 ? this.#shiftLater() : undefined;
  }

  readonly #enqueue = (resolve: Resolve): void => {
    if (this.#first === undefined) this.#first = resolve;
    else this.#later.push(resolve);
  };

  /** `Array.prototype.shift` would move a long list on every call. */
  #shiftLater(): Resolve {
    const resolve = this.#later[this.#laterAnswered++];
    if (this.#laterAnswered * 2 >= this.#later.length) {
      this.#later = this.#later.slice(this.#laterAnswered);
      this.#laterAnswered = 0;
    }
    return resolve;
  }
}
