import type { Store } from '../store/store.js';

/** A column only ever moves away from `Open`, or to `Disposed`. */
export const enum Status {
  Open,
  /** Left by its reader, without replay. It reads as empty. */
  Closed,
  /** Every read throws its own `error`, while the other columns go on. */
  Failed,
  Disposed,
}

/** What a split knows of one column. It never leads to the column's reader. */
export interface ColumnState {
  readonly position: number;
  readonly store: Store;
  /** Written, like `error`, only by the dealer. */
  status: Status;
  error: unknown;
}
