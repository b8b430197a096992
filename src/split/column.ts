import { badArgument, checkInteger } from '../arguments.js';
import { toCount } from '../cursor/helpers.js';
import { CONSUMERS, HELPERS } from '../cursor/methods.js';
import { defineMethods } from '../methods.js';
import { list, type Show } from '../print.js';
import type { Closing } from '../source/input.js';
import type { Cells, Reader } from '../store/store.js';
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
  /**
   * Gives `finish` the result of `read`, and runs `cleanUp` whatever happens. The async side awaits
   * that result, and rejects on any error.
   */
  after<T>(read: () => unknown, finish: (result: T) => unknown, cleanUp?: () => void): unknown;
}

/** What a column is on both sides: the holder of a store's reading end, which starts passes. */
export class BaseColumn {
  readonly #split: Split<Closing>;
  readonly #state: ColumnState;
  readonly #cells: Cells;
  readonly #side: Side;

  constructor(split: Split<Closing>, state: ColumnState, cells: Cells, side: Side) {
    this.#split = split;
    this.#state = state;
    this.#cells = cells;
    this.#side = side;
  }

  static print(this: void, column: BaseColumn, show: Show): string {
    const status = column.#split.current().statusOf(column.#state);
    const cells = column.#cells;
    const held = column.#state.status === Status.Open ? cells.count : 0;
    return `${list('[]', held, (count) => (held > 0 ? cells.peek(count).map(show) : []))} (${status})`;
  }

  static consume(this: void, column: BaseColumn, _: unknown, args: never[], name: string): unknown {
    return column.#consume(
      () => column.#pass(),
      (cursor) => call(cursor, name, args),
    );
  }

  values(): Cursor {
    return this.#side.makeCursor(this.#pass());
  }

  take(n: number): Cursor {
    return this.#side.makeCursor(this.#pass(undefined, checkInteger('n', n, 0)));
  }

  from(index: number): Cursor {
    this.#split.checkIndex('from', this.#state, index);
    return this.#side.makeCursor(this.#pass(index));
  }

  drop(n: number): unknown {
    if (!this.#split.router.settings.keepsAll) return call(this.values(), 'drop', [n]);
    return this.from(Math.min(toCount(n), Number.MAX_SAFE_INTEGER));
  }

  at(index: number): unknown {
    const start = (): ColumnPass => {
      this.#split.checkIndex('at', this.#state, index);
      return this.#pass(index, 1);
    };
    return this.#consume(
      start,
      (cursor) => cursor.next(),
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
      return this.#pass(undefined, n, this.#cells.startPeek?.(n));
    };
    return this.#consume(start, (cursor) => cursor.toArray());
  }

  dispose(): Closing {
    return this.#split.disposeColumn(this.#state, this.#cells);
  }

  #pass(start?: number, limit?: number, reader?: Reader): ColumnPass {
    return new ColumnPass(this.#split, this.#state, this.#cells, start, limit, reader);
  }

  /** Reads through a pass that the user never sees, and so could never leave. */
  #consume<T>(
    start: () => ColumnPass,
    read: (cursor: Cursor) => unknown,
    finish = (result: T): unknown => result,
  ): unknown {
    const side = this.#side;
    let pass: ColumnPass | undefined;
    return side.after(
      () => read(side.makeCursor((pass = start()))),
      finish,
      () => pass?.discard(),
    );
  }
}

const { map, filter, flatMap, chunks } = HELPERS;
defineMethods(BaseColumn.prototype, { map, filter, flatMap, chunks }, (column, _, args, name) =>
  call(column.values(), name, args),
);
defineMethods(BaseColumn.prototype, { ...CONSUMERS, toArray: undefined }, BaseColumn.consume);

function call(cursor: Cursor, method: string, args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(cursor, method) as () => unknown, cursor, args);
}
