import { checkOptions } from '../arguments.js';
import { ColumnSet } from '../buffer/column-set.js';
import { type DisposesAsync, enableUsing } from '../buffer/disposal.js';
import { UNZIP_OPTIONS } from '../buffer/options.js';
import { RowBuffer } from '../buffer/row-buffer.js';
import type { Arrays, CellIn, Cells, Ragged, Row } from '../buffer/row-types.js';
import { Shape } from '../buffer/shape.js';
import { BufferStatus } from '../buffer/status.js';
import { passToEnd, toArrays } from '../buffer/to-arrays.js';
import type { AsyncSource } from '../source/async-upstream.js';
import { ASYNC_DISPOSE } from './cursor.js';
import { ASYNC_OPTIONS, AsyncPump } from './pump.js';
import { Reads } from './reads.js';
import type { AsyncColumn, AsyncColumns, UnzipLazyAsyncOptions } from './types.js';

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged interface must repeat them
export interface AsyncTupleEnumerable<R, G, W> extends DisposesAsync {}

/**
 * The async twin of `TupleEnumerable`.
 *
 * @example
 * await using rows = new AsyncTupleEnumerable([[1, 'a'], [2, 'b']]);
 * console.log(await rows.column(1).at(0), rows.pulled); // => a 1
 */
export class AsyncTupleEnumerable<
  R extends Row,
  G extends Ragged = 'throw',
  W extends number = number,
> extends BufferStatus {
  readonly #pump: AsyncPump;
  readonly #set: ColumnSet<Promise<void>>;

  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
  }

  constructor(source: AsyncSource<R>, options?: UnzipLazyAsyncOptions<G, W>) {
    const checked = checkOptions([...UNZIP_OPTIONS, ...ASYNC_OPTIONS], options);
    const buffer = new RowBuffer(new Shape(undefined, checked), checked);
    const pump = new AsyncPump(buffer, source, checked);
    super(() => {
      pump.heedSignal();
      return buffer;
    });
    this.#pump = pump;
    this.#set = new ColumnSet(pump);
  }

  /** The column at a position from 0; the same object each time. */
  column<I extends number>(index: I): AsyncColumn<CellIn<Cells<R, G, W>, I>> {
    return this.#set.column(index) as never;
  }

  /** All columns, as `unzipLazyAsync` gives them. */
  columns(): AsyncColumns<Cells<R, G, W>> {
    return this.#set.columns() as never;
  }

  /** Reads to the end and copies each column into an array. Needs replay. */
  async toArrays(): Promise<Arrays<Cells<R, G, W>, W>> {
    await this.#pump.read(new Reads(passToEnd(this.#pump.buffer)));
    return toArrays(this.#pump.buffer) as never;
  }

  /** Rejects waiting reads, closes the source and lets go of every buffered value. */
  dispose(): Promise<void> {
    return this.#set.dispose();
  }
}
