/** The cells of one column, at the end where the router adds them. */
export interface Store {
  /** The cells held for reading. Those that a bulk read has gathered do not count. */
  readonly length: number;
  /** Whether another cell would be past the cap. */
  readonly full: boolean;
  add(cell: unknown): void;
  /** Takes back the last cell, because the rest of its row failed. None is added after that. */
  retract(): void;
  /** Lets go of the cells, as far as they can be reached from this end. */
  clear(): void;
  /** Gives up the reading end, to the column that is being handed out. */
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
  /** Starts a bulk read. */
  gathering(): Gathering;
  /** The rank of a waiting read of `count` cells. The lowest is the next to be answered. */
  turn(position: number, count: number): number;
  /** The first few cells, which stay unread. */
  peek(position: number, count: number): unknown[];
  /** Lets go of the cells that only this end can reach. */
  release(): void;
}

/** A bulk read. Its cells stay in the store until they are taken, so giving up loses none. */
export interface Gathering {
  /** Sets up to `count` cells aside, out of the cap's reach. Tells whether there are that many. */
  gather(position: number, count: number): boolean;
  /** Reads up to `count` of those cells into a fresh array. */
  take(position: number, count: number): unknown[];
}
