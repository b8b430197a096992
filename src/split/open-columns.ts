import { withNames } from '../rows/names.js';
import type { ColumnSet } from './column-set.js';
import { Status } from './column-state.js';
import { list, type Show } from './print.js';
import type { RowDealer } from './row-dealer.js';

/** More columns than a pattern would name. Whatever iterates this far is looking for the end. */
const MOST_DESTRUCTURED = 1024;

/** The columns of a source whose width is not known. */
export abstract class OpenColumns {
  readonly #set: ColumnSet;
  readonly #dealer: RowDealer;

  static {
    // A proxy at the end of the prototype chain answers `columns[i]`, and leaves destructuring
    // as fast as on a plain object.
    const get = (target: object, key: string | symbol, self: object): unknown => {
      if (typeof key === 'symbol' || key in target || !(#set in self)) {
        return Reflect.get(target, key, self);
      }
      if (/^\d+$/.test(key)) return self.#set.at(+key);
      if (key === 'length') refuseCount();
      // Failing on the call, not on the look-up, lets loggers probe for methods.
      return key in [] ? refuseCount : undefined;
    };
    Object.setPrototypeOf(this.prototype, new Proxy({}, { get }));
  }

  constructor(set: ColumnSet, dealer: RowDealer) {
    this.#set = set;
    this.#dealer = dealer;
  }

  /** Shows the columns that have been handed out. */
  protected static print(this: void, columns: OpenColumns, show: Show): string {
    const entries = columns.#set.entries();
    const first = (count: number): string[] =>
      entries.slice(0, count).map(([position, column]) => `${position}: ${show(column)}`);
    return list('{}', entries.length, first);
  }

  dispose(): unknown {
    return this.#set.dispose();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return new Pattern(this.#set, this.#dealer);
  }
}

/** A real array of the columns where the width was stated, else an open-ended stand-in. */
export function rowColumns(
  set: ColumnSet,
  dealer: RowDealer,
  Open: new (set: ColumnSet, dealer: RowDealer) => OpenColumns,
): unknown {
  const { stated, width, keys } = dealer.shape;
  return stated ? withNames(set.array(width!), keys) : new Open(set, dealer);
}

/** The iterator behind one destructuring. If that turns out to be a spread, it is undone. */
class Pattern implements Iterator<unknown> {
  readonly #set: ColumnSet;
  readonly #dealer: RowDealer;
  /** The positions that nobody had asked for before. */
  readonly #fresh: number[] = [];
  #position = 0;

  constructor(set: ColumnSet, dealer: RowDealer) {
    this.#set = set;
    this.#dealer = dealer;
  }

  next(): IteratorResult<unknown> {
    if (this.#position < MOST_DESTRUCTURED) return new Step(this, this.#position++);
    const error = countError();
    for (const position of this.#fresh.splice(0)) {
      const column = this.#dealer.columns[position]!;
      if (column.status === Status.Disposed || column.status === Status.Closed) continue;
      this.#dealer.takeBack(column, error);
      this.#set.forget(column);
    }
    throw error;
  }

  handOut(position: number): unknown {
    const isFresh = !this.#set.has(position);
    const column = this.#set.column(position);
    if (isFresh) this.#fresh.push(position);
    return column;
  }
}

/** Hands out its column only when `value` is read, which V8 skips for a hole in a pattern. */
class Step {
  readonly done = false;
  readonly #pattern: Pattern;
  readonly #position: number;

  constructor(pattern: Pattern, position: number) {
    this.#pattern = pattern;
    this.#position = position;
  }

  get value(): unknown {
    return this.#pattern.handOut(this.#position);
  }
}

function countError(): TypeError {
  return new TypeError('The number of columns is not known. Pass width, or destructure them.');
}

function refuseCount(): never {
  throw countError();
}
