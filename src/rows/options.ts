import { isRecord } from '../internal/values.js';
import type { Ragged } from './types.js';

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

/** Sorts out the arguments `(select?, options?)`, where the options may come first. */
export function selectAndOptions(select: unknown, options: unknown): [unknown, unknown] {
  return options === undefined && isRecord(select) ? [undefined, select] : [select, options];
}

/** An object of fields, such as `unzipKeyed` takes, is read as options where `select` may stand. */
export function adviseOnFields(value: unknown): string {
  if (typeof value !== 'string' && typeof value !== 'function') return '';
  return (
    " If you meant to pick fields, pass a list of keys such as ['id'], or a select function that " +
    'returns an array. Only unzipKeyed takes an object of fields.'
  );
}
