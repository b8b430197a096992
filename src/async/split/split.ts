import type { Watcher } from '../../cursor/origins.js';
import { ignore } from '../../internal/functions.js';
import type { Adapter } from '../../source/adapter.js';
import { AsyncInput } from '../../source/async-input.js';
import { closeTogether } from '../../source/close-together.js';
import { END, BoxedError, type Marker, WAIT } from '../../source/input.js';
import { Retry } from '../../source/retry.js';
import type { Signal } from '../../source/signal.js';
import type { ColumnState } from '../../split/column-state.js';
import type { Wording } from '../../split/messages.js';
import type { Router } from '../../split/router.js';
import { Split, State } from '../../split/split.js';
import type { ReadEnd, Store } from '../../store/store.js';
import { type Waiter, WaitLists } from './wait-lists.js';

export interface AsyncSettings {
  readonly wording: Wording;
  /** An abort disposes the split. */
  readonly signal?: Signal | undefined;
}

/** A split that pulls, one item at a time, for as long as a read waits. */
export class AsyncSplit<R extends Router = Router> extends Split<Promise<void>, R> {
  /** The number of cursors with a waiting read. Their queues keep this count. */
  waiting = 0;
  /** The wait lists of every store that a read has waited for. Only this class changes the map. */
  readonly waitLists = new Map<Store, WaitLists>();
  protected readonly source: AsyncInput;
  private readonly signal: Signal | undefined;
  /** The reason of the abort that disposed the split, if one did. */
  private abort: BoxedError | undefined = undefined;
  /** The number of helpers that watch a column. */
  private watching = 0;
  /** Whether the split is done because its source ended, failed or was stopped by `until`. */
  private isDoneBySource = false;

  constructor(source: Adapter, router: R, { signal, wording }: AsyncSettings) {
    super(router, wording);
    this.signal = signal;
    this.source = new AsyncInput(source, this);
    this.updateListener();
    this.noticeAbort();
  }

  /** An abort counts even if the split was not listening, and has yet to act on it. */
  override get disposed(): boolean {
    return super.disposed || this.signal?.aborted === true;
  }

  /** Disposes the split if its signal has aborted. Reads call this, in case no listener is on. */
  noticeAbort(): void {
    if (this.signal === undefined || !this.signal.aborted || super.disposed) return;
    this.abort = new BoxedError(this.signal.reason);
    this.moveTo(State.Disposed);
    this.afterClosing(this.abort).catch(ignore);
  }

  override checkNotDisposed(column: ColumnState): void {
    this.noticeAbort();
    if (this.abort !== undefined) throw this.abort.error;
    super.checkNotDisposed(column);
  }

  override disposeColumn(column: ColumnState, readEnd: ReadEnd): Promise<void> {
    const closing = super.disposeColumn(column, readEnd);
    if (this.waitLists.get(column.store)?.isEmpty) this.waitLists.delete(column.store);
    return closing;
  }

  override watch(column: ColumnState, watcher: Watcher): () => void {
    const stop = super.watch(column, watcher);
    if (this.watching++ === 0 && this.done) this.updateListener();
    return () => {
      stop();
      if (--this.watching === 0 && this.done) this.updateListener();
    };
  }

  waitListsOf(store: Store): WaitLists {
    let lists = this.waitLists.get(store);
    if (lists === undefined) this.waitLists.set(store, (lists = new WaitLists()));
    return lists;
  }

  advance(column: ColumnState): Marker {
    return this.mayGrow(column) ? WAIT : END;
  }

  /** A pass over this column has been left, so this retries the reads that it held up. */
  passLeft(column: ColumnState): void {
    this.waitLists.get(column.store)?.serveShared();
    this.proceed();
  }

  /** Does what the waiting reads need next: delivers the item beyond the cap, or pulls. */
  proceed(): void {
    while (this.full && this.waiting > 0) {
      if (this.deliverHeld()) this.serveTargets();
      else if (this.router.settings.whenFull === 'wait') return;
      else this.interruptAll(this.capError());
    }
    if (this.canPull && this.pulling === false && this.waiting > 0) this.pull();
  }

  // The source reports the outcome of each pull to one of the next three methods.

  item(item: unknown): void {
    try {
      this.accept(item);
    } catch (error) {
      return this.routerThrew(error);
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

  /** A read-once column can be added until the first item arrives, unless all columns have closed. */
  protected override get started(): boolean {
    return this.pulled > 0 || (this.done && !this.isDoneBySource);
  }

  /** Closes the source. As in `for await`, readers get the error only once that is done. */
  protected routerThrew(error: unknown): void {
    void this.source.abandon().then(() => this.fail(error));
  }

  protected pull(): void {
    this.pulling = true;
    this.source.pull();
  }

  protected afterClosing(reason?: unknown): Promise<void> {
    const inputs = this.takeInnerSources();
    if (this.done) {
      for (const waiter of this.waiters()) waiter.notify();
      this.updateListener();
      if (inputs.length === 0) return this.source.close(reason);
      inputs.unshift(this.source);
    } else {
      this.proceed();
    }
    return closeTogether(inputs, reason);
  }

  private afterPull(): void {
    this.pulling = false;
    this.isDoneBySource = this.done;
    if (this.done) this.afterClosing().catch(ignore);
    else this.proceed();
  }

  protected serveTargets(): void {
    const { targets } = this.router;
    for (let i = 0; i < targets.length; i++) {
      const { store } = targets[i];
      this.waitLists.get(store)?.serve(store.length);
    }
  }

  private interruptAll(retry: Retry): void {
    for (const waiter of this.waiters()) waiter.interrupt(retry);
  }

  private waiters(): Waiter[] {
    return this.waiting === 0 ? [] : [...this.waitLists.values()].flatMap((lists) => lists.all());
  }

  /** Listens to the signal only while the source is open or a helper watches a column. */
  private updateListener(): void {
    const listens = !this.disposed && (!this.done || this.watching > 0);
    this.signal?.[listens ? 'addEventListener' : 'removeEventListener']('abort', this.onAbort);
  }

  private readonly onAbort = (): void => this.noticeAbort();
}
