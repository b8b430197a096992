import { checkOptions } from '../internal/arguments.js';
import type { AsyncHint } from '../rows/types.js';
import { drain } from '../source/drain.js';
import { isPlainArray, type Source } from '../source/source.js';
import { keyedSinkFor } from './keyed/keyed-sink.js';
import type { Fields, Keyed, KeyedOptions, UntypedItem } from './keyed/keyed-types.js';
import { checkLimit, drainFirst } from './limit.js';
import { ARRAY_OPTIONS } from './options.js';
import type { Convert } from './types.js';

const TWIN = 'unzipKeyedAsync';

/**
 * Reads a source of records to its end or to `limit`, and gives an object with one array per name.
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
 * const cars = [{ Name: 'Pinto', Horsepower: null }, { Name: 'Dart', Horsepower: 95 }];
 * const { Horsepower } = unzipKeyed(cars, ['Horsepower'], { into: Float32Array, convert: 'checked' });
 * console.log(Horsepower); // => Float32Array(2) [ NaN, 95 ]
 * console.log(unzipKeyed([{ a: 1 }, { b: 2, a: 3 }])); // => { a: [ 1, 3 ], b: [ undefined, 2 ] }
 */
export function unzipKeyed<
  T = UntypedItem,
  const F extends Fields<T> = Fields<T>,
  I = unknown,
  C extends Convert = Convert,
>(
  source: Source<T> | (Iterable<never> & Record<AsyncHint<'unzipKeyedAsync'>, never>),
  fields?: F,
  options?: KeyedOptions<T, F, I, C>,
): Keyed<T, F, I> {
  const known = checkOptions(ARRAY_OPTIONS, options, TWIN);
  const limit = checkLimit(known.limit);
  const table = keyedSinkFor(source, fields, known, limit);
  if (limit !== Infinity) {
    drainFirst(source, TWIN, table, limit);
  } else if (isPlainArray(source)) {
    // V8 can inline `add` in this loop. It cannot in the loop of `drain`, which `unzip` uses too:
    // see `keyed-keys-used` in perf/.
    for (let i = 0; i < source.length; i++) table.add(source[i]);
  } else {
    drain(source, TWIN, table);
  }
  return table.finish() as Keyed<T, F, I>;
}
