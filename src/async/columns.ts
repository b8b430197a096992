import { ASYNC_DISPOSE, enableUsing } from '../disposal.js';
import { ColumnSet, type Side } from '../split/column-set.js';
import { UnsizedColumns } from '../split/unsized-columns.js';
import { printAs } from '../split/print.js';
import { AsyncColumn } from './column.js';
import type { AsyncSplit } from './split.js';

const SIDE: Side<AsyncSplit> = {
  usingKey: ASYNC_DISPOSE,
  makeColumn: (split, state, reader) => new AsyncColumn(split, state, reader),
};

export type AsyncColumnSet = ColumnSet<Promise<void>, AsyncSplit>;

export function columnsOf(split: AsyncSplit): AsyncColumnSet {
  return new ColumnSet(split, SIDE);
}

export class UnsizedAsyncColumns extends UnsizedColumns {
  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
    printAs(this.prototype, 'AsyncColumns', this.print);
  }
}
