import type { WaitLists } from './wait-lists.js';

/** The cells of one column, at the end where the router adds them. */
export interface Store {
  /** The cells held for reading. Those that a bulk read has gathered do not count. */
  readonly length: number;
  /** Whether another cell would be past the cap. */
  readonly full: boolean;
  /** Set by the async side, when a read first has to wait. */
  waitLists?: WaitLists;
  add(cell: unknown): void;
  /** Takes back the last cell, because the rest of its row failed. None is added after that. */
  retract(): void;
  /** Lets go of the cells, as far as they can be reached from this end. */
  clear(): void;
  /** Gives the reading end to the column that is being handed out. */
  takeReader(): Reader;
}

/**
 * The end of a store that its column reads. `position` counts the cells that the asking pass has
 * read: a replay store goes by it, and a read-once store has one position for all passes.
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
  /** The first few cells, which stay unread. */
  peek(position: number, count: number): unknown[];
  /** Lets go of the cells that only this end can reach. */
  release(keepGathered?: boolean): void;
}
