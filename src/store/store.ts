import type { WaitLists } from './wait-lists.js';

/** The cells of one column, at the end where the router adds them. */
export interface Store {
  /** With replay, the number of cells ever added. Without, the same as `buffered`. */
  readonly length: number;
  /** The cells held for reading. Those that a bulk read has gathered do not count. */
  readonly buffered: number;
  /** Whether another cell would be past the cap. */
  readonly full: boolean;
  /** While it is full and its passes read on their own, one of those that are full. */
  readonly laggard?: Laggard | undefined;
  /** Set by the async side, when a read first has to wait. */
  waitLists?: WaitLists;
  add(cell: unknown): void;
  /** Takes back the last cell, because the rest of its row failed. None is added after that. */
  retract?(): void;
  /** Drops the oldest unread cell of whoever is full. */
  dropOldest?(): void;
  /** Lets go of the cells, as far as they can be reached from this end. */
  clear(): void;
  /** Gives the reading end to `column`, which is being handed out. */
  takeCells(column: object): Cells;
}

export interface Laggard {
  readonly column: object;
  /** Lets go of its cells, and has every later read throw `error`. */
  evict(error: Error): void;
}

/** The end of a store that its column holds. */
export interface Cells {
  /** How many cells a new pass could read now. */
  readonly count: number;
  /** The first few of those, which stay unread. */
  peek(count: number): unknown[];
  /** Lets go of the cells that only this end can reach. */
  release(keepGathered?: boolean): void;
  /**
   * The reader for a new pass over at most `limit` cells, from `start` or from the usual place.
   * `isFinal` says that no cell will be added any more.
   */
  startPass(start: number | undefined, limit: number, isFinal: boolean): Reader;
  /** A reader that consumes nothing, where an ordinary pass would. */
  startPeek?(count: number): Reader;
}

/**
 * What a pass reads from. `position` is where the pass stands. Only a store that keeps everything
 * goes by it: the others know themselves where the next cell is.
 */
export interface Reader {
  /** How many cells can be read now. */
  available(position: number): number;
  read(position: number): unknown;
  /**
   * Sets up to `count` cells aside for a bulk read, and tells whether there are that many. They no
   * longer count towards the cap, but stay in the store, so that giving up loses none.
   */
  gather(position: number, count: number): boolean;
  /** Reads up to `count` of those cells into a fresh array. */
  take(position: number, count: number): unknown[];
  /** When to try a waiting read of `count` cells again: a `Wake`, or the length that it needs. */
  wakeAt(position: number, count: number): number;
  /** Puts back cells that were read but reached nobody, if reading has removed them. */
  giveBack?(cells: readonly unknown[]): void;
  /** Ends a reader that serves one pass only. */
  leave?(): void;
}
