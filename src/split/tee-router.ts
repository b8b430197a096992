import { checkInteger } from '../internal/arguments.js';
import { listOf } from '../internal/lists.js';
import { isRecord } from '../internal/values.js';
import { MAX_WIDTH } from '../rows/width.js';
import type { Store } from '../store/store.js';
import { ColumnState, HIDDEN, type Status } from './column-state.js';
import type { Settings } from './options.js';
import { type MakeRouter, Router } from './router.js';

/** Checks the number of columns given to the function `name`. */
export function checkCopies(name: string, n: unknown): number {
  if (!isRecord(n)) return checkInteger('n', n, 0, MAX_WIDTH);
  throw new TypeError(
    `n must be the number of columns. The options go third: ${name}(source, 2, options).`,
  );
}

export const routeToAll: MakeRouter = (settings) => new TeeRouter(settings);

/** Routes the whole item to every column. */
export class TeeRouter extends Router {
  /** With replay, the one store that all columns share. It is then the only target. */
  private readonly shared: Store | undefined;

  constructor(settings: Settings, shared?: Store) {
    super(settings);
    this.shared = shared ?? (settings.replay ? this.newStore() : undefined);
    if (this.shared !== undefined) this.targets = listOf(new ColumnState(HIDDEN, this.shared));
  }

  override deliverDirectly(item: unknown): boolean {
    if (this.shared !== undefined) this.shared.add(item);
    else if (this.areTargetsStale === true) return false;
    else this.deliver(item);
    return true;
  }

  route(item: unknown): unknown {
    if (this.shared === undefined) this.targetAll();
    return item;
  }

  addColumn(position: number): ColumnState {
    return this.register(position, this.shared ?? this.newStore(), position);
  }

  override close(column: ColumnState, status: Status, error?: unknown): void {
    this.retire(column, status, error);
    if (this.shared === undefined || this.openCount === 0) column.store.clear();
  }
}
