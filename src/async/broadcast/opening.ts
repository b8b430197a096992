// One opening of a broadcast's source. It holds a split with one column, which has `replay: n` and
// reads ahead. Each reader of the broadcast is a pass over that column.
//
// The opening is over once its source has ended, failed or been closed. No reader can join it then,
// but those that it has still get their unread items.

import { cancelTimer, startTimer } from '../../internal/host.js';
import type { Weakable } from '../../internal/weak.js';
import { openAdapter } from '../../source/async-input.js';
import { newController, type PlatformSignal } from '../../source/signal.js';
import { ColumnPass } from '../../split/column-pass.js';
import type { ColumnState } from '../../split/column-state.js';
import { COLUMN_WORDING, type Wording } from '../../split/messages.js';
import type { Settings } from '../../split/options.js';
import { TeeRouter } from '../../split/tee-router.js';
import { type WindowReadEnd, WindowStore } from '../../store/window-store.js';
import { AsyncCursor } from '../cursor/cursor.js';
import { LiveSplit } from '../split/live-split.js';
import type { CleanUps } from './clean-ups.js';
import { CountedQueue } from './counted-queue.js';
import { LateAdapter } from './late-adapter.js';

export type Open = (signal: PlatformSignal) => unknown;

export interface OpeningSettings extends Settings {
  /** How many milliseconds the source stays open after the last reader has gone. */
  readonly linger: number;
}

/** What an opening needs from its broadcast. Neither method may run the user's code. */
export interface Owner {
  readonly cleanUps: CleanUps;
  countPasses(change: 1 | -1): void;
  /** Called once, when the opening is over. */
  onOver(opening: Opening): void;
}

const WORDING: Wording = {
  disposed: () => COLUMN_WORDING.disposed('The broadcast'),
  evicted: (_, __, cap) =>
    `A reader of the broadcast was evicted, because its unread items had reached maxBuffered ` +
    `(${cap}). Read faster, raise maxBuffered, or pass whenFull: 'drop-oldest'.`,
};

export class Opening implements Weakable {
  box: object | undefined = undefined;
  /** The number of passes that have not gone. Only this class writes it. */
  passes = 0;
  /** Aborts the signal that `open` is given. */
  readonly controller = newController();
  private isOver = false;
  private lingerTimer: unknown = undefined;
  private readonly adapter: LateAdapter;
  private readonly store: WindowStore;
  private readonly split: LiveSplit;
  private readonly column: ColumnState;
  private readonly readEnd: WindowReadEnd;

  constructor(
    private readonly settings: OpeningSettings,
    private readonly owner: Owner,
  ) {
    this.adapter = new LateAdapter(owner.cleanUps);
    // For `replay: 0` the store still gets a ring of one cell. Readers that keep up then never have
    // to move to the linked list.
    this.store = new WindowStore(Math.max(1, settings.window), settings.cap, 0);
    this.split = new LiveSplit(this.adapter, new TeeRouter(settings, this.store), {
      readAhead: true,
      wording: WORDING,
      onDone: () => this.onSplitDone(),
    });
    this.column = this.split.handOut(0);
    this.readEnd = this.store.takeReadEnd(this.column);
  }

  start(open: Open): void {
    this.adapter.start(
      () => open(this.controller.signal),
      (source) => openAdapter(source, 'What open returns', this.settings.cap),
    );
  }

  /** Adds a reader. `onEvict` is called in the middle of a delivery, so it must run no user code. */
  join(onEvict: (error: Error) => void): AsyncCursor {
    const start = Math.max(0, this.store.length - this.settings.window);
    const reader = this.readEnd.startPass(start, Infinity, false);
    const pass = new ColumnPass(this.split, this.column, this.readEnd, start, undefined, reader);
    const queue = new CountedQueue(pass, {
      onGone: () => this.removePass(),
      afterLeaving: () => this.abortIfUnused(),
    });
    reader.onEvict = (error) => {
      onEvict(error);
      queue.countAsGone();
    };
    this.stopLingering();
    this.passes++;
    this.owner.countPasses(1);
    return new AsyncCursor(queue);
  }

  /** Disposes the split, so that its readers' reads throw. */
  close(): Promise<void> {
    this.markOver();
    return this.split.dispose([this.readEnd]);
  }

  private removePass(): void {
    this.owner.countPasses(-1);
    if (--this.passes > 0) return;
    const { linger } = this.settings;
    if (linger === 0 || this.split.done) this.stop();
    else if (linger < Infinity) this.lingerTimer = startTimer(() => this.stop(), linger);
  }

  private onSplitDone(): void {
    this.store.seal();
    const wasLingering = !this.isOver && this.passes === 0;
    if (wasLingering) this.stop();
    else this.markOver();
  }

  /** Ends the split and does not dispose it, so that an evicted reader still gets its own error. */
  private stop(): void {
    this.markOver();
    // The split may be answering a read, when no abort listener may run. Or it may have just evicted
    // the last reader, and have yet to add the item to the store. So these two steps wait.
    void Promise.resolve().then(() => {
      this.store.clear();
      this.controller.abort();
    });
    if (!this.split.done) this.split.stop();
  }

  /** Aborts now, and not in the microtask of `stop`. That is safe inside a cursor's `return`. */
  private abortIfUnused(): void {
    if (this.isOver && this.passes === 0) this.controller.abort();
  }

  private markOver(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.stopLingering();
    this.owner.onOver(this);
  }

  private stopLingering(): void {
    if (this.lingerTimer !== undefined) cancelTimer(this.lingerTimer);
    this.lingerTimer = undefined;
  }
}
