import {
  type Advise,
  badArgument,
  checkInteger,
  NO_OPTIONS,
  type RawOptions,
} from '../internal/arguments.js';
import { adviseOnFields } from '../rows/options.js';
import { ReadOnceStore } from '../store/read-once-store.js';

/**
 * What is remembered.
 *
 * @example
 * const options: BufferOptions = { replay: false, maxBuffered: 100 };
 * const letters = memoize('abc', options);
 * console.log(letters.take(1).toArray(), letters.toArray()); // => [ 'a' ] [ 'b', 'c' ]
 */
export interface BufferOptions {
  /**
   * `true` (the default) keeps every cell, and a number keeps the last that many for new passes.
   * With `false`, each column is read once.
   */
  replay?: boolean | number | undefined;
  /**
   * With `replay: true`, the most items to pull. With a number, the most unread cells of each pass.
   * With `false`, the most unread cells of each column.
   */
  maxBuffered?: number | undefined;
  /**
   * What happens when an item arrives for a reader that is full. `'throw'` (the default) makes the
   * read that needs the item throw, `'evict'` drops the full reader, and `'drop-oldest'` drops its
   * oldest unread cell. The last two need `maxBuffered`, and `replay` to be `false` or a number.
   */
  whenFull?: 'throw' | 'evict' | 'drop-oldest' | undefined;
}

export const BUFFER_OPTIONS = ['replay', 'maxBuffered', 'whenFull'];
export const ASYNC_OPTIONS = ['signal', 'readAhead', 'until'];

/** The options that one kind of split takes on both sides. */
export interface KnownOptions {
  readonly names: readonly string[];
  readonly advise?: Advise;
}

export const WHOLE_ITEM_OPTIONS: KnownOptions = { names: BUFFER_OPTIONS };
export const UNZIP_OPTIONS: KnownOptions = {
  names: ['width', 'ragged', 'replay', 'maxBuffered', 'whenFull'],
  advise: adviseOnFields,
};

const WHEN_FULL = ['throw', 'evict', 'drop-oldest', 'wait'] as const;

/** The checked options of one split. */
export class Settings {
  /** Whether each pass has its own place. Otherwise the passes over a column share one. */
  readonly replay: boolean;
  /** Whether every cell is kept. The cap is then on the items pulled. */
  readonly keepsAll: boolean;
  /** How many cells a new pass starts back, if `replay` is a number. Otherwise `Infinity`. */
  readonly window: number;
  readonly cap: number;
  readonly whenFull: (typeof WHEN_FULL)[number];
  /** The class of store for a read-once column. */
  readonly ReadOnce: typeof ReadOnceStore;

  constructor(options: RawOptions, twin?: string, ReadOnce = ReadOnceStore) {
    const { replay = true, maxBuffered } = options;
    const window = typeof replay === 'boolean' ? Infinity : checkWindow(replay);
    const cap = maxBuffered === undefined ? Infinity : checkInteger('maxBuffered', maxBuffered, 1);
    if (window < Infinity && cap < window) {
      const wanted = `at least replay (${window}), since a new pass starts with that many unread cells`;
      throw badArgument('maxBuffered', wanted, cap, RangeError);
    }
    this.replay = replay !== false;
    this.keepsAll = this.replay && window === Infinity;
    this.window = window;
    this.cap = cap;
    this.whenFull = checkWhenFull(options.whenFull, twin);
    this.ReadOnce = ReadOnce;
    if (this.whenFull !== 'throw' && (this.keepsAll || maxBuffered === undefined)) {
      throw new TypeError(
        `whenFull: '${this.whenFull}' needs maxBuffered, and replay to be false or a finite number.`,
      );
    }
  }
}

const DEFAULTS = /* @__PURE__ */ new Settings(NO_OPTIONS);

/** Checks the options. A sync function passes the name of its async `twin`, for messages. */
export function settingsOf(
  options: RawOptions,
  twin?: string,
  ReadOnce?: typeof ReadOnceStore,
): Settings {
  return options === NO_OPTIONS ? DEFAULTS : new Settings(options, twin, ReadOnce);
}

function checkWindow(replay: unknown): number {
  const isNumber = typeof replay === 'number';
  if (isNumber && replay >= 0 && Math.floor(replay) === replay) return replay + 0;
  const wanted = 'true, false or an integer from 0';
  throw badArgument('replay', wanted, replay, isNumber ? RangeError : TypeError);
}

function checkWhenFull(value: unknown = 'throw', twin?: string): Settings['whenFull'] {
  if (value === 'wait' && twin) {
    throw new TypeError(
      `whenFull: 'wait' is for async columns. Use ${twin}, or pass 'evict' or 'drop-oldest'.`,
    );
  }
  const known = WHEN_FULL.find((name) => name === value);
  if (known) return known;
  const last = twin ? " or 'drop-oldest'" : ", 'drop-oldest' or 'wait'";
  throw badArgument('whenFull', `'throw', 'evict'${last}`, value);
}
