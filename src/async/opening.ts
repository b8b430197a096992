import { AsyncCursor } from '../cursor/async-cursor.js';
import { ONE } from '../cursor/read-queue.js';
import { openAdapter } from '../source/async-input.js';
import { isMarker } from '../source/input.js';
import { LateAdapter } from '../source/late-adapter.js';
import type { Interrupted } from '../source/retry.js';
import { type Controller, newController, type PlatformSignal } from '../source/signal.js';
import { ColumnPass } from '../split/column-pass.js';
import type { Settings } from '../split/options.js';
import { routeToAll } from '../split/tee-router.js';
import { ColumnQueue } from './column-queue.js';
import { LiveSplit } from './live-split.js';

export type Open = (signal: PlatformSignal) => unknown;

/** One opening of a broadcast's source: a split with one column, which counts its passes. */
export class Opening extends LiveSplit {
  /** The number of passes under way. */
  readers = 0;
  private readonly column = this.handOut(0);
  private readonly readEnd = this.column.store.takeReadEnd(this.column);
  private readonly replay: number;

  /** `onUnused` is called when the last pass has gone, or the opening is closed. */
  constructor(
    settings: Settings,
    private readonly onUnused: () => void,
    private readonly adapter = new LateAdapter(),
    private readonly controller: Controller = newController(),
  ) {
    // For `replay: 0` the store still gets a ring of one cell. Readers that keep up then never have
    // to move to the linked list. `join` goes by the real value, in `this.replay`.
    const router = routeToAll({ ...settings, window: Math.max(1, settings.window) }, {});
    super(adapter as never, router, undefined, { readAhead: true, until: controller.signal });
    this.replay = settings.window;
  }

  start(open: Open): void {
    this.adapter.start(
      () => open(this.controller.signal),
      (source) => openAdapter(source, 'What open returns', this.router.settings.cap),
    );
  }

  /** Starts a pass. */
  join(): AsyncCursor {
    const start = Math.max(0, this.column.store.length - this.replay);
    const pass = new ColumnPass<LiveSplit>(this, this.column, this.readEnd, start);
    const { reader } = pass;
    reader.onLeave = () => {
      reader.onLeave = undefined;
      if (--this.readers === 0 && !this.disposed) this.stop();
    };
    this.readers++;
    return new AsyncCursor(new CountedQueue(pass));
  }

  /** Disposes the split, so that its passes throw. */
  close(): Promise<void> {
    this.onUnused();
    const closing = this.dispose([this.readEnd]);
    this.controller.abort();
    return closing;
  }

  protected override disposedMessage(): string {
    return 'The broadcast is disposed. Read it before dispose(), or the end of its using scope.';
  }

  /** Ends the split and does not dispose it, so that an evicted pass still gets its own error. */
  private stop(): void {
    this.onUnused();
    this.controller.abort();
    // After an eviction, the item that caused it has yet to be added to the store.
    void Promise.resolve().then(() => this.column.store.clear());
  }
}

/** Counts a pass as gone once it has been given the end of the source, or its failure. */
class CountedQueue extends ColumnQueue {
  protected override answer(value: unknown): void {
    const { count } = this;
    super.answer(value);
    if (count === ONE ? isMarker(value) : (value as unknown[]).length < count) this.finish();
  }

  protected override refuse(error: unknown, interrupted: Interrupted): void {
    super.refuse(error, interrupted);
    this.finish();
  }

  private finish(): void {
    if (this.pass.split.done) this.pass.reader.onLeave?.();
  }
}
