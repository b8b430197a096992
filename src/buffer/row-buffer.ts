import { checkInteger, chooses, type RawOptions } from '../arguments.js';
import { BufferLimitError } from './errors.js';
import { Queue } from './queue.js';
import type { Shape } from './shape.js';
import { Shelf, type Shelved } from './shelf.js';

/** What stands between a reader and a position: nothing, the end, a pull, or the cap. */
export const enum Need {
  Nothing,
  End,
  Pull,
  Room,
}

/** The state of a buffer or a column. It only ever moves away from `Open`, or to `Disposed`. */
export const enum State {
  Open,
  Ended,
  Failed,
  Disposed,
}

/** The storage of one column, as its reader sees it. */
export type Lane = Shelved | Queue;

/**
 * The rows pulled so far, and how the source ended. It never calls the source: a pump feeds it,
 * and closes the source once its state is no longer `Open`. It holds no reference to any reader.
 */
export class RowBuffer {
  state = State.Open;
  /** Set by the pump while it waits for the source or `select`. */
  pulling = false;
  pulled = 0;
  /** The columns handed out and not yet disposed. */
  holders = 0;
  readonly replay: boolean;
  readonly cap: number;
  /** By column: `undefined` until it is stored, `null` once it no longer is. */
  readonly #lanes: (Shelf | Queue | null | undefined)[] = [];

  /** Rows before this one are within the cap. Without replay it is raised only once it is hit. */
  limit: number;
  #failure: unknown;
  #openLanes = 0;
  /** The width that `lanes` was last fitted to. */
  #fitted = -1;

  constructor(
    readonly shape: Shape,
    { replay, maxBuffered = Infinity }: RawOptions,
  ) {
    this.replay = !chooses('replay', replay, true, false);
    this.limit = this.cap = checkInteger('maxBuffered', maxBuffered, 1);
  }

  /** Stores an item's cells. Throws what `select` or the row check throws. */
  add(item: unknown): void {
    const { shape } = this;
    const lanes = this.#lanes;
    if (this.state !== State.Open) return;
    const row = shape.rowOf(item, this.pulled);
    if (shape.width !== this.#fitted) this.#fit(shape);
    // Counting down saves reloading the length, which shows in read-once mode.
    for (let i = lanes.length; i-- > 0;) lanes[i]?.append(row[i]);
    if (++this.pulled > this.limit) this.#raiseLimit();
  }

  /** Records how the source ended, unless the buffer is done already. */
  end(state: State.Ended | State.Failed, failure?: unknown): void {
    if (this.state !== State.Open) return;
    this.state = state;
    this.#failure = failure;
    this.#raiseLimit();
  }

  dispose(): void {
    this.state = State.Disposed;
    this.#failure = undefined;
    for (const lane of this.#lanes.splice(0)) lane?.clear();
  }

  /** Throws the failure to a reader that has reached it. */
  need(position: number): Need {
    if (this.pulled > this.limit) this.#raiseLimit();
    if (position < Math.min(this.pulled, this.limit)) return Need.Nothing;
    if (this.pulled > this.limit) return Need.Room;
    if (this.state === State.Failed) throw this.#failure;
    return this.state !== State.Open ? Need.End : Need.Pull;
  }

  limitError(): BufferLimitError {
    const oldest = this.oldestHeld();
    const laggard = this.#lanes.findIndex(
      (lane) => (lane as Queue | undefined)?.progress === oldest,
    );
    const advice = this.replay ? 'Raise it' : `Read or dispose the lagging column ${laggard}`;
    return new BufferLimitError(`Row ${this.limit} is past maxBuffered (${this.cap}). ${advice}.`);
  }

  oldestHeld(): number {
    if (this.replay) return 0;
    let oldest = this.pulled;
    for (const lane of this.#lanes) if (lane) oldest = Math.min(oldest, (lane as Queue).progress);
    return oldest;
  }

  /** The lane of a column, which is stored from now on. `null` if it has been closed. */
  openLane(column: number): Lane | null {
    let lane = this.#lanes[column];
    if (lane !== undefined) return lane;
    lane = this.replay ? new Shelf() : new Queue();
    if (this.state === State.Disposed || this.shape.lacks(column)) {
      lane.clear();
    } else {
      // Only padding lets a column start late.
      while (lane.length < Math.min(this.pulled, this.cap)) lane.append(undefined);
      this.#lanes[column] = lane;
      this.#openLanes++;
    }
    return lane;
  }

  /** Stops storing a column. Without replay, the last to close ends the buffer. */
  closeLane(column: number): void {
    const lane = this.#lanes[column];
    if (!lane) return;
    lane.clear();
    this.#lanes[column] = null;
    if (--this.#openLanes === 0 && !this.replay) this.end(State.Ended);
  }

  /**
   * Moves the limit as far as the cap allows, and shows readers exactly the whole rows before it:
   * not the one pulled beyond the cap to look for the end, nor one that failed halfway.
   */
  #raiseLimit(): void {
    this.limit = this.oldestHeld() + this.cap;
    for (const lane of this.#lanes) if (lane) lane.length = Math.min(this.pulled, this.limit);
  }

  #fit(shape: Shape): void {
    this.#fitted = shape.width;
    if (this.replay) for (let i = 0; i < shape.width; i++) this.openLane(i);
    for (let i = this.#lanes.length - 1; shape.lacks(i); i--) {
      this.closeLane(i);
      this.#lanes.pop();
    }
  }
}
