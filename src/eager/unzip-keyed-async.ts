import { checkOptions } from '../arguments.js';
import type { AsyncSource } from '../source/async-input.js';
import { drainAsync } from '../source/drain-async.js';
import { checkSignal, type SignalOptions } from '../source/signal.js';
import { KEYED_OPTIONS, KeyedTable } from './keyed-table.js';
import type { Fields, Keyed, KeyedOptions, UntypedItem } from './keyed-types.js';

/**
 * Reads a finite async or sync source of records once, and gives an object with one array per name.
 *
 * @param fields A list of property keys, or an object whose every value is a property key or a
 * function `(item, index) => cell`. What a function returns is not awaited.
 * @param options `into` picks typed arrays by name, and `sizeHint` saves copying if the length is
 * unknown.
 * @returns The arrays by name. An empty source gives each of them, empty.
 * @throws `RowShapeError` for a key of an item that is `null` or `undefined`. The source is closed.
 * @example
 * const points = [{ x: 1, y: 2 }, { x: 3, y: 4 }];
 * console.log(await unzipKeyedAsync(points, ['x', 'y'])); // => { x: [ 1, 3 ], y: [ 2, 4 ] }
 */
export async function unzipKeyedAsync<
  T = UntypedItem,
  const F extends Fields<T> = Fields<T>,
  I = unknown,
>(
  source: AsyncSource<T>,
  fields: F,
  options?: KeyedOptions<T, F, I> & SignalOptions,
): Promise<Keyed<T, F, I>> {
  const checked = checkOptions([...KEYED_OPTIONS, 'signal'], options);
  const table = new KeyedTable(source, fields, checked);
  await drainAsync(source, table, checkSignal(checked.signal));
  return table.finish() as Keyed<T, F, I>;
}
