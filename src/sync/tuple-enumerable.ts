import { checkOptions } from '../arguments.js';
import { DISPOSE, type Disposes, enableUsing } from '../disposal.js';
import { Shape } from '../rows/shape.js';
import type { CellIn, Cells, Ragged, Row } from '../rows/types.js';
import type { Unzipped } from '../rows/unzipped.js';
import type { Source } from '../source/source.js';
import { Stats, printStats } from '../split/stats.js';
import { rowColumns } from '../split/unsized-columns.js';
import { settingsOf, UNZIP_OPTIONS } from '../split/options.js';
import { printAs } from '../split/print.js';
import { RowRouter } from '../split/row-router.js';
import { toArrays } from '../split/to-arrays.js';
import { columnsOf, UnsizedSyncColumns, type SyncColumnSet } from './columns.js';
import { SyncSplit } from './split.js';
import type { Column, Columns, UnzipLazyOptions } from './types.js';

const TWIN = 'AsyncTupleEnumerable';

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged interface must repeat them
export interface TupleEnumerable<R, G, W> extends Disposes {}

/**
 * The buffer over one source of rows, for when you want its stats as well as its columns.
 *
 * @example
 * using rows = new TupleEnumerable([[1, 'a'], [2, 'b']]);
 * console.log(rows.column(1).at(0), rows.pulled); // => a 1
 */
export class TupleEnumerable<
  R extends Row,
  G extends Ragged = 'throw',
  W extends number = number,
> extends Stats {
  readonly #router: RowRouter;
  readonly #set: SyncColumnSet;

  static {
    enableUsing(this.prototype, DISPOSE);
    printAs(this.prototype, 'TupleEnumerable', printStats);
  }

  constructor(source: Source<R>, options?: UnzipLazyOptions<G, W>) {
    const checked = checkOptions(UNZIP_OPTIONS, options);
    const router = new RowRouter(new Shape(undefined, checked), settingsOf(checked, TWIN));
    const split = new SyncSplit(source, router, TWIN);
    super(router.shape, () => split);
    this.#router = router;
    this.#set = columnsOf(split);
  }

  /** The column at a position from 0; the same object each time. */
  column<I extends number>(index: I): Column<CellIn<Cells<R, G, W>, I>> {
    return this.#set.at(index) as never;
  }

  /** All columns, as `unzipLazy` gives them. */
  columns(): Columns<Cells<R, G, W>> {
    return rowColumns(this.#set, this.#router, UnsizedSyncColumns) as never;
  }

  /** Reads to the end and copies each column into an array. Needs replay. */
  toArrays(): Unzipped<Cells<R, G, W>, W> {
    const { split } = this.#set;
    split.checkReplay('toArrays');
    while (split.advance());
    return toArrays(split, this.#router) as never;
  }

  /** Closes the source and lets go of every buffered value. */
  dispose(): void {
    this.#set.dispose();
  }
}
