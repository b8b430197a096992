import { disposalKey, enableUsing } from '../buffer/disposal.js';
import { OpenColumns } from '../buffer/open-columns.js';
import type { Outlet } from '../buffer/outlet.js';
import { Pass } from '../buffer/pass.js';
import { SyncCursor } from './cursor.js';
import type { Pump } from './pump.js';

export const DISPOSE = disposalKey('dispose');

export class SyncColumn {
  readonly #pump: Pump;
  readonly #outlet: Outlet;

  static {
    enableUsing(this.prototype, DISPOSE);
  }

  constructor(pump: Pump, outlet: Outlet) {
    this.#pump = pump;
    this.#outlet = outlet;
  }

  [Symbol.iterator](): SyncCursor {
    return this.values();
  }

  values(): SyncCursor {
    return new SyncCursor(this.#pump, new Pass(this.#outlet));
  }

  take(n: number): SyncCursor {
    return new SyncCursor(this.#pump, new Pass(this.#outlet).take(n));
  }

  toArray(): unknown[] {
    return this.values().toArray();
  }

  at(index: number): unknown {
    return new SyncCursor(this.#pump, new Pass(this.#outlet).at(index)).next().value;
  }

  dispose(): void {
    this.#outlet.dispose();
    this.#pump.settle();
  }
}

export class OpenSyncColumns extends OpenColumns {
  static {
    enableUsing(this.prototype, DISPOSE);
  }
}
