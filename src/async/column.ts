import { checkInteger } from '../arguments.js';
import { ASYNC_DISPOSE, enableUsing } from '../disposal.js';
import type { ColumnState } from '../split/column-state.js';
import { checkIndex } from '../split/reads.js';
import type { Reader } from '../store/store.js';
import { AsyncColumnCursor } from './column-cursor.js';
import type { WaitingCursor } from './cursor.js';
import type { AsyncSplit } from './split.js';

export class WaitingColumn {
  readonly #split: AsyncSplit;
  readonly #state: ColumnState;
  readonly #reader: Reader;

  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
  }

  constructor(split: AsyncSplit, state: ColumnState, reader: Reader) {
    this.#split = split;
    this.#state = state;
    this.#reader = reader;
  }

  [Symbol.asyncIterator](): WaitingCursor {
    return this.values();
  }

  values(): WaitingCursor {
    return this.#pass(0);
  }

  take(n: number): WaitingCursor {
    return this.#pass(0, checkInteger('n', n, 0));
  }

  toArray(): Promise<unknown[]> {
    return this.values().toArray();
  }

  async at(index: number): Promise<unknown> {
    return (await this.#pass(checkIndex(this.#split, index)).next()).value;
  }

  dispose(): Promise<void> {
    this.#split.disposeColumn(this.#state);
    this.#reader.release();
    return this.#split.settle(this.#state);
  }

  #pass(start: number, stop?: number): WaitingCursor {
    return new AsyncColumnCursor(this.#split, this.#state, this.#reader, start, stop);
  }
}
