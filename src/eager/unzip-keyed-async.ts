import { checkOptions } from '../internal/arguments.js';
import type { AsyncSource } from '../source/async-input.js';
import { drainAsync } from '../source/drain-async.js';
import { checkSignal, type SignalOptions } from '../source/signal.js';
import { keyedSinkFor } from './keyed/keyed-sink.js';
import type { Fields, Keyed, KeyedOptions, UntypedItem } from './keyed/keyed-types.js';
import { checkLimit } from './limit.js';
import { ARRAY_OPTIONS } from './options.js';
import type { Convert } from './types.js';

/**
 * Reads an async or sync source of records to its end or to `limit`, and gives an object with one
 * array per name.
 *
 * @param fields A list or a `Set` of property keys, or an object whose every value is a property
 * key or a function `(item, index) => cell`. What a function returns is not awaited. Without
 * `fields`, there is a column for every own enumerable string key of any item.
 * @param options `limit` reads only the first items, and then closes the source. `into` picks typed
 * arrays, and `convert: 'checked'` checks their cells. `sizeHint` saves copying.
 * @returns The arrays by name. An empty source gives each one that `fields` or `into` names, empty.
 * @throws `RowShapeError` for an item that has no keys to read, such as `null`, and `CellError` for
 * a cell that fails its check. `RangeError` if the items hardly share keys. The source is closed.
 * @example
 * const points = [{ x: 1, y: 2 }, { x: 3, y: 4 }];
 * console.log(await unzipKeyedAsync(points, ['x', 'y'])); // => { x: [ 1, 3 ], y: [ 2, 4 ] }
 */
export async function unzipKeyedAsync<
  T = UntypedItem,
  const F extends Fields<T> = Fields<T>,
  I = unknown,
  C extends Convert = Convert,
>(
  source: AsyncSource<T>,
  fields?: F,
  options?: KeyedOptions<T, F, I, C> & SignalOptions,
): Promise<Keyed<T, F, I>> {
  const known = checkOptions([...ARRAY_OPTIONS, 'signal'], options);
  const limit = checkLimit(known.limit);
  const table = keyedSinkFor(source, fields, known, limit);
  await drainAsync(source, table, checkSignal(known.signal), limit);
  return table.finish() as Keyed<T, F, I>;
}
