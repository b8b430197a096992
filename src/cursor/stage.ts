// A stage computes the items of a sync helper, a zip or a step of a BiStream. A subclass says how
// to compute one item. This class adds bulk reads, errors and closing.
//
// An error that `compute` throws goes to the reader and leaves the stage as it was. That suits a
// cap error, and any error from the cursor that a helper is built on. To end the stage with an
// error, `compute` calls `fail`.

import { Fifo } from '../internal/fifo.js';
import { listOf } from '../internal/lists.js';
import { END, BoxedError, type Input, isMarker } from '../source/input.js';
import { Retry } from '../source/retry.js';
import { abandon, closeAll } from '../source/sync-input.js';
import { Leftovers } from './leftovers.js';
import type { Origins } from './origins.js';
import type { Pass } from './pass.js';

const enum State {
  Idle,
  /** `compute` is running. */
  Computing,
  /** `compute` is running, and the stage stops when it returns. */
  Ending,
  /** It has ended, failed or been left, and has closed its inputs. */
  Stopped,
}

export abstract class Stage implements Pass {
  readonly origins: Origins;
  /** What the stage has open. It closes the last one first. */
  protected readonly inputs: Input[];
  private state = State.Idle;
  /** What a bulk read has left for the next read: gathered items, or the error that cut it short. */
  private backlog: Leftovers | BoxedError | undefined = undefined;
  /** The failure of a source, which every read of the stopped stage throws. */
  private failure: BoxedError | undefined = undefined;

  constructor(origins: Origins, inputs: Input[]) {
    this.origins = origins;
    this.inputs = inputs;
  }

  /** Returns the next item, or `this.end()`. */
  protected abstract compute(): unknown;

  /** Handles a `close` from inside `compute`. */
  protected abstract closeInPull(): void;

  /** The error for a read from inside `compute`. */
  protected abstract reentryError(): Error;

  pull(): unknown {
    if (this.state !== State.Idle || this.backlog !== undefined) return this.pullWhenNotReady();
    this.state = State.Computing;
    let item;
    try {
      item = this.compute();
    } catch (error) {
      // The state is reset before any call, because the error may be a stack overflow.
      if (this.state === State.Computing) this.state = State.Idle;
      return this.computeThrew(error);
    }
    if (this.state !== State.Computing) return this.stop();
    this.state = State.Idle;
    return item;
  }

  pullMany(count: number): unknown[] {
    const gathered = this.takeBacklog();
    try {
      for (let item; gathered.length < count && !isMarker((item = this.pull()));)
        gathered.push(item);
    } catch (error) {
      if (error instanceof Retry) this.keep(gathered);
      else this.origins.checkNotDisposed();
      if (error instanceof Retry || count === Infinity || gathered.length === 0) throw error;
      this.backlog = new BoxedError(error);
    }
    const items = gathered.take(count);
    this.keep(gathered);
    return items;
  }

  close(): void {
    if (this.state === State.Computing || this.state === State.Ending) return this.closeInPull();
    this.backlog = this.failure = undefined;
    this.stop();
  }

  /** Called when a cap error has stopped `toMap` or the like. Stops, and discards each input. */
  discard(): void {
    this.state = State.Stopped;
    abandon(this.inputs.map((input) => ({ close: () => input.discard() })));
  }

  /** Ends the items. The stage closes its inputs when `compute` returns. */
  protected end(): typeof END {
    this.state = State.Ending;
    return END;
  }

  /** Closes the inputs and throws `error`. With `repeats`, so does every later read. */
  protected fail(error: unknown, repeats = false): never {
    this.state = State.Stopped;
    if (repeats) this.failure = new BoxedError(error);
    abandon(this.inputs);
    throw error;
  }

  private stop(): typeof END {
    this.state = State.Stopped;
    closeAll(this.inputs);
    return END;
  }

  private computeThrew(error: unknown): typeof END {
    if (this.state !== State.Ending) throw error;
    // The cursor was left during the pull, so there is no read to repeat after a cap error.
    return error instanceof Retry ? this.stop() : this.fail(error);
  }

  private pullWhenNotReady(): unknown {
    if (this.backlog !== undefined) {
      const items = this.pullMany(1);
      return items.length > 0 ? items[0] : END;
    }
    if (this.state !== State.Stopped) throw this.reentryError();
    if (this.failure) throw this.failure.error;
    return END;
  }

  private takeBacklog(): Fifo<unknown> {
    const { backlog } = this;
    this.backlog = undefined;
    if (backlog instanceof BoxedError) throw backlog.error;
    if (backlog) this.origins.checkNotDisposed();
    return backlog?.take() ?? new Fifo();
  }

  private keep(gathered: Fifo<unknown>): void {
    if (gathered.length > 0) this.backlog = new Leftovers(gathered, this.origins);
  }
}

/** A stage that is built on one cursor, its upstream. */
export abstract class HelperStage extends Stage {
  protected readonly upstream: Pass;

  constructor(upstream: Pass) {
    super(upstream.origins, listOf(upstream));
    this.upstream = upstream;
  }

  /** Ends the stage without closing the upstream, which has ended by itself. */
  protected upstreamEnded(): typeof END {
    this.inputs.length = 0;
    return this.end();
  }

  protected closeInPull(): never {
    throw this.reentryError();
  }

  protected reentryError(): Error {
    return new TypeError('A helper cannot be used from inside its own callback.');
  }
}
