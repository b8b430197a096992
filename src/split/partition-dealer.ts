import { checkFunction } from '../arguments.js';
import type { Callback } from '../helpers/rules.js';
import type { ColumnState } from './column-state.js';
import { Dealer } from './dealer.js';
import type { Settings } from './options.js';
import { checkNoPromise } from './routing.js';

/** Deals the whole item to column 0 if it passes the test, and else to column 1. */
export class PartitionDealer extends Dealer {
  private readonly test: Callback;
  /** By position, the value of `due`. */
  private readonly routes: (readonly ColumnState[])[] = [];

  constructor(test: unknown, settings: Settings) {
    super(settings);
    checkFunction('test', test);
    this.test = test as Callback;
  }

  dealAtOnce(): boolean {
    return false;
  }

  sort(item: unknown, index: number): unknown {
    const test = this.test;
    this.due = this.routes[checkNoPromise('test', test(item, index), index) ? 0 : 1];
    return item;
  }

  open(position: number): ColumnState {
    const column = this.add(position, this.newStore(), position);
    this.routes[position] = [column];
    return column;
  }
}
