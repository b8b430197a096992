import { ASYNC_DISPOSE, type DisposesAsync, enableUsing } from '../disposal.js';
import type { CellIn, Cells, Ragged, Row } from '../rows/types.js';
import type { Unzipped } from '../rows/unzipped.js';
import type { AsyncSource } from '../source/async-input.js';
import { BaseEnumerable, printStats } from '../split/enumerable.js';
import { UNZIP_OPTIONS } from '../split/options.js';
import { printAs } from '../print.js';
import { routeRows } from '../split/row-router.js';
import { splitAsync } from './columns.js';
import type { AsyncColumn, AsyncColumns, UnzipLazyAsyncOptions } from './types.js';

export interface AsyncTupleEnumerable<R, G, W> extends DisposesAsync {
  /** The column at a position from 0; the same object each time. */
  column<I extends number>(index: I): AsyncColumn<CellIn<Cells<R, G, W>, I>>;
  /** All columns, as `unzipLazyAsync` gives them. */
  columns(): AsyncColumns<Cells<R, G, W>>;
  /** Reads to the end and copies each column into an array. Needs `replay: true`. */
  toArrays(): Promise<Unzipped<Cells<R, G, W>, W>>;
  /** Rejects waiting reads, closes the source and lets go of every buffered value. */
  dispose(): Promise<void>;
}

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
> extends BaseEnumerable {
  constructor(source: AsyncSource<R>, options?: UnzipLazyAsyncOptions<G, W>) {
    super(splitAsync(source, options, routeRows(), UNZIP_OPTIONS));
  }
}

enableUsing(AsyncTupleEnumerable.prototype, ASYNC_DISPOSE);
printAs(AsyncTupleEnumerable.prototype, 'AsyncTupleEnumerable', printStats);
