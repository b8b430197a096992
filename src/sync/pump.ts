import type { ColumnSet, Driver } from '../buffer/column-set.js';
import { Outlet } from '../buffer/outlet.js';
import type { Pass } from '../buffer/pass.js';
import { type Lane, Need, type RowBuffer, State } from '../buffer/row-buffer.js';
import { type Source, Upstream } from '../source/upstream.js';
import { DISPOSE, OpenSyncColumns, SyncColumn } from './column.js';

/** Moves items from a source into a buffer, as far as a reader needs. */
export class Pump implements Driver<void> {
  readonly usingKey = DISPOSE;
  readonly #upstream: Upstream<unknown>;

  constructor(
    readonly buffer: RowBuffer,
    source: Source<unknown>,
    twin: string,
  ) {
    this.#upstream = new Upstream(source, twin);
  }

  makeOutlet(column: number, lane: Lane): Outlet {
    return new Outlet(this.buffer, column, lane);
  }

  makeColumn(outlet: Outlet): object {
    return new SyncColumn(this, outlet);
  }

  makeOpenColumns(set: ColumnSet<void>): object {
    return new OpenSyncColumns(set);
  }

  /** Pulls until the pass has a cell to read (`true`) or is at its end (`false`). */
  advance(pass: Pass): boolean {
    let need: Need;
    while ((need = pass.need()) === Need.Pull) this.pull();
    if (need === Need.Room) throw this.buffer.limitError();
    return need === Need.Nothing;
  }

  /** Closes the source if the buffer wants no more, though never in the middle of a pull. */
  settle(): void {
    if (this.buffer.state !== State.Open && !this.buffer.pulling) this.#upstream.close();
  }

  /** Pulls one row, unless the buffer is done or holds a row beyond its cap. */
  pull(): void {
    const { buffer } = this;
    const upstream = this.#upstream;
    if (buffer.state !== State.Open || buffer.pulled > buffer.limit) return;
    if (buffer.pulling === true) throw reentryError(buffer.pulled);
    buffer.pulling = true;
    try {
      const item = upstream.pull();
      if (upstream.open) buffer.add(item);
      else buffer.end(State.Ended);
    } catch (error) {
      buffer.end(State.Failed, error);
      upstream.abandon();
    }
    buffer.pulling = false;
    if (buffer.state !== State.Open) upstream.close();
  }
}

function reentryError(row: number): TypeError {
  return new TypeError(`The source or select read its own columns at row ${row}, not yet pulled.`);
}
