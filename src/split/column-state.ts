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
export class ColumnState {
  /** Only the router writes `status` and `error`. */
  status = Status.Open;
  error: unknown = undefined;
  /** The waiting reads and helpers to notify when the status changes, by their `stop` functions. */
  watchers: Map<() => void, Watcher> | undefined = undefined;
  /** Items that helpers on this column have gathered. Disposal drops the map, to free them. */
  leftovers: WeakMap<object, unknown> | undefined = undefined;

  constructor(
    readonly position: number,
    readonly store: Store,
    /** The column's key in a `Groups`, and else its position. */
    readonly key?: unknown,
  ) {}
}

/** The position of a column that users never see. */
export const HIDDEN = -1;

/** Notifies the watcher when the column's status changes, until the returned function is called. */
export function watchColumn(column: ColumnState, watcher: Watcher): () => void {
  // Each call makes a new key. In V8, deleting and adding one key again and again takes time in
  // proportion to the size of the map.
  const stop = (): void => void column.watchers!.delete(stop);
  (column.watchers ??= new Map()).set(stop, watcher);
  return stop;
}
