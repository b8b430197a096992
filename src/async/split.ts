import { type AsyncSource, AsyncInput } from '../source/async-source.js';
import { type Adapter, ignore } from '../source/adapter.js';
import { checkSignal, type Signal } from '../source/signal.js';
import type { ColumnState } from '../split/column-state.js';
import type { Router } from '../split/router.js';
import { BUFFER_OPTIONS, UNZIP_OPTIONS } from '../split/options.js';
import { Split } from '../split/split.js';
import { Ticket, type Waiter } from './line.js';
import { WaitingRoom } from './waiting-room.js';

export const ASYNC_BUFFER_OPTIONS = [...BUFFER_OPTIONS, 'signal'];
export const ASYNC_UNZIP_OPTIONS = [...UNZIP_OPTIONS, 'signal'];

/** A split that pulls, one item at a time, for as long as a read waits. */
export class AsyncSplit extends Split<Promise<void>> {
  private readonly source: AsyncInput<unknown>;
  private readonly room = new WaitingRoom();
  private readonly signal: Signal | undefined;

  constructor(source: AsyncSource<unknown> | Adapter, router: Router, signal: unknown) {
    super(router);
    this.signal = checkSignal(signal);
    this.source = new AsyncInput(source, this);
    this.signal?.addEventListener('abort', this.onAbort);
    this.heedSignal();
  }

  /** The listener goes when the source is done, so a later abort is noticed by calling this. */
  heedSignal(): void {
    if (this.signal !== undefined) this.onAbort();
  }

  private readonly onAbort = (): void => {
    const signal = this.signal!;
    if (!signal.aborted || this.disposed) return;
    this.abort(signal.reason);
    void this.source.abandon(signal.reason);
    this.settle().catch(ignore);
  };

  /** Answers a waiter's calls now, or as the items come. */
  wait(ticket: Ticket): void {
    this.room.enter(ticket);
    this.proceed();
  }

  stopWaiting(ticket: Ticket): void {
    this.room.leave(ticket);
  }

  /** A read that did not wait may have made room for the reads that do. */
  afterRead(): void {
    if (this.full) this.proceed();
  }

  /** Answers the reads that waited on a changed column, and goes on with the others. */
  wake(column: ColumnState): void {
    this.room.serve(column);
    this.proceed();
  }

  /** Resolves once the source has ended. */
  untilEnd(): Promise<void> {
    this.heedSignal();
    return new Promise((resolve, reject) => {
      let answered = false;
      const waiter: Waiter = {
        turn: () => (answered ? undefined : 0),
        attempt: () => {
          try {
            if (this.mayGrow()) return false;
            resolve();
          } catch (error) {
            reject(error);
          }
          return (answered = true);
        },
        refuse(error) {
          answered = true;
          reject(error);
        },
      };
      this.wait(new Ticket(waiter, undefined));
    });
  }

  settle(column?: ColumnState): Promise<void> {
    if (!this.done) {
      if (column !== undefined) this.wake(column);
      return Promise.resolve();
    }
    this.room.serveAll();
    this.signal?.removeEventListener('abort', this.onAbort);
    return this.source.close();
  }

  override statusOf(column: ColumnState): string {
    this.heedSignal();
    return super.statusOf(column);
  }

  protected override disposedMessage(column?: ColumnState): string {
    const advice = 'To return a read from an `await using` scope, write `return await`.';
    return `${super.disposedMessage(column)} ${advice}`;
  }

  // The next four are how the source reports a pull.

  item(item: unknown): void {
    try {
      this.accept(item);
    } catch (error) {
      // As in `for await`, the reader hears of the error once the source has cleaned up.
      void this.source.abandon().then(() => this.fail(error));
      return;
    }
    if (this.canPull) this.room.serveAmong(this.router.targets);
    this.afterPull();
  }

  end(): void {
    this.finish();
    this.afterPull();
  }

  fail(error: unknown): void {
    this.failWith(error);
    this.afterPull();
  }

  refuse(error: unknown): void {
    this.room.refuseAll(error);
    this.afterPull();
  }

  private afterPull(): void {
    this.pulling = false;
    if (this.done) this.settle().catch(ignore);
    else this.proceed();
  }

  /** Does what the waiting reads need next: deals the item beyond the cap, or pulls. */
  private proceed(): void {
    const room = this.room;
    while (this.full && !room.empty) {
      if (this.resume()) room.serveAmong(this.router.targets);
      else if (this.router.settings.whenFull === 'wait') return;
      else room.refuseAll(this.capError());
    }
    if (!this.canPull || this.pulling === true || room.empty) return;
    this.pulling = true;
    this.source.pull();
  }
}
