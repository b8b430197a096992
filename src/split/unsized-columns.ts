import type { Show } from '../internal/print.js';
import { withNames } from '../rows/names.js';
import { type ColumnSet, printHandedOut } from './column-set.js';
import { Status } from './column-state.js';
import type { RowRouter } from './row-router.js';

/** More columns than any destructuring has. Code that iterates this far is a loop or a spread. */
const MOST_DESTRUCTURED = 1024;

/** The columns of a source whose width is not stated. */
export class UnsizedColumns {
  readonly #set: ColumnSet<RowRouter>;

  constructor(set: ColumnSet<RowRouter>) {
    this.#set = set;
  }

  /** Answers `columns[i]`, and refuses what needs the number of columns. */
  static lookUp(this: void, target: object, key: string | symbol, self: object): unknown {
    if (typeof key === 'symbol' || key in target || !(#set in self)) {
      return Reflect.get(target, key, self);
    }
    if (/^\d+$/.test(key)) return self.#set.at(+key);
    if (key === 'length') refuseCount();
    // An array method throws when it is called and not when it is looked up, as loggers look them up.
    return key in [] ? refuseCount : undefined;
  }

  /** Shows the columns that have been handed out. */
  static print(this: void, columns: UnsizedColumns, show: Show): string {
    return printHandedOut(columns.#set, show, ({ position }) => `${position}:`);
  }

  dispose(): unknown {
    return this.#set.dispose();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return new Pattern(this.#set);
  }
}

// The proxy is the last prototype, so destructuring never reaches it and stays fast.
Object.setPrototypeOf(UnsizedColumns.prototype, new Proxy({}, { get: UnsizedColumns.lookUp }));

/** A real array of the columns where the width was stated, else an open-ended stand-in. */
export function rowColumns(set: ColumnSet<RowRouter>): unknown {
  const { statedBy, width, keys } = set.split.router.shape;
  return statedBy ? withNames(set.array(width), keys) : new set.side.Unsized(set);
}

/** The iterator behind one destructuring. If it turns out to be a spread, it takes its columns back. */
class Pattern implements Iterator<unknown> {
  readonly #set: ColumnSet<RowRouter>;
  /** The number of columns that had been handed out before this iterator was made. */
  readonly #before: number;
  #position = 0;

  constructor(set: ColumnSet<RowRouter>) {
    this.#set = set;
    this.#before = set.count;
  }

  next(): IteratorResult<unknown> {
    if (this.#position < MOST_DESTRUCTURED) return new Step(this.#set, this.#position++);
    const error = countError();
    for (const entry of this.#set.all()) {
      const { status } = entry.state;
      if (entry.order < this.#before || status === Status.Disposed || status === Status.Closed)
        continue;
      this.#set.split.router.undoHandOut(entry.state, error);
      void this.#set.split.undoHandOut(this.#set.remove(entry.state.position).readEnd);
    }
    throw error;
  }
}

/** Hands out its column only when `value` is read. V8 does not read it for the hole in `[, b]`. */
class Step {
  readonly done = false;
  readonly #set: ColumnSet<RowRouter>;
  readonly #position: number;

  constructor(set: ColumnSet<RowRouter>, position: number) {
    this.#set = set;
    this.#position = position;
  }

  get value(): unknown {
    return this.#set.column(this.#position);
  }
}

function countError(): TypeError {
  return new TypeError(
    'The number of columns is not stated, so they cannot be counted, looped over, spread or put in ' +
      'a rest element. Pass width, or take each column by its position.',
  );
}

function refuseCount(): never {
  throw countError();
}
