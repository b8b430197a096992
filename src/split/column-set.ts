import { checkInteger, MAX_WIDTH } from '../arguments.js';
import { defineMethod } from '../disposal.js';
import type { Reader } from '../store/store.js';
import type { ColumnState } from './column-state.js';
import type { Split } from './split.js';

/**
 * The columns handed out for one split. Nothing that a column references leads back here, so
 * a column that the user drops together with this set is garbage.
 */
export abstract class ColumnSet<Done = unknown, S extends Split<Done> = Split<Done>> {
  /** Both by position. */
  readonly #columns: (object | undefined)[] = [];
  readonly #readers: (Reader | undefined)[] = [];

  constructor(readonly split: S) {}

  /** The key under which this side offers `dispose` to `using`. */
  protected abstract get usingKey(): symbol;

  protected abstract makeColumn(state: ColumnState, reader: Reader): object;

  has(position: number): boolean {
    return this.#columns[position] !== undefined;
  }

  /** The columns handed out so far, with their positions. */
  entries(): [number, object][] {
    return this.#columns.flatMap((column, position) => (column ? [[position, column]] : []));
  }

  /** The column at a position that a user gave. */
  at(index: number): unknown {
    return this.column(checkInteger('index', index, 0, MAX_WIDTH - 1));
  }

  column(position: number): object {
    return (this.#columns[position] ??= this.#handOut(position));
  }

  /** A real array of the first columns, with `dispose`. */
  array(width: number): object[] {
    const columns: object[] = [];
    for (let i = 0; i < width; i++) columns.push(this.column(i));
    const dispose = (): Done => this.dispose();
    defineMethod(columns, 'dispose', dispose);
    defineMethod(columns, this.usingKey, dispose);
    return columns;
  }

  /** Acts as if a column had not been asked for. */
  forget(column: ColumnState): void {
    const { position } = column;
    this.#readers[position]?.release();
    this.#columns[position] = this.#readers[position] = undefined;
    this.split.takeBack();
    this.split.settle(column);
  }

  dispose(): Done {
    this.split.dispose();
    for (const reader of this.#readers) reader?.release();
    return this.split.settle();
  }

  #handOut(position: number): object {
    const state = this.split.handOut(position);
    return this.makeColumn(state, (this.#readers[position] = state.store.open()));
  }
}
