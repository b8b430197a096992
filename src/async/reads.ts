import type { Pass } from '../buffer/pass.js';

interface Read {
  resolve(result: IteratorResult<unknown>): void;
  reject(error: unknown): void;
  next: Read | undefined;
}

/** The `next()` calls on one iterator that wait for an answer, in call order. */
export class Reads {
  #first: Read | undefined;
  #last: Read | undefined;

  constructor(readonly pass: Pass) {}

  get waiting(): boolean {
    return this.#first !== undefined;
  }

  add(): Promise<IteratorResult<unknown>> {
    return new Promise((resolve, reject) => {
      const read: Read = { resolve, reject, next: undefined };
      if (this.#last === undefined) this.#first = read;
      else this.#last.next = read;
      this.#last = read;
    });
  }

  /** Takes out the oldest call, to be answered. */
  shift(): Read {
    const read = this.#first!;
    this.#first = read.next;
    if (read.next === undefined) this.#last = undefined;
    return read;
  }
}
