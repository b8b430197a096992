import { ASYNC_DISPOSE, enableUsing } from '../disposal.js';
import { ColumnSet } from '../split/column-set.js';
import type { ColumnState } from '../split/column-state.js';
import { OpenColumns } from '../split/open-columns.js';
import { printAs } from '../split/print.js';
import type { Reader } from '../store/store.js';
import { WaitingColumn } from './column.js';
import type { AsyncSplit } from './split.js';

export class AsyncColumnSet extends ColumnSet<Promise<void>, AsyncSplit> {
  protected get usingKey(): symbol {
    return ASYNC_DISPOSE;
  }

  protected makeColumn(state: ColumnState, reader: Reader): object {
    return new WaitingColumn(this.split, state, reader);
  }
}

export class OpenAsyncColumns extends OpenColumns {
  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
    printAs(this.prototype, 'AsyncColumns', this.print);
  }
}
