import type { Shape } from '../rows/shape.js';
import { type ColumnState, Status } from './column-state.js';
import { Dealer } from './dealer.js';
import type { Settings } from './options.js';

/** Deals the cells of a row to the columns at their positions. */
export class RowDealer extends Dealer<ArrayLike<unknown>> {
  /** The width that the columns were last fitted to. */
  private fitted = 0;

  constructor(
    readonly shape: Shape,
    settings: Settings,
  ) {
    super(settings);
  }

  dealAtOnce(item: unknown): boolean {
    if (this.changed === true || !this.shape.isRegular(item)) return false;
    this.deal(item);
    return true;
  }

  sort(item: unknown, index: number): ArrayLike<unknown> {
    const row = this.shape.rowOf(item, index);
    if (this.shape.width !== this.fitted || index === 0) this.fit(index);
    else this.toAll();
    return row;
  }

  /** A source may change its row after the pull. */
  override keep(row: ArrayLike<unknown>): ArrayLike<unknown> {
    const copy: unknown[] = [];
    for (const { position } of this.due) copy[position] = row[position];
    return copy;
  }

  override deal(row: ArrayLike<unknown>): void {
    const { due } = this;
    let i = 0;
    try {
      for (; i < due.length; i++) {
        const column = due[i];
        if (column.status === Status.Open) column.store.add(row[column.position]);
      }
    } catch (error) {
      while (i-- > 0) if (due[i].status === Status.Open) due[i].store.retract();
      throw error;
    }
  }

  open(position: number, dealt: number): ColumnState {
    const column = this.add(position, this.newStore(), position);
    this.refuseIfBeyond(column);
    // Only padding lets a column start late.
    while (column.status === Status.Open && dealt-- > 0) column.store.add(undefined);
    return column;
  }

  /** Undoes the handing out of a column. The object that stood for it then throws `error`. */
  takeBack(column: ColumnState, error: Error): void {
    const { position } = column;
    if (column.status === Status.Open && this.settings.replay && position < this.fitted) {
      // It can be asked for again, so its cells move to a new column.
      this.add(position, column.store, position);
      this.retire(column, Status.Failed, error);
    } else {
      this.close(column, Status.Failed, error);
      this.columns[position] = undefined;
    }
  }

  private fit(dealt: number): void {
    const width = (this.fitted = this.shape.width);
    const { columns } = this;
    if (this.settings.replay) for (let i = 0; i < width; i++) columns[i] ??= this.open(i, dealt);
    // A column beyond the width is due this once, which wakes the reads that wait on it.
    this.toAll();
    const { due } = this;
    for (let i = due.length - 1; i >= 0 && due[i].position >= width; i--)
      this.refuseIfBeyond(due[i]);
  }

  private refuseIfBeyond(column: ColumnState): void {
    if (!this.shape.lacks(column.position)) return;
    this.close(column, Status.Failed, this.shape.missing(column.position));
  }
}
