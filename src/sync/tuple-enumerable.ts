import { DISPOSE, type Disposes, enableUsing } from '../internal/disposal.js';
import { printAs } from '../internal/print.js';
import type { Named } from '../rows/names.js';
import { selectAndOptions } from '../rows/options.js';
import type {
  AsyncHint,
  CellIn,
  Cells,
  Picked,
  Ragged,
  Row,
  RowHint,
  SelectHint,
} from '../rows/types.js';
import type { Unzipped } from '../rows/unzipped.js';
import type { Source } from '../source/source.js';
import { BaseEnumerable, printStats, refuseSelect } from '../split/enumerable.js';
import { UNZIP_OPTIONS } from '../split/options.js';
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
    refuseSelect('TupleEnumerable', options);
    super(splitSync(source, 'AsyncTupleEnumerable', options, routeRows(), UNZIP_OPTIONS));
  }

  /**
   * Makes the buffer from the arguments that `unzipLazy` takes.
   *
   * @param source It is opened now, and pulled only when a column is read.
   * @throws A read throws `RowShapeError` for a row that is no array, or has another length.
   */
  static from<R extends Row, G extends Ragged = 'throw', W extends number = number>(
    this: void,
    source:
      | Source<R | RowHint>
      | (Iterable<never> & Record<AsyncHint<'AsyncTupleEnumerable.from'>, never>),
    options?: UnzipLazyOptions<G, W>,
  ): TupleEnumerable<R, G, W>;
  /**
   * Makes the buffer for the rows that `select` makes. It runs once per item, when that is pulled.
   *
   * @throws A read throws `RowShapeError` for a row that is no array, or has another length.
   * @example
   * using rows = TupleEnumerable.from([1, 2, 3], (n) => [n, n * n]);
   * console.log(rows.column(1).at(1), rows.pulled); // => 4 2
   */
  static from<T, R extends Row, G extends Ragged = 'throw', W extends number = number>(
    this: void,
    source: Source<T> | (Iterable<never> & Record<AsyncHint<'AsyncTupleEnumerable.from'>, never>),
    select: (item: T, index: number) => R | SelectHint,
    options?: UnzipLazyOptions<G, W>,
  ): TupleEnumerable<R, G, W>;
  /**
   * Makes the buffer with one column per key. `columns()` and `toArrays()` also give them by name.
   *
   * @param keys The properties to read, each as `item[key]`. An item need not have them.
   * @throws A read throws `RowShapeError` for an item that is `null` or `undefined`.
   */
  static from<T, const K extends readonly (keyof T)[]>(
    this: void,
    source: Source<T> | (Iterable<never> & Record<AsyncHint<'AsyncTupleEnumerable.from'>, never>),
    keys: K,
    options?: UnzipLazyOptions,
  ): WithNames<T, K> & TupleEnumerable<Picked<T, K>, 'throw', K['length']>;
  static from(this: void, source: Source<unknown>, second?: unknown, third?: unknown): unknown {
    const [select, options] = selectAndOptions(second, third);
    const set = splitSync(
      source,
      'AsyncTupleEnumerable.from',
      options,
      routeRows(select),
      UNZIP_OPTIONS,
    );
    // Makes an instance of this class without its constructor, which takes no `select`.
    return Reflect.construct(BaseEnumerable, [set], TupleEnumerable) as unknown;
  }
}

/** The methods whose results a key list gives names to. */
type WithNames<T, K extends readonly (keyof T)[]> = {
  /** All columns, by position and by name. */
  columns(): Named<Columns<Picked<T, K>>, K>;
  /** Reads to the end, and gives each column's array by position and by name. Needs `replay: true`. */
  toArrays(): Named<Unzipped<Picked<T, K>, K['length']>, K>;
};

enableUsing(TupleEnumerable.prototype, DISPOSE);
printAs(TupleEnumerable.prototype, 'TupleEnumerable', printStats);
