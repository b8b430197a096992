import { chooses, type RawOptions } from '../arguments.js';
import type { ColumnSet, Driver } from '../buffer/column-set.js';
import { Outlet } from '../buffer/outlet.js';
import { type Lane, type RowBuffer, State } from '../buffer/row-buffer.js';
import {
  type AsyncSource,
  AsyncUpstream,
  ignore,
  type Receiver,
} from '../source/async-upstream.js';
import { checkSignal, type Signal } from '../source/signal.js';
import { AbortableOutlet, type UnreadLinks } from './abortable-outlet.js';
import { OpenAsyncColumns, WaitingColumn } from './column.js';
import { ASYNC_DISPOSE } from './cursor.js';
import type { Reads } from './reads.js';
import { WaitingRoom } from './waiting-room.js';

export const ASYNC_OPTIONS = ['whenFull', 'signal'];

/** Moves items from a source into a buffer, one pull at a time, while a read waits for one. */
export class AsyncPump implements Driver<Promise<void>>, Receiver<unknown> {
  readonly usingKey = ASYNC_DISPOSE;
  readonly #upstream: AsyncUpstream<unknown>;
  readonly #room: WaitingRoom;
  readonly #signal: Signal | undefined;
  readonly #unread: UnreadLinks = { map: undefined };
  /** Whether it was the signal that disposed the buffer. */
  #aborted = false;

  constructor(
    readonly buffer: RowBuffer,
    source: AsyncSource<unknown>,
    options: RawOptions,
  ) {
    this.#room = new WaitingRoom(this.buffer, waitsWhenFull(options));
    this.#signal = checkSignal(options.signal);
    this.#upstream = new AsyncUpstream(source, this);
    if (this.#signal && !this.buffer.replay) this.#unread.map = new WeakMap();
    this.#signal?.addEventListener('abort', this.heedSignal);
    this.heedSignal();
  }

  makeOutlet(column: number, lane: Lane): Outlet {
    return this.#unread.map
      ? new AbortableOutlet(this.buffer, column, lane, this.#unread)
      : new Outlet(this.buffer, column, lane);
  }

  makeColumn(outlet: Outlet): object {
    return new WaitingColumn(this, outlet);
  }

  makeOpenColumns(set: ColumnSet<Promise<void>>): object {
    return new OpenAsyncColumns(set);
  }

  read(reads: Reads): Promise<IteratorResult<unknown>> {
    if (this.#signal !== undefined) {
      this.heedSignal();
      if (this.#aborted) return Promise.reject(this.#signal.reason);
    }
    const room = this.#room;
    const promise =
      !reads.waiting && reads.pass.ahead() > 0
        ? Promise.resolve({ value: reads.pass.read(), done: false })
        : room.enter(reads);
    if (room.wantsRoom) room.serve();
    this.#pullIfWanted();
    return promise;
  }

  /** Answers the reads that a change has released, and closes the source if it is not needed. */
  settle(): Promise<void> {
    this.#room.serve();
    this.#pullIfWanted();
    if (this.buffer.state === State.Open) return Promise.resolve();
    this.#signal?.removeEventListener('abort', this.heedSignal);
    return this.#upstream.close();
  }

  /** The listener goes when the source is done, so a later abort is noticed by calling this. */
  readonly heedSignal = (): void => {
    if (!this.#signal?.aborted || this.buffer.state === State.Disposed) return;
    this.#aborted = true;
    this.#unread.map = undefined;
    this.buffer.dispose();
    this.#room.rejectAll(this.#signal.reason);
    this.settle().catch(ignore);
  };

  item(item: unknown): void {
    try {
      this.buffer.add(item);
    } catch (error) {
      void this.#upstream.abandon().then(() => this.fail(error));
      return;
    }
    this.#finishPull();
  }

  end(): void {
    this.buffer.end(State.Ended);
    this.#finishPull();
  }

  fail(error: unknown): void {
    this.buffer.end(State.Failed, error);
    this.#finishPull();
  }

  #finishPull(): void {
    this.buffer.pulling = false;
    if (this.buffer.state !== State.Open) return void this.settle().catch(ignore);
    this.#room.serve();
    this.#pullIfWanted();
  }

  #pullIfWanted(): void {
    if (this.buffer.pulling || !this.#room.wantsRow) return;
    this.buffer.pulling = true;
    this.#upstream.pull();
  }
}

function waitsWhenFull({ whenFull, replay, maxBuffered }: RawOptions): boolean {
  const waits = chooses('whenFull', whenFull, 'throw', 'wait');
  if (waits && (replay !== false || maxBuffered === undefined)) {
    throw new TypeError("whenFull: 'wait' needs replay: false and maxBuffered.");
  }
  return waits;
}
