import { checkOptions } from '../arguments.js';
import { ASYNC_DISPOSE, type DisposesAsync, enableUsing } from '../disposal.js';
import { Shape } from '../rows/shape.js';
import type { CellIn, Cells, Ragged, Row } from '../rows/types.js';
import type { Unzipped } from '../rows/unzipped.js';
import type { AsyncSource } from '../source/async-source.js';
import { Stats, printStats } from '../split/stats.js';
import { rowColumns } from '../split/unsized-columns.js';
import { settingsOf } from '../split/options.js';
import { printAs } from '../split/print.js';
import { RowRouter } from '../split/row-router.js';
import { toArrays } from '../split/to-arrays.js';
import { columnsOf, type AsyncColumnSet, UnsizedAsyncColumns } from './columns.js';
import { ASYNC_UNZIP_OPTIONS, AsyncSplit } from './split.js';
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
> extends Stats {
  readonly #router: RowRouter;
  readonly #set: AsyncColumnSet;

  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
    printAs(this.prototype, 'AsyncTupleEnumerable', printStats);
  }

  constructor(source: AsyncSource<R>, options?: UnzipLazyAsyncOptions<G, W>) {
    const checked = checkOptions(ASYNC_UNZIP_OPTIONS, options);
    const router = new RowRouter(new Shape(undefined, checked), settingsOf(checked));
    const split = new AsyncSplit(source, router, checked.signal);
    super(router.shape, () => {
      split.heedSignal();
      return split;
    });
    this.#router = router;
    this.#set = columnsOf(split);
  }

  /** The column at a position from 0; the same object each time. */
  column<I extends number>(index: I): AsyncColumn<CellIn<Cells<R, G, W>, I>> {
    return this.#set.at(index) as never;
  }

  /** All columns, as `unzipLazyAsync` gives them. */
  columns(): AsyncColumns<Cells<R, G, W>> {
    return rowColumns(this.#set, this.#router, UnsizedAsyncColumns) as never;
  }

  /** Reads to the end and copies each column into an array. Needs replay. */
  async toArrays(): Promise<Unzipped<Cells<R, G, W>, W>> {
    const { split } = this.#set;
    split.checkReplay('toArrays');
    await split.untilEnd();
    return toArrays(split, this.#router) as never;
  }

  /** Rejects waiting reads, closes the source and lets go of every buffered value. */
  dispose(): Promise<void> {
    return this.#set.dispose();
  }
}
