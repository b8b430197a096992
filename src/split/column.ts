import type { Reducer } from '../cursor/consumers.js';
import { toCount } from '../cursor/helper-rules.js';
import { badArgument, type Callback, checkInteger } from '../internal/arguments.js';
import { list } from '../internal/describe.js';
import { defineMethod } from '../internal/functions.js';
import type { Show } from '../internal/print.js';
import type { Closing } from '../source/input.js';
import { VALUES_METHOD } from '../source/source.js';
import { mustBeLeft, type ReadEnd, type Reader } from '../store/store.js';
import { ColumnPass } from './column-pass.js';
import { type ColumnState, Status } from './column-state.js';
import type { Split } from './split.js';

/** What a column needs from a cursor of either side. */
export interface AnyCursor {
  next(): unknown;
  return(): unknown;
  map(fn: Callback): AnyCursor;
  filter(test: Callback): AnyCursor;
  takeWhile(test: Callback): AnyCursor;
  flatMap(fn: Callback): AnyCursor;
  drop(n: number): AnyCursor;
  chunks(n: number): AnyCursor;
  toArray(): unknown;
  reduce(fn: Reducer, ...initial: unknown[]): unknown;
  forEach(fn: Callback): unknown;
  some(test: Callback): unknown;
  every(test: Callback): unknown;
  find(test: Callback): unknown;
}

/** What a column needs from the sync or the async side. */
export interface Side {
  makeCursor(pass: ColumnPass): AnyCursor;
  /**
   * Gives `finish` the result of `read`, and runs `cleanUp` whatever happens. The async side awaits
   * that result, and rejects on any error.
   */
  after<T>(read: () => unknown, finish: (result: T) => unknown, cleanUp?: () => void): unknown;
}

/**
 * What a column is on both sides: it holds the read end of a store, and starts passes over it. Its
 * public types are `Column` and `AsyncColumn`.
 */
export class BaseColumn {
  readonly #split: Split<Closing>;
  readonly #state: ColumnState;
  readonly #readEnd: ReadEnd;
  readonly #side: Side;

  constructor(split: Split<Closing>, state: ColumnState, readEnd: ReadEnd, side: Side) {
    this.#split = split;
    this.#state = state;
    this.#readEnd = readEnd;
    this.#side = side;
  }

  static print(this: void, column: BaseColumn, show: Show): string {
    const status = column.#split.statusOf(column.#state);
    const readEnd = column.#readEnd;
    const isOpen = column.#state.status === Status.Open && !column.#split.disposed;
    const held = isOpen ? readEnd.count : 0;
    return `${list('[]', held, (count) => (held > 0 ? readEnd.peek(count).map(show) : []))} (${status})`;
  }

  /** Makes the columns of one side iterable, with `Symbol.iterator` or `Symbol.asyncIterator`. */
  static makeIterable(prototype: BaseColumn, key: symbol): void {
    function values(this: BaseColumn): AnyCursor {
      return this.#side.makeCursor(this.#pass().markAsLoop());
    }
    defineMethod(values, VALUES_METHOD, Reflect.get(prototype, 'values'));
    defineMethod(prototype, key, values);
  }

  values(): AnyCursor {
    return this.#side.makeCursor(this.#pass());
  }

  take(n: number): AnyCursor {
    return this.#side.makeCursor(this.#pass(undefined, checkInteger('n', n, 0)));
  }

  from(index: number): AnyCursor {
    this.#split.checkIndex('from', this.#state, index);
    return this.#side.makeCursor(this.#pass(index));
  }

  drop(n: number): AnyCursor {
    if (!this.#split.router.settings.keepsAll) return this.values().drop(n);
    return this.from(Math.min(toCount(n), Number.MAX_SAFE_INTEGER));
  }

  at(index: number): unknown {
    const start = (): ColumnPass => {
      this.#split.checkIndex('at', this.#state, index);
      return this.#pass(index, 1);
    };
    return this.#consume(
      (cursor) => cursor.next(),
      start,
      (step: { value: unknown }) => step.value,
    );
  }

  peek(n: number): unknown {
    const start = (): ColumnPass => {
      const { cap, window } = this.#split.router.settings;
      if (checkInteger('n', n, 0) > Math.min(cap, window)) {
        const limit = n > window ? `replay (${window})` : `maxBuffered (${cap})`;
        throw badArgument('n', `at most ${limit}, since the cells stay buffered`, n, RangeError);
      }
      const readEnd = this.#readEnd;
      return this.#pass(
        undefined,
        n,
        readEnd.kind === 'read-once' ? readEnd.startPeek(n) : undefined,
      );
    };
    return this.#consume((cursor) => cursor.toArray(), start);
  }

  map(fn: Callback): AnyCursor {
    return this.values().map(fn);
  }

  filter(test: Callback): AnyCursor {
    return this.values().filter(test);
  }

  takeWhile(test: Callback): AnyCursor {
    return this.values().takeWhile(test);
  }

  flatMap(fn: Callback): AnyCursor {
    return this.values().flatMap(fn);
  }

  chunks(n: number): AnyCursor {
    return this.values().chunks(n);
  }

  toArray(): unknown {
    return this.#consume((cursor) => cursor.toArray());
  }

  /** An `initial` of `undefined` is not the same as none, so it is passed on as a list. */
  reduce(fn: Reducer, ...initial: unknown[]): unknown {
    return this.#consume((cursor) => cursor.reduce(fn, ...initial));
  }

  forEach(fn: Callback): unknown {
    return this.#consume((cursor) => cursor.forEach(fn));
  }

  some(test: Callback): unknown {
    return this.#consume((cursor) => cursor.some(test));
  }

  every(test: Callback): unknown {
    return this.#consume((cursor) => cursor.every(test));
  }

  find(test: Callback): unknown {
    return this.#consume((cursor) => cursor.find(test));
  }

  dispose(): Closing {
    return this.#split.disposeColumn(this.#state, this.#readEnd);
  }

  #pass(start?: number, limit?: number, reader?: Reader): ColumnPass {
    return new ColumnPass(this.#split, this.#state, this.#readEnd, start, limit, reader);
  }

  /** Reads through a new pass. Leaves it if it could hold others up, since the user cannot. */
  #consume<T>(
    read: (cursor: AnyCursor) => unknown,
    start = (): ColumnPass => this.#pass(),
    finish = (result: T): unknown => result,
  ): unknown {
    const side = this.#side;
    let pass: ColumnPass | undefined;
    let cursor: AnyCursor | undefined;
    return side.after(
      () => read((cursor = side.makeCursor((pass = start())))),
      finish,
      () => pass && mustBeLeft(pass.reader) && cursor!.return(),
    );
  }
}
