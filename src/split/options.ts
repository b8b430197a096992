import { badArgument, checkInteger, chooses, type RawOptions } from '../arguments.js';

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
  /** The most items pulled with replay, and the most unread cells per column without. */
  maxBuffered?: number | undefined;
  /**
   * What a read past `maxBuffered` does: `'throw'` (the default), or `'evict'` the column that is
   * full and go on. Evicting needs `replay: false`.
   */
  whenFull?: 'throw' | 'evict' | undefined;
}

export const BUFFER_OPTIONS = ['replay', 'maxBuffered', 'whenFull'];
export const UNZIP_OPTIONS = ['width', 'ragged', 'replay', 'maxBuffered', 'whenFull'];

/** The checked options of one split. */
export interface Settings {
  readonly replay: boolean;
  readonly cap: number;
  readonly whenFull: 'throw' | 'evict' | 'wait';
  /** Whether the split may have to free a column's cells with no call from its holder. */
  readonly revokes: boolean;
}

/** A sync function passes the name of its `twin`, which is the one that can wait. */
export function settingsOf(options: RawOptions, twin?: string): Settings {
  const { maxBuffered, whenFull = 'throw' } = options;
  const replay = !chooses('replay', options.replay, true, false);
  const cap = maxBuffered === undefined ? Infinity : checkInteger('maxBuffered', maxBuffered, 1);
  if (whenFull !== 'throw' && whenFull !== 'evict' && whenFull !== 'wait') {
    const wanted = twin ? "'throw' or 'evict'" : "'throw', 'evict' or 'wait'";
    throw badArgument('whenFull', wanted, whenFull);
  }
  if (whenFull === 'wait' && twin) {
    throw new TypeError(`whenFull: 'wait' is for async columns. Use ${twin}, or pass 'evict'.`);
  }
  if (whenFull !== 'throw' && (replay || maxBuffered === undefined)) {
    throw new TypeError(`whenFull: '${whenFull}' needs replay: false and maxBuffered.`);
  }
  return { replay, cap, whenFull, revokes: whenFull === 'evict' || options.signal !== undefined };
}
