import { checkOptions } from '../arguments.js';
import type { AsyncHint } from '../rows/types.js';
import { drain } from '../source/drain.js';
import type { Source } from '../source/source.js';
import { KEYED_OPTIONS, KeyedTable } from './keyed-table.js';
import type { Fields, Keyed, KeyedOptions, UntypedItem } from './keyed-types.js';

const TWIN = 'unzipKeyedAsync';

/**
 * Reads a finite source of records once, and gives a plain object with one array per name.
 *
 * @param fields A list of property keys, or an object whose every value is a property key or a
 * function `(item, index) => cell`. What a function returns is not awaited.
 * @param options `into` picks typed arrays by name, and `sizeHint` saves copying if the length is
 * unknown.
 * @returns The arrays by name. An empty source gives each of them, empty.
 * @throws `RowShapeError` for a key of an item that is `null` or `undefined`. The source is closed.
 * @example
 * const cars = [{ Name: 'Pinto', Horsepower: null }, { Name: 'Dart', Horsepower: 95 }];
 * const { name, power } = unzipKeyed(
 *   cars,
 *   { name: 'Name', power: (car) => car.Horsepower ?? NaN },
 *   { into: { power: Float32Array } },
 * );
 * console.log(name, power); // => [ 'Pinto', 'Dart' ] Float32Array(2) [ NaN, 95 ]
 */
export function unzipKeyed<T = UntypedItem, const F extends Fields<T> = Fields<T>, I = unknown>(
  source: Source<T> | (Iterable<never> & Record<AsyncHint<'unzipKeyedAsync'>, never>),
  fields: F,
  options?: KeyedOptions<T, F, I>,
): Keyed<T, F, I> {
  const table = new KeyedTable(source, fields, checkOptions(KEYED_OPTIONS, options, TWIN));
  drain(source, TWIN, table);
  return table.finish() as Keyed<T, F, I>;
}
