import { AsyncCursor } from '../cursor/async-cursor.js';
import { ONE } from '../cursor/read-queue.js';
import { openAdapter } from '../source/async-input.js';
import { isMarker } from '../source/input.js';
import { LateAdapter } from '../source/late-adapter.js';
import type { Interrupted } from '../source/retry.js';
import { newController, type PlatformSignal } from '../source/signal.js';
import { ColumnPass } from '../split/column-pass.js';
import type { ColumnState } from '../split/column-state.js';
import { COLUMN_WORDING, type Wording } from '../split/messages.js';
import type { Settings } from '../split/options.js';
import { routeToAll } from '../split/tee-router.js';
import type { ReadEnd } from '../store/store.js';
import { ColumnQueue } from './column-queue.js';
import { LiveSplit } from './live-split.js';

export type Open = (signal: PlatformSignal) => unknown;

const WORDING: Wording = {
  ...COLUMN_WORDING,
  disposed: () => COLUMN_WORDING.disposed('The broadcast'),
};

/** One opening of a broadcast's source. It holds a split with one column, and counts the passes. */
export class Opening {
  /** The number of passes under way. */
  readers = 0;
  private readonly adapter = new LateAdapter();
  private readonly controller = newController();
  private readonly split: LiveSplit;
  private readonly column: ColumnState;
  private readonly readEnd: ReadEnd;

  /** `onUnused` is called when the last pass has gone, or the opening is closed. */
  constructor(
    private readonly settings: Settings,
    private readonly onUnused: () => void,
  ) {
    // For `replay: 0` the store still gets a ring of one cell. Readers that keep up then never have
    // to move to the linked list.
    const router = routeToAll({ ...settings, window: Math.max(1, settings.window) }, {});
    const until = this.controller.signal;
    this.split = new LiveSplit(this.adapter, router, { readAhead: true, until, wording: WORDING });
    this.column = this.split.handOut(0);
    this.readEnd = this.column.store.takeReadEnd(this.column);
  }

  get done(): boolean {
    return this.split.done;
  }

  start(open: Open): void {
    this.adapter.start(
      () => open(this.controller.signal),
      (source) => openAdapter(source, 'What open returns', this.settings.cap),
    );
  }

  /** Starts a pass. */
  join(): AsyncCursor {
    const start = Math.max(0, this.column.store.length - this.settings.window);
    const pass = new ColumnPass(this.split, this.column, this.readEnd, start);
    const { reader } = pass;
    reader.onLeave = () => {
      reader.onLeave = undefined;
      if (--this.readers === 0 && !this.split.disposed) this.stop();
    };
    this.readers++;
    return new AsyncCursor(new CountedQueue(pass));
  }

  /** Disposes the split, so that its passes throw. */
  close(): Promise<void> {
    this.onUnused();
    const closing = this.split.dispose([this.readEnd]);
    this.controller.abort();
    return closing;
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
