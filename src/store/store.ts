// A store holds the cells of one column, and has two ends. The router adds cells through `Store`.
// The column holds the `ReadEnd`, which gives each pass a `Reader`.
//
// There are three kinds of store: 'replay' for `replay: true`, 'window' for `replay: n`, and
// 'read-once' for `replay: false`. Where the kinds differ, each has a type of its own, and the
// member `kind` tells them apart.

export type Store = RetractingStore | WindowStoreForRouter;

interface AnyStore {
  /** The number of cells ever added, whether or not they are still held. */
  readonly length: number;
  /** The number of cells held for reading. Cells that a bulk read has gathered do not count. */
  readonly buffered: number;
  /** A column or a pass that is full, so that another cell would put it past the cap. */
  readonly laggard: Laggard | undefined;
  add(cell: unknown): void;
  /** Frees the cells that the store itself references. Call it when the column closes. */
  clear(): void;
  /** Gives the read end to `column`, which is being handed out. */
  takeReadEnd(column: object): ReadEnd;
}

export interface RetractingStore extends AnyStore {
  readonly kind: 'replay' | 'read-once';
  /** Removes the last cell, because the rest of its row failed. No cell is added after that. */
  retract(): void;
}

/** A `WindowStore` cannot retract a cell, because adding the cell has overwritten an older one. */
export interface WindowStoreForRouter extends AnyStore {
  readonly kind: 'window';
}

export type Laggard = FullColumn | FullWindowReader;

export interface FullColumn {
  readonly kind: 'read-once';
  /** Makes room for a cell, by dropping the oldest one that is neither read nor gathered. */
  dropOldest(): void;
  /** Frees the unread cells, for a column that is being evicted. */
  dropAll(): void;
}

export interface FullWindowReader {
  readonly kind: 'window';
  /** The column that the pass reads. The columns of a `tee` share one store. */
  readonly column: object;
  /** Makes room for a cell, by dropping the oldest one that is neither read nor gathered. */
  dropOldest(): void;
  /** Frees the cells of the pass, and has every later read throw `error`. */
  evict(error: Error): void;
}

export type ReadEnd = ReplayingEnd | ConsumingEnd;

interface AnyReadEnd {
  /** How many cells a new pass could read now. */
  readonly count: number;
  /** The first `count` cells that a new pass would read. They stay unread. */
  peek(count: number): unknown[];
  /**
   * Frees the cells that only this end references. `keepGathered` spares the cells that a bulk read
   * under way has gathered and has yet to take.
   */
  release(keepGathered?: boolean): void;
  /**
   * The reader for a new pass over at most `limit` cells. With no `start`, the pass starts where
   * `values()` does. `isFinal` says that no more cells will be added.
   */
  startPass(start: number | undefined, limit: number, isFinal: boolean): Reader;
}

/** What one pass reads stays there for the others. */
export interface ReplayingEnd extends AnyReadEnd {
  readonly kind: 'replay' | 'window';
}

/** What one pass reads is gone for the others. */
export interface ConsumingEnd extends AnyReadEnd {
  readonly kind: 'read-once';
  /** A reader over the next `count` cells that consumes none of them. */
  startPeek(count: number): PeekReaderForPass;
}

/** What a pass reads from. */
export type Reader = ReplayReader | SharedReader | PeekReaderForPass | WindowReaderForPass;

interface AnyReader {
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
}

/** Reads the cell at the index `position`. A shared or window reader keeps its own place. */
export interface ReplayReader extends AnyReader {
  readonly kind: 'replay';
}

/** The one reader that all passes over a read-once column share. */
export interface SharedReader extends AnyReader {
  readonly kind: 'read-once';
  /** Puts cells that were read, but reached nobody, back at the front of the column. */
  putBack(cells: readonly unknown[]): void;
}

/** The reader of one `peek` at a read-once column. Its `position` counts from the start of the peek. */
export interface PeekReaderForPass extends AnyReader {
  readonly kind: 'peek';
  leave(): void;
}

/** What a pass with `replay: n` needs from its `WindowReader`. */
export interface WindowReaderForPass extends AnyReader {
  readonly kind: 'window';
  /** The index of the next cell that the pass has neither read nor gathered. */
  readonly index: number;
  /** Sets whether the pass counts towards the cap. */
  setCounted(isCounted: boolean): void;
  leave(): void;
}

/** Whether a reader belongs to one pass. The store keeps cells for such a reader until it is left. */
export function mustBeLeft(reader: Reader): reader is PeekReaderForPass | WindowReaderForPass {
  return reader.kind === 'window' || reader.kind === 'peek';
}
