import type { Watcher } from '../cursor/origins.js';
import type { Store } from '../store/store.js';

/** A column starts `Open` and never returns to that. `Disposed` can follow any other status. */
export const enum Status {
  Open,
  /** Left by its reader, without replay. It reads as empty. */
  Closed,
  /** Evicted, or beyond the width. Every read throws its `error`, while the others go on. */
  Failed,
  Disposed,
}

/** What a split knows of one column. It references a cursor only through `watchers`. */
export interface ColumnState {
  readonly position: number;
  /** The column's key in a `Groups`, and else its position. */
  readonly key: unknown;
  readonly store: Store;
  /** Only the router writes `status` and `error`. */
  status: Status;
  error: unknown;
  /** The functions that notify waiting reads and helpers when the status changes. */
  watchers: Set<() => void> | undefined;
  /** Items that helpers on this column have gathered. Disposal drops the map, to free them. */
  leftovers: WeakMap<object, unknown> | undefined;
}

/** The position of a column that users never see. */
export const HIDDEN = -1;

export function newColumn(position: number, store: Store, key?: unknown): ColumnState {
  const status = Status.Open;
  return {
    position,
    key,
    store,
    status,
    error: undefined,
    watchers: undefined,
    leftovers: undefined,
  };
}

/** Notifies the watcher when the column's status changes, until the returned function is called. */
export function watchColumn(column: ColumnState, watcher: Watcher): () => void {
  // Each call adds a new function. In V8, deleting and adding one value again and again takes time
  // in proportion to the size of the set.
  const notify = (): void => watcher.notify();
  const watchers = (column.watchers ??= new Set()).add(notify);
  return () => watchers.delete(notify);
}
