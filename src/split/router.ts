import type { RawOptions } from '../internal/arguments.js';
import { EMPTY } from '../internal/lists.js';
import { ReplayStore } from '../store/replay-store.js';
import type { Store } from '../store/store.js';
import { WindowStore } from '../store/window-store.js';
import { ColumnState, Status } from './column-state.js';
import type { Settings } from './options.js';

/** The initial length of a list of columns. Growing an empty array slows the set-up of a split. */
export const FEW = 4;

export type MakeRouter<R extends Router = Router> = (settings: Settings, options: RawOptions) => R;

/**
 * Says where an item goes, and holds the columns that it may go to. An item is first routed, which
 * runs the user's callback and gives a `Routed` value. That is delivered once there is room for it.
 */
export abstract class Router<Routed = unknown> {
  /** The columns, each at its position. */
  readonly columns = new Array<ColumnState | undefined>(FEW);
  /** The columns that the latest item goes to. Some may have closed since. */
  targets: readonly ColumnState[] = EMPTY;
  /** Whether a column has been added or closed since `targetAll` last set `targets`. */
  protected areTargetsStale = true;
  /** The number of columns that still take cells. Only this class writes it. */
  openCount = 0;

  constructor(readonly settings: Settings) {}

  /**
   * Delivers an item without a call of `route`, if it needs no callback and goes to the same
   * columns as the item before. Tells whether it did. V8 can inline this short cut into the pull
   * loop.
   */
  deliverDirectly?(item: unknown): boolean;

  /**
   * Works out the routed value of an item, and sets `targets`. An error from this becomes the
   * split's failure.
   */
  abstract route(item: unknown, index: number): Routed;

  /** Returns the routed value in a form that can be held until there is room for it. */
  keep(routed: Routed): Routed {
    return routed;
  }

  /** Adds a cell to each open target, or throws and adds none. */
  deliver(routed: Routed): void {
    for (const { status, store } of this.targets) if (status === Status.Open) store.add(routed);
  }

  /** Delivers a held item although it is past the cap, because the split ends with it. */
  deliverLast(routed: Routed): void {
    this.deliver(routed);
  }

  /** Starts storing a column. `delivered` items have already gone to the other columns. */
  abstract addColumn(position: number, delivered: number): ColumnState;

  /** How a message refers to a column. */
  nameOf(column: ColumnState): string {
    return String(column.position);
  }

  /** Stops storing a column, and lets go of its cells. */
  close(column: ColumnState, status: Status, error?: unknown): void {
    this.retire(column, status, error);
    column.store.clear();
  }

  /** Disposes every column, and drops them all so that their keys are freed too. */
  disposeAll(): void {
    for (const column of this.columns) if (column) this.close(column, Status.Disposed);
    this.columns.length = 0;
    this.targets = EMPTY;
  }

  /** Changes a column's status and notifies its watchers, but leaves its store as it is. */
  protected retire(column: ColumnState, status: Status, error: unknown): void {
    if (column.status === Status.Open) this.openCount--;
    else if (status !== Status.Disposed) return;
    column.status = status;
    column.error = error;
    if (status === Status.Disposed) column.leftovers = undefined;
    this.areTargetsStale = true;
    column.watchers?.forEach((watcher) => watcher.notify());
  }

  protected register(position: number, store: Store, key: unknown): ColumnState {
    this.openCount++;
    this.areTargetsStale = true;
    return (this.columns[position] = new ColumnState(position, store, key));
  }

  /** With `replay: n`, a store that starts late gets its first cell at the index `skipped`. */
  protected newStore(skipped = 0): Store {
    const { replay, keepsAll, window, cap, whenFull, ReadOnce } = this.settings;
    if (replay) return keepsAll ? new ReplayStore() : new WindowStore(window, cap, skipped);
    return new ReadOnce(cap, whenFull === 'drop-oldest' || whenFull === 'evict');
  }

  /** Makes every open column a target. */
  targetAll(): void {
    if (this.areTargetsStale === false) return;
    this.areTargetsStale = false;
    const { columns } = this;
    const targets = new Array<ColumnState>(this.openCount);
    for (let i = 0, found = 0; found < targets.length; i++) {
      const column = columns[i];
      if (column?.status === Status.Open) targets[found++] = column;
    }
    this.targets = targets;
  }
}
