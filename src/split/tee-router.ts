import { checkInteger, isOptions, MAX_WIDTH } from '../arguments.js';
import type { Store } from '../store/store.js';
import { type ColumnState, Status } from './column-state.js';
import { Router } from './router.js';

/** Checks the number of columns given to the function `name`. */
export function checkCopies(name: string, n: unknown): number {
  if (!isOptions(n)) return checkInteger('n', n, 0, MAX_WIDTH);
  throw new TypeError(
    `n must be the number of columns. The options go third: ${name}(source, 2, options).`,
  );
}

/** Deals the whole item to every column. */
export class TeeRouter extends Router {
  /** With replay the columns are all alike, so one store serves them. */
  private readonly shared: Store | undefined = this.settings.replay ? this.newStore() : undefined;

  deliverDirectly(item: unknown): boolean {
    if (this.changed === true) return false;
    this.deliver(item);
    return true;
  }

  route(item: unknown): unknown {
    this.targetAll();
    return item;
  }

  override deliver(item: unknown): void {
    if (this.shared === undefined) super.deliver(item);
    else this.shared.add(item);
  }

  addColumn(position: number): ColumnState {
    return this.register(position, this.shared ?? this.newStore(), position);
  }

  override close(column: ColumnState, status: Status, error?: unknown): void {
    this.retire(column, status, error);
    if (this.shared === undefined || !this.anyOpen) column.store.clear();
  }
}
