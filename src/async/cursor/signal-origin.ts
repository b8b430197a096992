import type { Origin, Watcher } from '../../cursor/origins.js';
import { abandonTogether } from '../../source/close-together.js';
import { BoxedError, type Closable } from '../../source/input.js';
import type { Signal } from '../../source/signal.js';

/**
 * The origin for a zip's own signal. An abort does to the zip, and to the helpers on it, what the
 * disposal of a column does. It has one listener on the signal, and only while somebody watches.
 */
export class SignalOrigin implements Origin {
  isDetached = false;
  private hasNoticedAbort = false;
  private readonly watchers = new Set<Watcher>();
  /** The sources that the abort under way has yet to close. */
  private readonly toClose: Closable[] = [];
  /** Holds the items that helpers have gathered. The abort drops the map, which frees them. */
  private leftoverMap: WeakMap<object, unknown> | undefined = undefined;

  constructor(private readonly signal: Signal) {}

  checkNotDisposed(): void {
    if (this.isDetached || !this.signal.aborted) return;
    this.onAbort();
    throw this.signal.reason;
  }

  leftovers(): WeakMap<object, unknown> {
    return (this.leftoverMap ??= new WeakMap());
  }

  watch(watcher: Watcher): () => void {
    const { signal, watchers } = this;
    const entry = { notify: () => watcher.notify() };
    if (watchers.size === 0 && !signal.aborted) signal.addEventListener('abort', this.onAbort);
    watchers.add(entry);
    return () => {
      watchers.delete(entry);
      if (watchers.size === 0) signal.removeEventListener('abort', this.onAbort);
    };
  }

  closeOnDisposal(source: Closable): () => void {
    return this.watch({ notify: () => this.isDetached || this.toClose.push(source) });
  }

  private readonly onAbort = (): void => {
    if (this.hasNoticedAbort) return;
    this.hasNoticedAbort = true;
    this.signal.removeEventListener('abort', this.onAbort);
    this.leftoverMap = undefined;
    for (const watcher of this.watchers) watcher.notify();
    abandonTogether(this.toClose.splice(0), new BoxedError(this.signal.reason));
  };
}
