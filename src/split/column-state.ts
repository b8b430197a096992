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
  /** The waiting reads and helpers to notify when the status changes, by their `stop` functions. */
  watchers: Map<() => void, Watcher> | undefined;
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
  // Each call makes a new key. In V8, deleting and adding one key again and again takes time in
  // proportion to the size of the map.
  const stop = (): void => void column.watchers!.delete(stop);
  (column.watchers ??= new Map()).set(stop, watcher);
  return stop;
}
