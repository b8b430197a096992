import { checkInteger, isOptions, MAX_WIDTH } from '../arguments.js';
import type { Store } from '../store/store.js';
import { type ColumnState, Status } from './column-state.js';
import { Dealer } from './dealer.js';

/** Checks the number of columns given to the function `name`. */
export function checkCopies(name: string, n: unknown): number {
  if (!isOptions(n)) return checkInteger('n', n, 0, MAX_WIDTH);
  throw new TypeError(
    `n must be the number of columns. The options go third: ${name}(source, 2, options).`,
  );
}

/** Deals the whole item to every column. */
export class TeeDealer extends Dealer {
  /** With replay the columns are all alike, so one store serves them. */
  private readonly shared: Store | undefined = this.settings.replay ? this.newStore() : undefined;

  dealAtOnce(item: unknown): boolean {
    if (this.changed === true) return false;
    this.deal(item);
    return true;
  }

  sort(item: unknown): unknown {
    this.toAll();
    return item;
  }

  override deal(item: unknown): void {
    if (this.shared === undefined) super.deal(item);
    else this.shared.add(item);
  }

  open(position: number): ColumnState {
    return this.add(position, this.shared ?? this.newStore(), position);
  }

  override close(column: ColumnState, status: Status, error?: unknown): void {
    this.retire(column, status, error);
    if (this.shared === undefined || !this.anyOpen) column.store.clear();
  }
}
