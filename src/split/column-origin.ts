import type { Origin, Watcher } from '../cursor/origins.js';
import type { Closable, Closing } from '../source/input.js';
import { type ColumnState, Status } from './column-state.js';
import type { Split } from './split.js';

/** The origin of the helpers on one pass. Unlike the pass, it does not keep any cells alive. */
export class ColumnOrigin implements Origin {
  isDetached = false;

  constructor(
    private readonly split: Split<Closing>,
    private readonly column: ColumnState,
  ) {}

  checkNotDisposed(): void {
    if (this.isDetached === false) this.split.checkNotDisposed(this.column);
  }

  leftovers(): WeakMap<object, unknown> {
    return (this.column.leftovers ??= new WeakMap());
  }

  watch(watcher: Watcher): () => void {
    return this.split.watch(this.column, watcher);
  }

  closeOnDisposal(source: Closable): () => void {
    const notify = (): void => {
      if (!this.isDetached && this.column.status === Status.Disposed) this.split.closeSoon(source);
    };
    return this.watch({ notify });
  }
}
