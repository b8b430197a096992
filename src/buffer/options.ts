import { isOptions } from '../arguments.js';
import type { Ragged } from './row-types.js';

/**
 * What rows look like.
 *
 * @example
 * const options: RowOptions = { width: 2, ragged: 'pad' };
 * console.log(unzip([[1]], options)); // => [ [ 1 ], [ undefined ] ]
 */
export interface RowOptions<G extends Ragged = Ragged, W extends number = number> {
  /** The number of columns. By default the first row's length. */
  width?: W | undefined;
  /** What a row of another length does: `'throw'` (the default), or `'pad'` with `undefined`. */
  ragged?: G | undefined;
}

/**
 * What is remembered.
 *
 * @example
 * const options: BufferOptions = { replay: false, maxBuffered: 100 };
 * const letters = memoize('abc', options);
 * console.log(letters.take(1).toArray(), letters.toArray()); // => [ 'a' ] [ 'b', 'c' ]
 */
export interface BufferOptions {
  /** `true` (the default) keeps every row. With `false`, each column is read once. */
  replay?: boolean | undefined;
  /** The most rows held at a time. Unlimited by default. */
  maxBuffered?: number | undefined;
}

export const BUFFER_OPTIONS = ['replay', 'maxBuffered'];
export const UNZIP_OPTIONS = ['width', 'ragged', 'replay', 'maxBuffered'];

/** Sorts out the arguments `(select?, options?)`, where the options may come first. */
export function selectAndOptions(select: unknown, options: unknown): [unknown, unknown] {
  return options === undefined && isOptions(select) ? [undefined, select] : [select, options];
}
