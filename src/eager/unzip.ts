import { checkOptions } from '../internal/arguments.js';
import type { Named } from '../rows/names.js';
import { adviseOnFields, selectAndOptions } from '../rows/options.js';
import type { AsyncHint, Cells, Picked, Ragged, Row, RowHint, SelectHint } from '../rows/types.js';
import type { Into, Unzipped } from '../rows/unzipped.js';
import { drain, withInput } from '../source/drain.js';
import { isPlainArray, type Source } from '../source/source.js';
import { checkLimit, drainFirst } from './limit.js';
import { Table, TABLE_OPTIONS } from './table.js';
import type { UnzipOptions } from './types.js';

const TWIN = 'unzipAsync';

/**
 * Reads a source of rows to its end or to `limit`, and gives one array per position.
 *
 * @param options `limit` reads only the first items, and then closes the source. `into` picks typed
 * arrays, and `convert: 'checked'` checks their cells. `sizeHint` saves copying.
 * @returns One array per column. An empty source gives `[]`, unless the width is stated.
 * @throws `RowShapeError` for a row that is no array, or has another length, and `CellError` for a
 * cell that fails its check. The source is closed.
 * @example
 * const [xs, labels] = unzip([[0.5, 'a'], [1.5, 'b']], { into: [Float64Array, Array] });
 * console.log(xs, labels); // => Float64Array(2) [ 0.5, 1.5 ] [ 'a', 'b' ]
 */
export function unzip<
  R extends Row | RowHint,
  G extends Ragged = 'throw',
  W extends number = number,
  I extends Into = undefined,
>(
  source: Source<R> | (Iterable<never> & Record<AsyncHint<'unzipAsync'>, never>),
  options?: UnzipOptions<G, W, I>,
): Unzipped<Cells<R, G, W>, W, I>;
/**
 * Splits the rows that `select` makes.
 *
 * @param options `limit` reads only the first items, and then closes the source. `into` picks typed
 * arrays, and `convert: 'checked'` checks their cells. `sizeHint` saves copying.
 * @returns One array per column. An empty source gives `[]`, unless the width is stated.
 * @throws `RowShapeError` for a row that is no array, or has another length, and `CellError` for a
 * cell that fails its check. The source is closed.
 */
export function unzip<
  T,
  R extends Row | SelectHint,
  G extends Ragged = 'throw',
  W extends number = number,
  I extends Into = undefined,
>(
  source: Source<T> | (Iterable<never> & Record<AsyncHint<'unzipAsync'>, never>),
  select: (item: T, index: number) => R,
  options?: UnzipOptions<G, W, I>,
): Unzipped<Cells<R, G, W>, W, I>;
/**
 * Splits objects into one array per key, which the result has by position and by name.
 *
 * @param keys The properties to read, each as `item[key]`. An item need not have them.
 * @param options `limit` reads only the first items, and then closes the source. `into` picks typed
 * arrays, and `convert: 'checked'` checks their cells. `sizeHint` saves copying.
 * @throws `RowShapeError` for an item that is `null` or `undefined`, and `CellError` for a cell that
 * fails its check. The source is closed.
 */
export function unzip<T, const K extends readonly (keyof T)[], I extends Into = undefined>(
  source: Source<T> | (Iterable<never> & Record<AsyncHint<'unzipAsync'>, never>),
  keys: K,
  options?: UnzipOptions<Ragged, number, I>,
): Named<Unzipped<Picked<T, K>, K['length'], I>, K>;
export function unzip(source: Source<unknown>, second?: unknown, third?: unknown): unknown {
  const [select, given] = selectAndOptions(second, third);
  const options = checkOptions(TABLE_OPTIONS, given, TWIN, adviseOnFields);
  const limit = checkLimit(options.limit);
  const table = new Table(source, select, options, limit);
  if (select === undefined && isPlainArray(source)) table.addArray(source, limit);
  else if (limit !== Infinity) drainFirst(source, TWIN, table, limit);
  else if (select !== undefined) drain(source, TWIN, table);
  else withInput(source, TWIN, (input) => table.addSource(input));
  return table.finish();
}
