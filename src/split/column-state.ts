import type { Store } from '../store/store.js';

/** A column only ever moves away from `Open`, or to `Disposed`. */
export const enum Status {
  Open,
  /** Left by its reader, without replay. It reads as empty. */
  Closed,
  /** Evicted, or beyond the width. Every read throws its `error`, while the others go on. */
  Failed,
  Disposed,
}

/** What a split knows of one column. It never leads to the column's reader. */
export interface ColumnState {
  readonly position: number;
  /** What the user asked for it by: its position, or its key in a `Groups`. */
  readonly key: unknown;
  readonly store: Store;
  /** Written, like `error`, only by the router. */
  status: Status;
  error: unknown;
}
