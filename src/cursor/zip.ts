import { badArgument, checkOptions, isObject, type RawOptions } from '../arguments.js';
import { RowShapeError } from '../errors.js';
import { type Input, isMarker, WAIT } from '../source/input.js';
import type { Chain, Origin } from './chain.js';
import { Stage } from './stage.js';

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

export function checkMode(mode: unknown = 'shortest'): ZipMode {
  if (mode === 'shortest' || mode === 'longest' || mode === 'strict') return mode;
  throw badArgument('mode', "'shortest', 'longest' or 'strict'", mode);
}

/** Opened sources, and for each the origins that it has if it is a cursor. */
export interface Opened {
  readonly inputs: Input[];
  readonly origins: (readonly Origin[])[];
}

/** Makes rows from an item of each source, pulled in turn. It serves both sides. */
export class Zip extends Stage {
  /** The number of sources that give cells. Any further input is only there to be closed. */
  protected readonly width: number;
  private readonly mode: ZipMode;
  private readonly originsBySource: Opened['origins'];
  /** The row being made, and the source to pull next. They outlast a wait and a cap error. */
  protected row: unknown[] | undefined = undefined;
  private turn = 0;
  private rows = 0;
  protected readonly ended = new Set<number>();
  /** The first source that ended, or -1. */
  private firstEnded = -1;

  constructor(chain: Chain, { inputs, origins }: Opened, mode: ZipMode) {
    super(chain, undefined, inputs);
    chain.origins = chain.origins.concat(origins.flat());
    this.originsBySource = origins;
    this.mode = mode;
    this.width = origins.length;
  }

  protected compute(): unknown {
    const { sources, width } = this;
    const row = this.row ?? new Array<unknown>(width);
    let i = this.turn;
    try {
      for (; i < width && this.computing; i++) {
        const item = this.firstEnded === -1 ? sources[i].pull() : this.pullUneven(i);
        if (!isMarker(item)) row[i] = item;
        else if (item === WAIT) return this.pause(row, i);
        else if (this.noteEnd(i, i > 0 && this.firstEnded === -1 ? 0 : undefined))
          return this.end();
        else row[i] = undefined;
      }
    } catch (error) {
      this.pause(row, i);
      throw error;
    }
    if (this.row !== undefined) this.pause(undefined, 0);
    return this.finishRow(row);
  }

  protected finishRow(row: unknown[]): unknown {
    this.rows++;
    return row.length > 0 ? row : this.end();
  }

  /** Tells whether that is the end of the rows. `longer` is a source with an item in this row. */
  protected noteEnd(source: number, longer: number | undefined): boolean {
    this.ended.add(source);
    if (this.firstEnded === -1) this.firstEnded = source;
    // A column that has ended may be disposed while the others go on.
    const own = this.originsBySource[source];
    if (own.length > 0) this.chain.origins = this.chain.origins.filter((o) => !own.includes(o));
    if (longer !== undefined) this.checkLengths(longer);
    return this.mode === 'shortest' || this.ended.size === this.width;
  }

  /** Throws in strict mode if another source has ended, and `longer` has not. */
  protected checkLengths(longer: number): void {
    if (this.mode !== 'strict' || this.firstEnded === -1) return;
    throw new RowShapeError(
      `Row ${this.rows} is incomplete: sources[${this.firstEnded}] has ended, but ` +
        `sources[${longer}] has not. Pass mode: 'shortest' or 'longest' to allow that.`,
      this.rows,
    );
  }

  private pause(row: unknown[] | undefined, turn: number): typeof WAIT {
    this.row = row;
    this.turn = turn;
    return WAIT;
  }

  /** Pulls a source after another has ended. */
  private pullUneven(source: number): unknown {
    if (this.ended.has(source)) return undefined;
    const item = this.sources[source].pull();
    if (!isMarker(item)) this.checkLengths(source);
    return item;
  }
}
