import { DISPOSE, type Disposes, enableUsing } from '../disposal.js';
import type { AsyncHint, CellIn, Cells, Ragged, Row } from '../rows/types.js';
import type { Unzipped } from '../rows/unzipped.js';
import type { Source } from '../source/source.js';
import { BaseEnumerable, printStats } from '../split/enumerable.js';
import { UNZIP_OPTIONS } from '../split/options.js';
import { printAs } from '../print.js';
import { routeRows } from '../split/row-router.js';
import { splitSync } from './columns.js';
import type { Column, Columns, UnzipLazyOptions } from './types.js';

export interface TupleEnumerable<R, G, W> extends Disposes {
  /** The column at a position from 0; the same object each time. */
  column<I extends number>(index: I): Column<CellIn<Cells<R, G, W>, I>>;
  /** All columns, as `unzipLazy` gives them. */
  columns(): Columns<Cells<R, G, W>>;
  /** Reads to the end and copies each column into an array. Needs `replay: true`. */
  toArrays(): Unzipped<Cells<R, G, W>, W>;
  /** Closes the source and lets go of every buffered value. */
  dispose(): void;
}

/**
 * The buffer over one source of rows, for when you want its counters as well as its columns.
 *
 * @example
 * using rows = new TupleEnumerable([[1, 'a'], [2, 'b']]);
 * console.log(rows.column(1).at(0), rows.pulled); // => a 1
 */
export class TupleEnumerable<
  R extends Row,
  G extends Ragged = 'throw',
  W extends number = number,
> extends BaseEnumerable {
  constructor(
    source: Source<R> | (Iterable<never> & Record<AsyncHint<'AsyncTupleEnumerable'>, never>),
    options?: UnzipLazyOptions<G, W>,
  ) {
    super(splitSync(source, 'AsyncTupleEnumerable', options, routeRows(), UNZIP_OPTIONS));
  }
}

enableUsing(TupleEnumerable.prototype, DISPOSE);
printAs(TupleEnumerable.prototype, 'TupleEnumerable', printStats);
