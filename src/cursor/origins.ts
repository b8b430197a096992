// A helper or a zip gets its items from one or more columns, which are its origins. It may hold
// items and open sources of its own, so it has to know when one of those columns is disposed. An
// abort of a split's signal disposes its columns too.

import { type Closable, type Closing, BoxedError } from '../source/input.js';

export interface Watcher {
  /** Called when a column's status changes. A row may be half delivered, so this must run no user code. */
  notify(): void;
}

/** A column, as seen by the helpers and zips that are built on one pass over it. */
export interface Origin {
  /** Set once the pass has been left, or a zip has read it to its end. Disposal is then ignored. */
  isDetached: boolean;
  /** Throws if the column is disposed. */
  checkNotDisposed(): void;
  /** A map that the column drops when it is disposed. */
  leftovers(): WeakMap<object, unknown>;
  /** Notifies the watcher when the column closes, until the returned function is called. */
  watch(watcher: Watcher): () => void;
  /** Closes `source` when the column is disposed, unless the returned function was called first. */
  closeOnDisposal(source: Closable): () => void;
}

/** The origins of a cursor. A helper shares this object with the cursor that it is built on. */
export class Origins {
  private disposal: BoxedError | undefined = undefined;

  /** `onDisposal` is called once, when `findDisposal` first finds a disposed column. */
  constructor(
    readonly list: readonly Origin[],
    private readonly onDisposal?: (reason: BoxedError) => void,
  ) {}

  /** Looks for a disposed origin, and returns the error that reads must then throw. */
  findDisposal(): BoxedError | undefined {
    if (this.disposal !== undefined) return this.disposal;
    const { list } = this;
    try {
      for (let i = 0; i < list.length; i++) list[i].checkNotDisposed();
    } catch (error) {
      this.disposal = new BoxedError(error);
      this.onDisposal?.(this.disposal);
    }
    return this.disposal;
  }

  checkNotDisposed(): void {
    const disposal = this.findDisposal();
    if (disposal !== undefined) throw disposal.error;
  }

  /** Calls `close` when any origin is disposed, unless the returned function was called first. */
  closeOnDisposal(close: (reason: unknown) => Closing): () => void {
    const source: Closable = { close: (reason) => (cancel(), close(reason)) };
    const cancels = this.list.map((origin) => origin.closeOnDisposal(source));
    const cancel = (): void => cancels.splice(0).forEach((each) => each());
    return cancel;
  }
}
