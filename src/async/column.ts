import { enableUsing } from '../buffer/disposal.js';
import { OpenColumns } from '../buffer/open-columns.js';
import type { Outlet } from '../buffer/outlet.js';
import { Pass } from '../buffer/pass.js';
import { ASYNC_DISPOSE, WaitingCursor } from './cursor.js';
import type { AsyncPump } from './pump.js';

export class WaitingColumn {
  readonly #pump: AsyncPump;
  readonly #outlet: Outlet;

  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
  }

  constructor(pump: AsyncPump, outlet: Outlet) {
    this.#pump = pump;
    this.#outlet = outlet;
  }

  [Symbol.asyncIterator](): WaitingCursor {
    return this.values();
  }

  values(): WaitingCursor {
    return new WaitingCursor(this.#pump, new Pass(this.#outlet));
  }

  take(n: number): WaitingCursor {
    return new WaitingCursor(this.#pump, new Pass(this.#outlet).take(n));
  }

  toArray(): Promise<unknown[]> {
    return this.values().toArray();
  }

  async at(index: number): Promise<unknown> {
    return (await new WaitingCursor(this.#pump, new Pass(this.#outlet).at(index)).next()).value;
  }

  dispose(): Promise<void> {
    this.#outlet.dispose();
    return this.#pump.settle();
  }
}

export class OpenAsyncColumns extends OpenColumns {
  static {
    enableUsing(this.prototype, ASYNC_DISPOSE);
  }
}
