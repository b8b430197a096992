import { badArgument, checkOptions, isObject, type RawOptions } from '../arguments.js';
import { RowShapeError } from '../errors.js';

export type ZipMode = 'shortest' | 'longest' | 'strict';

/** Takes the options off the end of the arguments of `zip`, if they are there. */
export function takeZipOptions(sources: unknown[], known: readonly string[]): RawOptions {
  const last = sources.at(-1);
  if (!isObject(last)) return {};
  const isSource = Symbol.iterator in last || Symbol.asyncIterator in last || 'next' in last;
  const prototype: unknown = Object.getPrototypeOf(last);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain && !isSource && !('getReader' in last) ? checkOptions(known, sources.pop()) : {};
}

/** Hears how the sources of a `zip` answer, in any order, and decides when it is over. */
export class ZipTally {
  private readonly mode: ZipMode;
  private open: number;
  private row = 0;
  /** A source that has ended, and one that has an item in this row. */
  private short: number | undefined = undefined;
  private long: number | undefined = undefined;

  constructor(sources: number, mode: unknown = 'shortest') {
    if (mode !== 'shortest' && mode !== 'longest' && mode !== 'strict') {
      throw badArgument('mode', "'shortest', 'longest' or 'strict'", mode);
    }
    this.mode = mode;
    this.open = sources;
  }

  /** Throws if that makes the lengths differ in strict mode, as does `ended`. */
  gave(source: number): void {
    this.long ??= source;
    if (this.short !== undefined) this.checkLengths();
  }

  /** Tells whether that is the end of the rows. */
  ended(source: number): boolean {
    this.short ??= source;
    if (this.long !== undefined) this.checkLengths();
    return --this.open === 0 || this.mode === 'shortest';
  }

  nextRow(): void {
    this.row++;
    this.long = undefined;
  }

  private checkLengths(): void {
    if (this.mode !== 'strict') return;
    throw new RowShapeError(
      `Row ${this.row} is incomplete: sources[${this.short}] has ended, but ` +
        `sources[${this.long}] has not. Pass mode: 'shortest' or 'longest' to allow that.`,
      this.row,
    );
  }
}
