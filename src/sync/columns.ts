import { DISPOSE, enableUsing } from '../disposal.js';
import { ColumnSet, type Side } from '../split/column-set.js';
import { UnsizedColumns } from '../split/unsized-columns.js';
import { printAs } from '../split/print.js';
import { SyncColumn } from './column.js';
import type { SyncSplit } from './split.js';

const SIDE: Side<SyncSplit> = {
  usingKey: DISPOSE,
  makeColumn: (split, state, reader) => new SyncColumn(split, state, reader),
};

export type SyncColumnSet = ColumnSet<void, SyncSplit>;

export function columnsOf(split: SyncSplit): SyncColumnSet {
  return new ColumnSet(split, SIDE);
}

export class UnsizedSyncColumns extends UnsizedColumns {
  static {
    enableUsing(this.prototype, DISPOSE);
    printAs(this.prototype, 'Columns', this.print);
  }
}
