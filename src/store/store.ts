// A store holds the cells of one column, and has two ends. The router adds cells through `Store`.
// The column holds the `ReadEnd`, which gives each pass a `Reader`.

export interface Store {
  /** With replay, the number of cells ever added. Without, the same as `buffered`. */
  readonly length: number;
  /** The number of cells held for reading. Cells that a bulk read has gathered do not count. */
  readonly buffered: number;
  /** Whether another cell would be past the cap. */
  readonly full: boolean;
  /** With `replay: n`, a pass that has no room for another cell, if there is one. */
  readonly laggard?: Laggard | undefined;
  add(cell: unknown): void;
  /** Removes the last cell, because the rest of its row failed. No cell is added after that. */
  retract?(): void;
  /** Makes room in one full reader, by dropping its oldest unread cell. */
  dropOldest?(): void;
  /** Frees the cells that the store itself references. */
  clear(): void;
  /** Gives the read end to `column`, which is being handed out. */
  takeReadEnd(column: object): ReadEnd;
}

export interface Laggard {
  readonly column: object;
  /** Frees the cells of the pass, and has every later read throw `error`. */
  evict(error: Error): void;
}

export interface ReadEnd {
  /** How many cells a new pass could read now. */
  readonly count: number;
  /** The first `count` cells that a new pass would read. They stay unread. */
  peek(count: number): unknown[];
  /** Frees the cells that only this end references. */
  release(keepGathered?: boolean): void;
  /**
   * The reader for a new pass over at most `limit` cells. With no `start`, the pass starts where
   * `values()` does. `isFinal` says that no more cells will be added.
   */
  startPass(start: number | undefined, limit: number, isFinal: boolean): Reader;
  /** A reader for `peek`. Only a read-once store needs one, since its usual reader consumes. */
  startPeek?(count: number): Reader;
}

/**
 * What a pass reads from. Only the store for `replay: true` uses `position`, as the index of the
 * next cell. The other readers keep their own place.
 */
export interface Reader {
  /** How many cells can be read now. */
  available(position: number): number;
  read(position: number): unknown;
  /**
   * Gathers up to `count` cells for a bulk read, and tells whether there are that many. Gathered
   * cells do not count towards the cap. They stay in the store, so an interrupted read loses none.
   */
  gather(position: number, count: number): boolean;
  /** Reads up to `count` gathered cells into a new array. */
  take(position: number, count: number): unknown[];
  /** The reader that this one stands in for, in a `RevocableStore`. */
  real?(): Reader;
  /** Sets whether the pass counts towards the cap. Only `replay: n` has this. */
  setCounted?(isCounted: boolean): void;
  /** Ends the reader. Only a reader that belongs to a single pass has this. */
  leave?(): void;
}
