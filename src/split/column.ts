import { checkInteger } from '../arguments.js';
import type { Callback } from '../helpers/rules.js';
import type { Reader } from '../store/store.js';
import { type ColumnState, Status } from './column-state.js';
import { list, type Show } from './print.js';
import type { Split } from './split.js';

interface Cursor<C> {
  map(fn: Callback): C;
  filter(test: Callback): C;
  drop(n: number): C;
  chunks(n: number): C;
  toArray(): unknown;
}

type CursorClass<C, S> = new (
  split: S,
  column: ColumnState,
  reader: Reader,
  start: number,
  stop?: number,
) => C;

/** What a column is on both sides: the holder of a store's reading end, which starts passes. */
export abstract class BaseColumn<C extends Cursor<C>, Done, S extends Split<Done>> {
  readonly #split: S;
  readonly #state: ColumnState;
  readonly #reader: Reader;

  constructor(split: S, state: ColumnState, reader: Reader) {
    this.#split = split;
    this.#state = state;
    this.#reader = reader;
  }

  protected static print<C extends Cursor<C>, Done, S extends Split<Done>>(
    this: void,
    column: BaseColumn<C, Done, S>,
    show: Show,
  ): string {
    const status = column.#split.statusOf(column.#state);
    const reader = column.#reader;
    const held = column.#state.status === Status.Open ? reader.available(0) : 0;
    return `${list('[]', held, (count) => reader.peek(0, count).map(show))} (${status})`;
  }

  protected abstract get Cursor(): CursorClass<C, S>;

  values(): C {
    return new this.Cursor(this.#split, this.#state, this.#reader, 0);
  }

  take(n: number): C {
    return new this.Cursor(this.#split, this.#state, this.#reader, 0, checkInteger('n', n, 0));
  }

  map(fn: Callback): C {
    return this.values().map(fn);
  }

  filter(test: Callback): C {
    return this.values().filter(test);
  }

  drop(n: number): C {
    return this.values().drop(n);
  }

  chunks(n: number): C {
    return this.values().chunks(n);
  }

  toArray(): unknown {
    return this.values().toArray();
  }

  dispose(): Done {
    this.#split.disposeColumn(this.#state);
    this.#reader.release();
    return this.#split.settle(this.#state);
  }

  /** The pass behind `at`. */
  protected from(index: number): C {
    this.#split.checkReplay('at');
    checkInteger('index', index, 0, Number.MAX_SAFE_INTEGER);
    return new this.Cursor(this.#split, this.#state, this.#reader, index);
  }
}
