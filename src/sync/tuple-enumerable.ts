import { checkOptions } from '../arguments.js';
import { ColumnSet } from '../buffer/column-set.js';
import { type Disposes, enableUsing } from '../buffer/disposal.js';
import { UNZIP_OPTIONS } from '../buffer/options.js';
import { RowBuffer } from '../buffer/row-buffer.js';
import type { Arrays, CellIn, Cells, Ragged, Row } from '../buffer/row-types.js';
import { Shape } from '../buffer/shape.js';
import { BufferStatus } from '../buffer/status.js';
import { passToEnd, toArrays } from '../buffer/to-arrays.js';
import type { Source } from '../source/upstream.js';
import { DISPOSE } from './column.js';
import { Pump } from './pump.js';
import type { Column, Columns, UnzipLazyOptions } from './types.js';

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged interface must repeat them
export interface TupleEnumerable<R, G, W> extends Disposes {}

/**
 * The buffer over one source of rows, for when you want its figures as well as its columns.
 *
 * @example
 * using rows = new TupleEnumerable([[1, 'a'], [2, 'b']]);
 * console.log(rows.column(1).at(0), rows.pulled); // => a 1
 */
export class TupleEnumerable<
  R extends Row,
  G extends Ragged = 'throw',
  W extends number = number,
> extends BufferStatus {
  readonly #pump: Pump;
  readonly #set: ColumnSet<void>;

  static {
    enableUsing(this.prototype, DISPOSE);
  }

  constructor(source: Source<R>, options?: UnzipLazyOptions<G, W>) {
    const checked = checkOptions(UNZIP_OPTIONS, options);
    const buffer = new RowBuffer(new Shape(undefined, checked), checked);
    super(() => buffer);
    this.#pump = new Pump(buffer, source, 'AsyncTupleEnumerable');
    this.#set = new ColumnSet(this.#pump);
  }

  /** The column at a position from 0; the same object each time. */
  column<I extends number>(index: I): Column<CellIn<Cells<R, G, W>, I>> {
    return this.#set.column(index) as never;
  }

  /** All columns, as `unzipLazy` gives them. */
  columns(): Columns<Cells<R, G, W>> {
    return this.#set.columns() as never;
  }

  /** Reads to the end and copies each column into an array. Needs replay. */
  toArrays(): Arrays<Cells<R, G, W>, W> {
    this.#pump.advance(passToEnd(this.#pump.buffer));
    return toArrays(this.#pump.buffer) as never;
  }

  /** Closes the source and lets go of every buffered value. */
  dispose(): void {
    this.#set.dispose();
  }
}
