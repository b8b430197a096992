import type { Watcher } from '../cursor/chain.js';
import type { List } from '../store/list.js';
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

/** What a split knows of one column. It leads to the column's reader only while a read waits. */
export interface ColumnState {
  readonly position: number;
  /** What the user asked for it by: its position, or its key in a `Groups`. */
  readonly key: unknown;
  readonly store: Store;
  /** Only the router writes these two. */
  status: Status;
  error: unknown;
  /** The waiting reads, which are told when the status changes. */
  watchers: List<Watcher> | undefined;
  /** What helpers hold of its cells. It is dropped when the column is disposed. */
  revocables: WeakMap<object, unknown> | undefined;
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
    revocables: undefined,
  };
}

export function notifyWatchers({ watchers }: ColumnState): void {
  if (watchers !== undefined) for (const watcher of watchers.values()) watcher.notify();
}
