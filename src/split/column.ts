import { checkInteger } from '../arguments.js';
import { HELPERS } from '../cursor/helpers.js';
import { defineMethods } from '../methods.js';
import { list, type Show } from '../print.js';
import type { Closing } from '../source/input.js';
import type { Reader } from '../store/store.js';
import { ColumnPass } from './column-pass.js';
import { type ColumnState, Status } from './column-state.js';
import type { Split } from './split.js';

export interface Cursor {
  next(): unknown;
  toArray(): unknown;
}

/** What a column needs from the sync or the async side. */
export interface Side {
  makeCursor(pass: ColumnPass): Cursor;
  /** Gives `finish` the result of `read`. The async side awaits that, and rejects on any error. */
  after<T>(read: () => unknown, finish: (result: T) => unknown): unknown;
}

/** What a column is on both sides: the holder of a store's reading end, which starts passes. */
export class BaseColumn {
  readonly #split: Split<Closing>;
  readonly #state: ColumnState;
  readonly #reader: Reader;
  readonly #side: Side;

  constructor(split: Split<Closing>, state: ColumnState, reader: Reader, side: Side) {
    this.#split = split;
    this.#state = state;
    this.#reader = reader;
    this.#side = side;
  }

  static print(this: void, column: BaseColumn, show: Show): string {
    const status = column.#split.current().statusOf(column.#state);
    const reader = column.#reader;
    const held = column.#state.status === Status.Open ? reader.available(0) : 0;
    return `${list('[]', held, (count) => reader.peek(0, count).map(show))} (${status})`;
  }

  values(): Cursor {
    return this.#cursor(0);
  }

  take(n: number): Cursor {
    return this.#cursor(0, checkInteger('n', n, 0));
  }

  toArray(): unknown {
    return this.values().toArray();
  }

  at(index: number): unknown {
    const read = (): unknown => {
      this.#split.checkReplay('at');
      return this.#cursor(checkInteger('index', index, 0, Number.MAX_SAFE_INTEGER)).next();
    };
    return this.#side.after(read, (step: { value: unknown }) => step.value);
  }

  dispose(): Closing {
    return this.#split.disposeColumn(this.#state, this.#reader);
  }

  #cursor(start: number, stop?: number): Cursor {
    const pass = new ColumnPass(this.#split, this.#state, this.#reader, start, stop);
    return this.#side.makeCursor(pass);
  }
}

// `column.x(...)` is `column.values().x(...)`, unless the column has an `x` of its own.
const borrowed = Object.keys(HELPERS).filter((name) => !(name in BaseColumn.prototype));
defineMethods(
  BaseColumn.prototype,
  Object.fromEntries(borrowed.map((name) => [name, name])),
  (column, name, args) => {
    const cursor = column.values();
    return Reflect.apply(Reflect.get(cursor, name) as () => unknown, cursor, args) as unknown;
  },
);
