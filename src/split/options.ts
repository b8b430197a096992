import { checkInteger, chooses, type RawOptions } from '../arguments.js';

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

/** The checked options of one split. */
export interface Settings {
  readonly replay: boolean;
  readonly cap: number;
  readonly whenFull: 'throw' | 'wait';
  /** Whether the split may have to free a column's cells with no call from its holder. */
  readonly revokes: boolean;
}

export function settingsOf({ replay, maxBuffered, whenFull, signal }: RawOptions): Settings {
  const once = chooses('replay', replay, true, false);
  const cap = maxBuffered === undefined ? Infinity : checkInteger('maxBuffered', maxBuffered, 1);
  const waits = chooses('whenFull', whenFull, 'throw', 'wait');
  if (waits && (!once || maxBuffered === undefined)) {
    throw new TypeError("whenFull: 'wait' needs replay: false and maxBuffered.");
  }
  return { replay: !once, cap, whenFull: waits ? 'wait' : 'throw', revokes: signal !== undefined };
}
