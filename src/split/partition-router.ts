import { type Callback, checkFunction, checkNoPromise } from '../internal/arguments.js';
import { listOf } from '../internal/lists.js';
import type { ColumnState } from './column-state.js';
import type { Settings } from './options.js';
import { Router } from './router.js';

/** Routes the whole item to column 0 if it passes the test, and else to column 1. */
export class PartitionRouter extends Router {
  private readonly test: Callback;
  /** By position, the value of `targets`. */
  private readonly routes = listOf<readonly ColumnState[]>();

  constructor(test: unknown, settings: Settings) {
    super(settings);
    this.test = checkFunction('test', test) as Callback;
  }

  route(item: unknown, index: number): unknown {
    const test = this.test;
    this.targets = this.routes[checkNoPromise('test', test(item, index), index) ? 0 : 1];
    return item;
  }

  addColumn(position: number): ColumnState {
    const column = this.register(position, this.newStore(), position);
    this.routes[position] = listOf(column);
    return column;
  }
}
