import { ASYNC_DISPOSE, enableUsing } from '../disposal.js';
import { ColumnSet, type Side } from '../split/column-set.js';
import { OpenColumns } from '../split/open-columns.js';
import { printAs } from '../split/print.js';
import { WaitingColumn } from './column.js';
import type { AsyncSplit } from './split.js';

const SIDE: Side<AsyncSplit> = {
  usingKey: ASYNC_DISPOSE,
  makeColumn: (split, state, reader) => new WaitingColumn(split, state, reader),
};

export type AsyncColumnSet = ColumnSet<Promise<void>, AsyncSplit>;

export function columnsOf(split: AsyncSplit): AsyncColumnSet {
  return new ColumnSet(split, SIDE);
}

export class OpenAsyncColumns extends OpenColumns {
  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
    printAs(this.prototype, 'AsyncColumns', this.print);
  }
}
