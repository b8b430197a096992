import { SyncInput, type Source } from '../source/source.js';
import { type ColumnState, Status } from '../split/column-state.js';
import type { Router } from '../split/router.js';
import { Split } from '../split/split.js';

/** A split that pulls while its reader stands by. */
export class SyncSplit extends Split<void> {
  private readonly source: SyncInput<unknown>;

  /** `twin` is the function to name if the source is async. */
  constructor(source: Source<unknown>, router: Router, twin: string) {
    super(router);
    this.source = new SyncInput(source, twin);
  }

  /** Takes one step towards another cell for a column, or for any. `false` means none will come. */
  advance(column?: ColumnState): boolean {
    const isOpen = this.canPull && (column === undefined || column.status === Status.Open);
    if (!isOpen || this.pulling === true) return this.advanceWithoutPull(column);
    const { source } = this;
    this.pulling = true;
    try {
      const item = source.pull();
      if (source.open) this.accept(item);
      else this.finish();
    } catch (error) {
      this.pullFailed(error);
    }
    this.pulling = false;
    if (this.done) source.close();
    return true;
  }

  /** A source is never closed in the middle of a pull. The pull does it afterwards. */
  settle(): void {
    if (this.done && !this.pulling) this.source.close();
  }

  private advanceWithoutPull(column?: ColumnState): boolean {
    if (!this.mayGrow(column)) return false;
    if (this.canPull) throw reentryError(this.pulled);
    if (!this.resume()) throw this.capError();
    return true;
  }

  private pullFailed(error: unknown): void {
    if (this.source.refusedWith(error) && !this.done) {
      this.pulling = false;
      throw error;
    }
    this.failWith(error);
    this.source.abandon();
  }
}

function reentryError(row: number): TypeError {
  return new TypeError(`The source or select read its own columns at row ${row}, not yet pulled.`);
}
