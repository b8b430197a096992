// What the sync and the async zip share: their options, and what happens when a source ends.

import { RowShapeError } from '../errors.js';
import { badArgument, checkOptions, type RawOptions } from '../internal/arguments.js';
import { isObject } from '../internal/values.js';
import type { Origin } from './origins.js';

export type ZipMode = 'shortest' | 'longest' | 'strict';

const ADVICE =
  ' Pass each source as an argument of its own, as in zip(a, b) or zip(...Object.values(sources)).';

/** Takes the options off the end of the arguments of `zip`, and refuses an object of sources. */
export function takeZipOptions(sources: unknown[], known: readonly string[]): RawOptions {
  const given = isPlainNonSource(sources.at(-1)) ? sources.pop() : undefined;
  const options = checkOptions(known, given, 'zipAsync', adviseOnSources);
  if (!isPlainNonSource(sources[0])) return options;
  const error = badArgument('sources[0]', 'an iterable or an iterator', sources[0]);
  error.message += ADVICE;
  throw error;
}

/**
 * `zip({ a, b })` is read as options. So an unknown option whose value may be a source gets advice.
 */
function adviseOnSources(value: unknown): string {
  return isObject(value) || typeof value === 'string' ? ADVICE : '';
}

/** Stricter than `isRecord`: an instance of a class counts as a source, and is refused as one. */
function isPlainNonSource(value: unknown): boolean {
  if (!isObject(value)) return false;
  const isSource = Symbol.iterator in value || Symbol.asyncIterator in value || 'next' in value;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain && !isSource && !('getReader' in value);
}

export function checkMode(mode: unknown = 'shortest'): ZipMode {
  if (mode === 'shortest' || mode === 'longest' || mode === 'strict') return mode;
  throw badArgument('mode', "'shortest', 'longest' or 'strict'", mode);
}

/** Records which sources of a zip have ended, and applies its mode. */
export class ZipEnds {
  /** The number of rows made so far. The zip counts them. */
  rows = 0;
  /** The index of the first source that ended, or -1. */
  first = -1;
  private readonly ended = new Set<number>();
  /** The origins of the sources that have ended since `detachEnded` last ran. */
  private readonly toDetach: (readonly Origin[])[] = [];

  /** `origins` has an entry for each source: the origins of a cursor, and none for the others. */
  constructor(
    private readonly mode: ZipMode,
    private readonly origins: readonly (readonly Origin[])[],
  ) {}

  has(source: number): boolean {
    return this.ended.has(source);
  }

  /**
   * Records that a source has ended, and tells whether the zip ends with it. `longer` is a source
   * that has given an item for the same row, if there is one.
   */
  add(source: number, longer: number | undefined): boolean {
    this.ended.add(source);
    this.toDetach.push(this.origins[source]);
    if (this.first === -1) this.first = source;
    if (longer !== undefined) this.checkItemFrom(longer);
    return this.mode === 'shortest' || this.ended.size === this.origins.length;
  }

  /** Lets the columns that have ended be disposed while the other sources go on. */
  detachEnded(): void {
    while (this.toDetach.length > 0)
      for (const origin of this.toDetach.pop()!) origin.isDetached = true;
  }

  /** Throws in strict mode if `source` has given an item although another source has ended. */
  checkItemFrom(source: number): void {
    if (this.mode !== 'strict' || this.first === -1) return;
    throw new RowShapeError(
      `Row ${this.rows} is incomplete: sources[${this.first}] has ended, but ` +
        `sources[${source}] has not. Pass mode: 'shortest' or 'longest' to allow that.`,
      this.rows,
    );
  }
}
