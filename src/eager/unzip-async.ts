import { checkOptions } from '../internal/arguments.js';
import type { Named } from '../rows/names.js';
import { adviseOnFields, selectAndOptions } from '../rows/options.js';
import type { Cells, Picked, Ragged, Row, RowHint, SelectHint } from '../rows/types.js';
import type { Into, Unzipped } from '../rows/unzipped.js';
import type { AsyncSource } from '../source/async-input.js';
import { drainAsync } from '../source/drain-async.js';
import { checkSignal } from '../source/signal.js';
import { checkLimit } from './limit.js';
import { Table, TABLE_OPTIONS } from './table.js';
import type { UnzipAsyncOptions } from './types.js';

/**
 * Reads an async or sync source of rows to its end or to `limit`, and gives one array per position.
 *
 * @param options `limit` reads only the first items, and then closes the source. `into` picks typed
 * arrays, and `convert: 'checked'` checks their cells. `sizeHint` saves copying.
 * @returns One array per column. An empty source gives `[]`, unless the width is stated.
 * @throws `RowShapeError` for a row that is no array, or has another length, and `CellError` for a
 * cell that fails its check. The source is closed.
 * @example
 * console.log(await unzipAsync([[1, 'a'], [2, 'b']])); // => [ [ 1, 2 ], [ 'a', 'b' ] ]
 */
export function unzipAsync<
  R extends Row | RowHint,
  G extends Ragged = 'throw',
  W extends number = number,
  I extends Into = undefined,
>(
  source: AsyncSource<R>,
  options?: UnzipAsyncOptions<G, W, I>,
): Promise<Unzipped<Cells<R, G, W>, W, I>>;
/**
 * Splits the rows that `select` makes.
 *
 * @param options `limit` reads only the first items, and then closes the source. `into` picks typed
 * arrays, and `convert: 'checked'` checks their cells. `sizeHint` saves copying.
 * @returns One array per column. An empty source gives `[]`, unless the width is stated.
 * @throws `RowShapeError` for a row that is no array, or has another length, and `CellError` for a
 * cell that fails its check. The source is closed.
 */
export function unzipAsync<
  T,
  R extends Row | SelectHint,
  G extends Ragged = 'throw',
  W extends number = number,
  I extends Into = undefined,
>(
  source: AsyncSource<T>,
  select: (item: T, index: number) => R,
  options?: UnzipAsyncOptions<G, W, I>,
): Promise<Unzipped<Cells<R, G, W>, W, I>>;
/**
 * Splits objects into one array per key, which the result has by position and by name.
 *
 * @param keys The properties to read, each as `item[key]`. An item need not have them.
 * @param options `limit` reads only the first items, and then closes the source. `into` picks typed
 * arrays, and `convert: 'checked'` checks their cells. `sizeHint` saves copying.
 * @throws `RowShapeError` for an item that is `null` or `undefined`, and `CellError` for a cell that
 * fails its check. The source is closed.
 */
export function unzipAsync<T, const K extends readonly (keyof T)[], I extends Into = undefined>(
  source: AsyncSource<T>,
  keys: K,
  options?: UnzipAsyncOptions<Ragged, number, I>,
): Promise<Named<Unzipped<Picked<T, K>, K['length'], I>, K>>;
export async function unzipAsync(
  source: AsyncSource<unknown>,
  second?: unknown,
  third?: unknown,
): Promise<unknown> {
  const [select, given] = selectAndOptions(second, third);
  const options = checkOptions([...TABLE_OPTIONS, 'signal'], given, undefined, adviseOnFields);
  const limit = checkLimit(options.limit);
  const table = new Table(source, select, options, limit);
  await drainAsync(source, table, checkSignal(options.signal), limit);
  return table.finish();
}
