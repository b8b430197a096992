import { disposalKey } from '../buffer/disposal.js';
import type { Pass } from '../buffer/pass.js';
import type { AsyncPump } from './pump.js';
import { Reads } from './reads.js';

export const ASYNC_DISPOSE = disposalKey('asyncDispose');

/** The async iterator of one pass. */
export class WaitingCursor implements AsyncIterator<unknown> {
  readonly #pump: AsyncPump;
  readonly #reads: Reads;

  constructor(pump: AsyncPump, pass: Pass) {
    this.#pump = pump;
    this.#reads = new Reads(pass);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<unknown>> {
    return this.#pump.read(this.#reads);
  }

  async return(): Promise<IteratorResult<unknown>> {
    this.#reads.pass.leave();
    await this.#pump.settle();
    return { value: undefined, done: true };
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  async toArray(): Promise<unknown[]> {
    const cells: unknown[] = [];
    try {
      for (let step = await this.next(); !step.done; step = await this.next()) {
        cells.push(step.value);
      }
    } catch (error) {
      this.#reads.pass.recover(error, cells);
      throw error;
    }
    return cells;
  }
}
