// A split that can pull with no read waiting (`readAhead`), and can be ended from outside (`until`
// or `stop`). The other async splits are plain `AsyncSplit`s, and pay nothing for this.

import { badArgument, chooses, type RawOptions } from '../../internal/arguments.js';
import type { Adapter } from '../../source/adapter.js';
import { BoxedError } from '../../source/input.js';
import { Retry } from '../../source/retry.js';
import { checkSignal, type Signal } from '../../source/signal.js';
import type { Router } from '../../split/router.js';
import { State } from '../../split/split.js';
import { Pacer } from './pacer.js';
import { type AsyncSettings, AsyncSplit } from './split.js';

export interface LiveSettings {
  readonly readAhead: boolean;
  readonly until?: Signal | undefined;
  /** Called when the split is done and has answered its waiting reads. It may be called again. */
  readonly onDone?: () => void;
}

export function liveSettingsOf({ readAhead, until }: RawOptions): LiveSettings {
  if (typeof readAhead === 'number') {
    const error = badArgument('readAhead', 'true or false', readAhead);
    error.message += ' To limit how far it reads, use maxBuffered.';
    throw error;
  }
  return {
    readAhead: chooses('readAhead', readAhead, false, true),
    until: checkSignal(until, 'until'),
  };
}

export class LiveSplit<R extends Router = Router> extends AsyncSplit<R> {
  /** Set if the split reads ahead. */
  private readonly pacer: Pacer | undefined;
  private readonly until: Signal | undefined;
  private readonly onDone: (() => void) | undefined;
  private isStopped = false;
  /** Whether the router is at work on an item. Its callback may abort `until`. */
  private isAcceptingItem = false;
  /** What the router has thrown. Readers get it once the source has closed, or `until` aborts. */
  private routerError: BoxedError | undefined = undefined;
  /** Whether the last pull hit the cap of another split. Only a waiting read repeats that pull. */
  private wasRefused = false;

  constructor(source: Adapter, router: R, settings: AsyncSettings & LiveSettings) {
    super(source, router, settings);
    this.pacer = settings.readAhead ? new Pacer(() => this.proceed()) : undefined;
    this.until = settings.until;
    this.onDone = settings.onDone;
    if (this.done) return;
    this.until?.addEventListener('abort', this.onUntil);
    if (this.until?.aborted) this.onUntil();
    // The first pull waits a microtask, so that the caller has its columns by then.
    else if (settings.readAhead) void Promise.resolve().then(() => this.proceed());
  }

  /** Ends the split after the items that it has pulled. The source is closed between two items. */
  stop(): void {
    this.isStopped = true;
    this.endHere();
  }

  override proceed(): void {
    if (this.mustEnd) return this.endHere();
    super.proceed();
    if (this.pacer === undefined) return;
    if (this.full && this.deliverHeld()) this.serveTargets();
    if (this.canPull && !this.pulling && !this.wasRefused) this.pull();
  }

  override fail(error: unknown): void {
    this.wasRefused = error instanceof Retry;
    super.fail(error);
  }

  protected override pull(): void {
    if (this.pacer?.mayPull() === false) return;
    this.wasRefused = false;
    super.pull();
  }

  protected override accept(item: unknown): void {
    this.isAcceptingItem = true;
    super.accept(item);
    this.isAcceptingItem = false;
  }

  protected override routerThrew(error: unknown): void {
    this.isAcceptingItem = false;
    this.routerError = new BoxedError(error);
    super.routerThrew(error);
    if (this.mustEnd) this.endHere();
  }

  protected override afterClosing(reason?: unknown): Promise<void> {
    if (!this.done) return super.afterClosing(reason);
    this.until?.removeEventListener('abort', this.onUntil);
    this.pacer?.stop();
    const closing = super.afterClosing(reason);
    this.onDone?.();
    return closing;
  }

  private readonly onUntil = (): void => {
    void this.source.abandon();
    this.endHere();
  };

  /** An abort of `until` counts at once, even while other listeners run before `onUntil`. */
  private get mustEnd(): boolean {
    return this.isStopped || this.until?.aborted === true;
  }

  /** Ends the split after the items that it has pulled. An item being routed is delivered first. */
  private endHere(): void {
    if (this.done || this.isAcceptingItem) return;
    if (this.routerError !== undefined) return this.fail(this.routerError.error);
    if (this.full) {
      this.router.deliverLast(this.heldItem);
      this.moveTo(State.Open);
      this.serveTargets();
    }
    this.end();
  }
}
