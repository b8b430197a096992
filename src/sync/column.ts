import { checkInteger } from '../arguments.js';
import { DISPOSE, enableUsing } from '../disposal.js';
import type { ColumnState } from '../split/column-state.js';
import { checkIndex } from '../split/reads.js';
import type { Reader } from '../store/store.js';
import { ColumnCursor } from './column-cursor.js';
import type { SyncCursor } from './cursor.js';
import type { SyncSplit } from './split.js';

export class SyncColumn {
  readonly #split: SyncSplit;
  readonly #state: ColumnState;
  readonly #reader: Reader;

  static {
    enableUsing(this.prototype, DISPOSE);
  }

  constructor(split: SyncSplit, state: ColumnState, reader: Reader) {
    this.#split = split;
    this.#state = state;
    this.#reader = reader;
  }

  [Symbol.iterator](): SyncCursor {
    return this.values();
  }

  values(): SyncCursor {
    return new ColumnCursor(this.#split, this.#state, this.#reader, 0);
  }

  take(n: number): SyncCursor {
    return new ColumnCursor(this.#split, this.#state, this.#reader, 0, checkInteger('n', n, 0));
  }

  toArray(): unknown[] {
    return this.values().toArray();
  }

  at(index: number): unknown {
    const position = checkIndex(this.#split, index);
    return new ColumnCursor(this.#split, this.#state, this.#reader, position).next().value;
  }

  dispose(): void {
    this.#split.disposeColumn(this.#state);
    this.#reader.release();
    this.#split.settle();
  }
}
