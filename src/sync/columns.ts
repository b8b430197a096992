import { DISPOSE, enableUsing } from '../disposal.js';
import { ColumnSet } from '../split/column-set.js';
import type { ColumnState } from '../split/column-state.js';
import { OpenColumns } from '../split/open-columns.js';
import { printAs } from '../split/print.js';
import type { Reader } from '../store/store.js';
import { SyncColumn } from './column.js';
import type { SyncSplit } from './split.js';

export class SyncColumnSet extends ColumnSet<void, SyncSplit> {
  protected get usingKey(): symbol {
    return DISPOSE;
  }

  protected makeColumn(state: ColumnState, reader: Reader): object {
    return new SyncColumn(this.split, state, reader);
  }
}

export class OpenSyncColumns extends OpenColumns {
  static {
    enableUsing(this.prototype, DISPOSE);
    printAs(this.prototype, 'Columns', this.print);
  }
}
