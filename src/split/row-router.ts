import { describe } from '../internal/describe.js';
import { listOf } from '../internal/lists.js';
import { nameAt } from '../rows/names.js';
import { Shape } from '../rows/shape.js';
import { MAX_WIDTH } from '../rows/width.js';
import { type ColumnState, Status } from './column-state.js';
import type { Settings } from './options.js';
import { type MakeRouter, Router } from './router.js';

export function routeRows(select?: unknown): MakeRouter<RowRouter> {
  // With replay every cell of a row gets a column. Without, only those that are handed out do.
  return (settings, options) =>
    new RowRouter(new Shape(select, options, settings.replay ? MAX_WIDTH : Infinity), settings);
}

/** Routes the cells of a row to the columns at their positions. */
export class RowRouter extends Router<ArrayLike<unknown>> {
  /** The width of the rows when `fit` last ran. */
  private fitted = 0;
  /** With `replay: n`, the cells of the row being delivered. */
  private readonly staged = this.settings.window < Infinity ? listOf<unknown>() : undefined;

  constructor(
    readonly shape: Shape,
    settings: Settings,
  ) {
    super(settings);
  }

  override deliverDirectly(item: unknown): boolean {
    if (this.areTargetsStale === true || !this.shape.isRegular(item)) return false;
    this.deliver(item);
    return true;
  }

  route(item: unknown, index: number): ArrayLike<unknown> {
    const row = this.shape.rowOf(item, index);
    if (this.shape.width !== this.fitted || index === 0) this.fit(index);
    else this.targetAll();
    return row;
  }

  /** Copies the cells, because a source may change its row after the pull. */
  override keep(row: ArrayLike<unknown>): ArrayLike<unknown> {
    const { targets } = this;
    const copy: unknown[] = [];
    for (let i = 0; i < targets.length; i++) copy[targets[i].position] = row[targets[i].position];
    return copy;
  }

  override deliver(row: ArrayLike<unknown>): void {
    if (this.staged !== undefined) return this.deliverStaged(row, this.staged);
    const { targets } = this;
    let i = 0;
    try {
      for (; i < targets.length; i++) {
        const column = targets[i];
        if (column.status === Status.Open) column.store.add(row[column.position]);
      }
    } catch (error) {
      while (i-- > 0) {
        const { status, store } = targets[i];
        if (status === Status.Open && store.kind !== 'window') store.retract();
      }
      throw error;
    }
  }

  override deliverLast(row: ArrayLike<unknown>): void {
    // With `replay: true`, a padded column that was added after the held row has no cell for it yet.
    if (this.settings.keepsAll) this.targetAll();
    this.deliver(row);
  }

  addColumn(position: number, delivered: number): ColumnState {
    // A column that starts late is `undefined` for the earlier rows. That happens only with 'pad'.
    let padding = Math.min(delivered, this.settings.window);
    const column = this.register(position, this.newStore(delivered - padding), position);
    this.refuseIfBeyond(column);
    while (column.status === Status.Open && padding-- > 0) column.store.add(undefined);
    return column;
  }

  override nameOf({ position }: ColumnState): string {
    return describe(nameAt(this.shape.keys, position));
  }

  /** Undoes the handing out of a column. Reads on the object that the user got then throw `error`. */
  undoHandOut(column: ColumnState, error: Error): void {
    const { position } = column;
    if (column.status === Status.Open && this.settings.replay && position < this.fitted) {
      // The user may ask for this position again, so a new column takes over the store.
      this.register(position, column.store, position);
      this.retire(column, Status.Failed, error);
    } else {
      this.close(column, Status.Failed, error);
      this.columns[position] = undefined;
    }
  }

  /** Reads every cell before adding any. A getter may throw, and a `WindowStore` cannot retract. */
  private deliverStaged(row: ArrayLike<unknown>, staged: unknown[]): void {
    const { targets } = this;
    for (let i = 0; i < targets.length; i++) staged[i] = row[targets[i].position];
    for (let i = 0; i < targets.length; i++) {
      if (targets[i].status === Status.Open) targets[i].store.add(staged[i]);
      staged[i] = undefined;
    }
  }

  /** Adds the columns that a wider row needs, and fails the columns beyond the width. */
  private fit(delivered: number): void {
    const width = (this.fitted = this.shape.width);
    const { columns } = this;
    if (this.settings.replay)
      for (let i = 0; i < width; i++) columns[i] ??= this.addColumn(i, delivered);
    this.targetAll();
    const { targets } = this;
    for (let i = targets.length - 1; i >= 0 && targets[i].position >= width; i--)
      this.refuseIfBeyond(targets[i]);
  }

  private refuseIfBeyond(column: ColumnState): void {
    if (!this.shape.lacks(column.position)) return;
    this.close(column, Status.Failed, this.shape.missing(column.position));
  }
}
