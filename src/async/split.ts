import { ignore } from '../arguments.js';
import type { Watcher } from '../cursor/chain.js';
import { AsyncInput, type AsyncSource } from '../source/async-input.js';
import { END, Failure, type Marker, WAIT } from '../source/input.js';
import { Retry } from '../source/retry.js';
import { checkSignal, type Signal } from '../source/signal.js';
import type { ColumnState } from '../split/column-state.js';
import type { Router } from '../split/router.js';
import { Split, State } from '../split/split.js';
import type { Store } from '../store/store.js';
import { type Waiter, WaitLists } from '../store/wait-lists.js';

/** A split that pulls, one item at a time, for as long as a read waits. */
export class AsyncSplit extends Split<Promise<void>> {
  /** The number of cursors with a call that waits. They keep this count themselves. */
  waiting = 0;
  /** The wait lists of every store that a read has waited for. */
  readonly waitLists = new Set<WaitLists>();
  protected readonly isSync = false;
  private readonly source: AsyncInput;
  private readonly signal: Signal | undefined;
  /** The number of helpers that watch a column. */
  private watching = 0;
  /** Whether the source has ended or failed, as against having been closed. */
  private exhausted = false;

  constructor(source: AsyncSource<unknown>, router: Router, signal: unknown) {
    super(router);
    this.signal = checkSignal(signal);
    this.source = new AsyncInput(source, this, 'source', router.settings.cap);
    this.listen();
    this.current();
  }

  /** An abort that comes while the split does not listen is noticed only here. */
  override current(): this {
    if (this.signal !== undefined && this.signal.aborted && !this.disposed) {
      this.moveTo(State.Aborted, this.signal.reason);
      void this.source.abandon(new Failure(this.signal.reason));
      this.settle().catch(ignore);
    }
    return this;
  }

  override forget({ store }: ColumnState): void {
    this.waitLists.delete(store.waitLists!);
  }

  waitListsOf(store: Store): WaitLists {
    if (store.waitLists === undefined) this.waitLists.add((store.waitLists = new WaitLists()));
    return store.waitLists;
  }

  advance(column: ColumnState): Marker {
    return this.mayGrow(column) ? WAIT : END;
  }

  override watch(column: ColumnState, watcher: Watcher): () => void {
    const stop = super.watch(column, watcher);
    if (this.watching++ === 0 && this.done) this.listen();
    return () => {
      stop();
      if (--this.watching === 0 && this.done) this.listen();
    };
  }

  override passLeft(column: ColumnState): void {
    column.store.waitLists?.serveShared();
    this.proceed();
  }

  /** Does what the waiting reads need next: delivers the item beyond the cap, or pulls. */
  proceed(): void {
    while (this.full && this.waiting > 0) {
      if (this.resume()) this.serveTargets();
      else if (this.router.settings.whenFull === 'wait') return;
      else this.interruptAll(this.capError());
    }
    if (!this.canPull || this.pulling === true || this.waiting === 0) return;
    this.pulling = true;
    this.source.pull();
  }

  // The next three are how the source reports a pull.

  item(item: unknown): void {
    try {
      this.accept(item);
    } catch (error) {
      // As in `for await`, the reader hears of the error once the source has cleaned up.
      void this.source.abandon().then(() => this.fail(error));
      return;
    }
    if (this.canPull) this.serveTargets();
    this.afterPull();
  }

  end(): void {
    this.moveTo(State.Ended);
    this.afterPull();
  }

  fail(error: unknown): void {
    if (error instanceof Retry) this.interruptAll(error);
    else this.moveTo(State.Failed, error);
    this.afterPull();
  }

  /** While the first pull is in flight, or if it brings no item, nothing has been missed. */
  protected override get started(): boolean {
    return this.pulled > 0 || (this.done && !this.exhausted);
  }

  protected settle(reason?: unknown): Promise<void> {
    if (!this.done) return Promise.resolve(this.proceed());
    for (const waiter of this.waiters()) waiter.notify();
    this.listen();
    return this.source.close(reason);
  }

  protected override disposedMessage(column: ColumnState): string {
    const advice =
      'To return a read from an `await using` scope, write `return await`. To stop a loop quietly, ' +
      'loop over `const cursor = column.values()` and call `cursor.return()` in place of dispose().';
    return `${super.disposedMessage(column)} ${advice}`;
  }

  private afterPull(): void {
    this.pulling = false;
    this.exhausted = this.done;
    if (this.done) this.settle().catch(ignore);
    else this.proceed();
  }

  private serveTargets(): void {
    const { targets } = this.router;
    for (let i = 0; i < targets.length; i++) {
      const { store } = targets[i];
      store.waitLists?.serve(store.length);
    }
  }

  private interruptAll(retry: Retry): void {
    for (const waiter of this.waiters()) waiter.interrupt(retry);
  }

  private waiters(): Waiter[] {
    return this.waiting === 0 ? [] : [...this.waitLists].flatMap((lists) => lists.all());
  }

  /** Listens to the signal only while an abort is urgent: the source is open, or a helper waits. */
  private listen(): void {
    const isUrgent = !this.disposed && (!this.done || this.watching > 0);
    this.signal?.[isUrgent ? 'addEventListener' : 'removeEventListener']('abort', this.onAbort);
  }

  private readonly onAbort = (): void => void this.current();
}
