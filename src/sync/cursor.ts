import type { Pass } from '../buffer/pass.js';
import type { Pump } from './pump.js';

/** The iterator of one pass. */
export class SyncCursor implements Iterator<unknown> {
  readonly #pump: Pump;
  readonly #pass: Pass;

  static {
    // Where [Symbol.iterator] and any native helpers live, even without a global Iterator.
    const iteratorPrototype: unknown = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    Object.setPrototypeOf(this.prototype, iteratorPrototype as object);
  }

  constructor(pump: Pump, pass: Pass) {
    this.#pump = pump;
    this.#pass = pass;
  }

  next(): IteratorResult<unknown> {
    const pass = this.#pass;
    let ahead = pass.ahead();
    // `advance` would do, but reading in step is much faster with a short cut to the next row.
    if (ahead === 0) {
      this.#pump.pull();
      ahead = pass.ahead();
    }
    const done = ahead <= 0 && !this.#pump.advance(pass);
    // With one object literal, V8 can do without the object in a caller's loop.
    return { value: done ? undefined : pass.read(), done };
  }

  return(): IteratorResult<unknown> {
    this.#pass.leave();
    this.#pump.settle();
    return { value: undefined, done: true };
  }

  toArray(): unknown[] {
    const cells: unknown[] = [];
    try {
      for (let step; !(step = this.next()).done;) cells.push(step.value);
    } catch (error) {
      this.#pass.recover(error, cells);
      throw error;
    }
    return cells;
  }
}
