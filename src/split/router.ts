import { ReadOnceStore } from '../store/read-once-store.js';
import { ReplayStore } from '../store/replay-store.js';
import { RevocableStore } from '../store/revocable-store.js';
import type { Store } from '../store/store.js';
import { type ColumnState, Status } from './column-state.js';
import type { Settings } from './options.js';

/** The room for columns to start with. Growing an empty array is a large part of a short read. */
export const FEW = 4;

/**
 * Says where an item goes, and holds the columns that it may go to. An item is first sorted, which
 * runs the user's callback and gives a `Routed`, and then delivered, perhaps much later.
 */
export abstract class Router<Routed = unknown> {
  /** By position. */
  readonly columns = new Array<ColumnState | undefined>(FEW);
  /** The columns that the item sorted last goes to. Some may have closed since. */
  targets: readonly ColumnState[] = [];
  /** Whether `targetAll` has yet to run since a column was last opened or closed. */
  protected changed = true;
  private openCount = 0;

  constructor(readonly settings: Settings) {}

  /** Whether any column still takes cells. */
  get anyOpen(): boolean {
    return this.openCount > 0;
  }

  /**
   * Deals an item that needs no sorting, as it goes just where the last one went, and tells whether
   * it was one. That is short enough for V8 to inline into the pull loop.
   */
  abstract deliverDirectly(item: unknown): boolean;

  /** Works out the hand of an item and sets `targets`. What it throws is the split's failure. */
  abstract route(item: unknown, index: number): Routed;

  /** Makes a hand safe to keep while it waits for room. */
  keep(routed: Routed): Routed {
    return routed;
  }

  /** Adds a cell to each open column that is due one, or throws and adds none. */
  deliver(routed: Routed): void {
    for (const { status, store } of this.targets) if (status === Status.Open) store.add(routed);
  }

  /** Starts storing a column, after `delivered` items. */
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

  /** Closes a column whose store others still use. */
  protected retire(column: ColumnState, status: Status, error: unknown): void {
    if (column.status === Status.Open) this.openCount--;
    else if (status !== Status.Disposed) return;
    column.status = status;
    column.error = error;
    this.changed = true;
  }

  protected register(position: number, store: Store, key: unknown): ColumnState {
    this.openCount++;
    this.changed = true;
    return (this.columns[position] = {
      position,
      key,
      store,
      status: Status.Open,
      error: undefined,
    });
  }

  protected newStore(): Store {
    const { replay, cap, revokes } = this.settings;
    if (replay) return new ReplayStore();
    return revokes ? new RevocableStore(cap) : new ReadOnceStore(cap);
  }

  /** Makes every open column targets. */
  protected targetAll(): void {
    if (this.changed === true) this.listOpen();
  }

  private listOpen(): void {
    this.changed = false;
    const { columns } = this;
    const targets = new Array<ColumnState>(this.openCount);
    for (let i = 0, found = 0; found < targets.length; i++) {
      const column = columns[i];
      if (column?.status === Status.Open) targets[found++] = column;
    }
    this.targets = targets;
  }
}
