// A helper or a zip gets its items from one or more columns, which are its origins. It may hold
// items and open sources of its own, so it has to know when one of those columns is disposed. An
// abort of a split's signal disposes its columns too.

import { ignore } from '../internal/functions.js';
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
  /** Holds the items that helpers have gathered. Disposal drops the map, which frees them. */
  leftovers(): WeakMap<object, unknown>;
  /** Notifies the watcher when the column's status changes, until the returned function is called. */
  watch(watcher: Watcher): () => void;
  /** Closes `source` when the column is disposed, unless the returned function was called first. */
  closeOnDisposal(source: Closable): () => void;
}

/** Up to this many origins, asking each of them for every item is cheaper than watching them. */
export const FEW_ORIGINS = 16;
/** Likewise up to this many items, since starting and ending a watch also visits every origin. */
export const FEW_ITEMS = 16;

/** The origins of a cursor. A helper shares this object with the cursor that it is built on. */
export class Origins {
  private disposal: BoxedError | undefined = undefined;
  /** Set while anybody watches the origins. */
  private relay: Relay | undefined = undefined;

  /** `onDisposal` is called once, when `findDisposal` first finds a disposed column. */
  constructor(
    readonly list: readonly Origin[],
    private readonly onDisposal?: (reason: BoxedError) => void,
  ) {}

  /** Whether watching the origins is cheaper than asking them about each of `count` items. */
  areWorthWatchingFor(count: number): boolean {
    return count > FEW_ITEMS && this.list.length > FEW_ORIGINS;
  }

  /**
   * Looks for a disposed origin, and returns the error that reads must then throw. While the origins
   * are watched, it asks them again only after one has sent a notice.
   */
  findDisposal(): BoxedError | undefined {
    const { list, relay } = this;
    if (this.disposal !== undefined || relay?.isChecked) return this.disposal;
    try {
      for (let i = 0; i < list.length; i++) list[i].checkNotDisposed();
      if (relay !== undefined) relay.isChecked = true;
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

  /**
   * Notifies the watcher when any origin's status changes, until the returned function is called.
   * That takes constant time if somebody else is watching already.
   */
  watch(watcher: Watcher): () => void {
    const relay = (this.relay ??= new Relay(this.list));
    relay.watchers.add(watcher);
    return () => {
      if (!relay.watchers.delete(watcher) || relay.watchers.size > 0) return;
      this.relay = undefined;
      relay.stop();
    };
  }

  /**
   * Calls `close` when any origin is disposed, unless the returned function was called first.
   * `flatMap` does this for each source that it opens. If there are many origins, this also keeps a
   * watcher on them. `findDisposal` and `watch` then take constant time per item of the source.
   */
  closeOnDisposal(close: (reason: unknown) => Closing): () => void {
    const source: Closable = { close: (reason) => (cancel(), close(reason)) };
    const cancels = this.list.map((origin) => origin.closeOnDisposal(source));
    if (this.areWorthWatchingFor(Infinity)) cancels.push(this.watch({ notify: ignore }));
    const cancel = (): void => cancels.splice(0).forEach((each) => each());
    return cancel;
  }
}

/** Watches each origin once, and passes its notices on to any number of watchers. */
class Relay implements Watcher {
  readonly watchers = new Set<Watcher>();
  /** Whether the origins were found undisposed, and have sent no notice since. */
  isChecked = false;
  private readonly stops: (() => void)[];

  constructor(origins: readonly Origin[]) {
    this.stops = origins.map((origin) => origin.watch(this));
  }

  notify(): void {
    this.isChecked = false;
    for (const watcher of this.watchers) watcher.notify();
  }

  stop(): void {
    for (const stop of this.stops) stop();
  }
}
