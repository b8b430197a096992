import { ASYNC_DISPOSE, enableUsing } from '../disposal.js';
import { BaseColumn } from '../split/column.js';
import { printAs } from '../split/print.js';
import { AsyncColumnCursor } from './column-cursor.js';
import type { WaitingCursor } from './cursor.js';
import type { AsyncSplit } from './split.js';

export class AsyncColumn extends BaseColumn<WaitingCursor, Promise<void>, AsyncSplit> {
  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
    printAs(this.prototype, 'AsyncColumn', this.print);
  }

  protected get Cursor(): typeof AsyncColumnCursor {
    return AsyncColumnCursor;
  }

  [Symbol.asyncIterator](): WaitingCursor {
    return this.values();
  }

  async at(index: number): Promise<unknown> {
    return (await this.from(index).next()).value;
  }
}
