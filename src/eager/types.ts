import type { RowOptions } from '../rows/options.js';
import type { Ragged } from '../rows/types.js';
import type { Into } from '../rows/unzipped.js';
import type { SignalOptions } from '../source/signal.js';

export type Convert = 'unchecked' | 'checked';

/**
 * The options of `unzip`.
 *
 * @example
 * const options: UnzipOptions = { width: 2, sizeHint: 1000 };
 * console.log(unzip([], options)); // => [ [], [] ]
 */
export interface UnzipOptions<
  G extends Ragged = Ragged,
  W extends number = number,
  I extends Into = undefined,
> extends RowOptions<G, W> {
  /** The most items to read. After that many, the source is closed, so it may be endless. */
  limit?: number | undefined;
  /** The expected number of rows. If it is right, the arrays need not be copied at the end. */
  sizeHint?: number | undefined;
  /** One constructor per column: `Array` or a typed array's. It fixes the width. */
  into?: I;
  /**
   * How a cell goes into a typed array. With `'checked'` it arrives as the number that it stands
   * for, or the call throws a `CellError`. With `'unchecked'`, the default, it is just assigned.
   */
  convert?: Convert | undefined;
  /**
   * The cells that count as missing with `convert: 'checked'`, and so are `NaN` in a float array.
   * The list replaces the default, `[null, undefined, '']`.
   */
  missing?: readonly (string | null | undefined)[] | undefined;
}

/**
 * The options of `unzipAsync`.
 *
 * @example
 * const options: UnzipAsyncOptions = { width: 1, signal: new AbortController().signal };
 * console.log(await unzipAsync([[1], [2]], options)); // => [ [ 1, 2 ] ]
 */
export interface UnzipAsyncOptions<
  G extends Ragged = Ragged,
  W extends number = number,
  I extends Into = undefined,
>
  extends UnzipOptions<G, W, I>, SignalOptions {}
