import { checkInteger, MAX_WIDTH } from '../arguments.js';
import { defineMethod } from './disposal.js';
import type { Outlet } from './outlet.js';
import { type Lane, type RowBuffer, State } from './row-buffer.js';

/** What the sync and the async side each supply. `D` is what their `dispose` returns. */
export interface Driver<D> {
  readonly buffer: RowBuffer;
  /** The key under which columns offer `dispose` to `using`. */
  readonly usingKey: symbol;
  makeOutlet(column: number, lane: Lane): Outlet;
  makeColumn(outlet: Outlet): object;
  makeOpenColumns(set: ColumnSet<D>): object;
  /** Acts on a column or the buffer having been closed or disposed. */
  settle(): D;
}

/**
 * The columns handed out for one buffer. Nothing that a column references leads back here, so
 * a column that the user drops together with this set is garbage.
 */
export class ColumnSet<D> {
  readonly #driver: Driver<D>;
  readonly #columns: object[] = [];
  readonly #outlets: Outlet[] = [];

  constructor(driver: Driver<D>) {
    this.#driver = driver;
  }

  column(index: number): unknown {
    return (this.#columns[checkInteger('index', index, 0, MAX_WIDTH - 1)] ??= this.#handOut(index));
  }

  /** A real array of the columns where the width was stated, else an open-ended stand-in. */
  columns(): unknown {
    const { shape } = this.#driver.buffer;
    return shape.stated ? this.array(shape.width) : this.#driver.makeOpenColumns(this);
  }

  array(width: number): unknown {
    const columns: unknown[] = [];
    for (let i = 0; i < width; i++) columns.push(this.column(i));
    const dispose = (): D => this.dispose();
    defineMethod(columns, 'dispose', dispose);
    defineMethod(columns, this.#driver.usingKey, dispose);
    return columns;
  }

  dispose(): D {
    this.#driver.buffer.dispose();
    for (const outlet of this.#outlets) outlet.dispose();
    return this.#driver.settle();
  }

  #handOut(index: number): object {
    const { buffer } = this.#driver;
    if (
      !buffer.replay &&
      (buffer.pulled || buffer.pulling || buffer.state !== State.Open) &&
      buffer.state !== State.Disposed
    ) {
      throw new TypeError(
        `Column ${index} is not stored: with replay: false, ` +
          'ask for it before the first pull, or pass width.',
      );
    }
    const outlet = this.#driver.makeOutlet(index, buffer.openLane(index)!);
    buffer.holders++;
    this.#outlets.push(outlet);
    return this.#driver.makeColumn(outlet);
  }
}
