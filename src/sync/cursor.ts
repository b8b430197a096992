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
    const found = pass.ready() || this.#pump.advance(pass);
    // With one object literal, V8 can do without the object in a caller's loop.
    return { value: found ? pass.read() : undefined, done: !found };
  }

  return(): IteratorResult<unknown> {
    this.#pass.leave();
    this.#pump.settle();
    return { value: undefined, done: true };
  }

  toArray(): unknown[] {
    const pass = this.#pass;
    const cells: unknown[] = [];
    try {
      while (pass.ready() || this.#pump.advance(pass)) cells.push(pass.read());
    } catch (error) {
      pass.recover(error, cells);
      throw error;
    }
    return cells;
  }
}
