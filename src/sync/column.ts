import { DISPOSE, enableUsing } from '../disposal.js';
import { BaseColumn } from '../split/column.js';
import { printAs } from '../split/print.js';
import { ColumnCursor } from './column-cursor.js';
import type { SyncCursor } from './cursor.js';
import type { SyncSplit } from './split.js';

export class SyncColumn extends BaseColumn<SyncCursor, void, SyncSplit> {
  static {
    enableUsing(this.prototype, DISPOSE);
    printAs(this.prototype, 'Column', this.print);
  }

  protected get Cursor(): typeof ColumnCursor {
    return ColumnCursor;
  }

  [Symbol.iterator](): SyncCursor {
    return this.values();
  }

  at(index: number): unknown {
    return this.from(index).next().value;
  }
}
