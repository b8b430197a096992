import { checkInteger } from '../internal/arguments.js';
import { list } from '../internal/describe.js';
import { defineMethod } from '../internal/functions.js';
import { listOf } from '../internal/lists.js';
import type { Show } from '../internal/print.js';
import { MAX_WIDTH } from '../rows/width.js';
import type { Closing } from '../source/input.js';
import type { ReadEnd } from '../store/store.js';
import type { ColumnState } from './column-state.js';
import type { Side } from './column.js';
import { FEW, type Router } from './router.js';
import type { RowRouter } from './row-router.js';
import type { Split } from './split.js';

/** What the sync and the async side each supply. */
export interface SetSide extends Side {
  /** The key under which that side offers `dispose` to `using`. */
  readonly usingKey: symbol;
  readonly Unsized: new (set: ColumnSet<RowRouter>) => object;
  makeColumn(split: Split<Closing>, state: ColumnState, readEnd: ReadEnd): object;
}

class HandedOut {
  constructor(
    readonly column: object,
    readonly state: ColumnState,
    readonly readEnd: ReadEnd,
    /** The number of columns that were handed out before this one. */
    readonly order: number,
  ) {}
}

/**
 * The columns handed out for one split. Nothing that a column references leads back here, so
 * a column that the user drops together with this set is garbage.
 */
export class ColumnSet<R extends Router = Router> {
  private readonly byPosition = new Array<HandedOut | undefined>(FEW);
  /** The number of columns handed out so far. Only this class writes it. */
  count = 0;

  constructor(
    readonly split: Split<Closing, R>,
    readonly side: SetSide,
  ) {}

  all(): HandedOut[] {
    return this.byPosition.filter((entry) => entry !== undefined);
  }

  /** The column at a position that a user gave. */
  at(index: number): unknown {
    return this.column(checkInteger('index', index, 0, MAX_WIDTH - 1));
  }

  column(position: number): object {
    return (this.byPosition[position] ??= this.handOut(position)).column;
  }

  /** A real array of the first columns, with `dispose`. */
  array(width: number): object[] {
    const columns = listOf<object>();
    for (let i = 0; i < width; i++) columns.push(this.column(i));
    const dispose = (): Closing => this.dispose();
    defineMethod(columns, 'dispose', dispose);
    defineMethod(columns, this.side.usingKey, dispose);
    return columns;
  }

  /** Takes a column out of the set, after handing it out if that has not happened yet. */
  remove(position: number): HandedOut {
    const removed = this.byPosition[position] ?? this.handOut(position);
    this.byPosition[position] = undefined;
    return removed;
  }

  /** With `forgets`, the set also drops its columns, which frees their keys. */
  dispose(forgets = false): Closing {
    const readEnds = this.all().map(({ readEnd }) => readEnd);
    if (forgets) this.byPosition.length = 0;
    return this.split.dispose(readEnds);
  }

  private handOut(position: number): HandedOut {
    const state = this.split.handOut(position);
    const readEnd = state.store.takeReadEnd(state);
    const column = this.side.makeColumn(this.split, state, readEnd);
    return new HandedOut(column, state, readEnd, this.count++);
  }
}

/** Prints the columns that have been handed out, each after its label. */
export function printHandedOut(
  set: ColumnSet,
  show: Show,
  label: (state: ColumnState) => string,
): string {
  const all = set.all();
  const entry = ({ state, column }: HandedOut): string => `${label(state)} ${show(column)}`;
  return list('{}', all.length, (count) => all.slice(0, count).map(entry));
}
