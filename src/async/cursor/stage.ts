// An async stage computes the items of an async helper or zip, and answers the reads on its cursor.
//
// While a read waits, `serve` calls the subclass's `compute`, which starts one step: a read from
// the upstream, or a pull from a source. The subclass ends that step by calling one of `emit`,
// `skip`, `passOn`, `stop` and `fail`. Each of those calls `serve` again, which answers the reads
// that it can and starts the next step.

import { Leftovers } from '../../cursor/leftovers.js';
import type { Origins, Watcher } from '../../cursor/origins.js';
import { Fifo } from '../../internal/fifo.js';
import { type Closing, END, BoxedError } from '../../source/input.js';
import { Retry } from '../../source/retry.js';
import { NOT_BULK, ReadQueue } from './read-queue.js';

const enum State {
  Idle,
  /** A step is under way. */
  Computing,
  /** It has ended or failed, and tells its readers once its inputs have closed. */
  Closing,
  /** It has ended, failed or been left. */
  Stopped,
}

export abstract class AsyncStage extends ReadQueue implements Watcher {
  readonly origins: Origins;
  private state = State.Idle;
  /** The items that have been computed and not yet read. */
  private gathered = new Fifo<unknown>();
  /** Holds the gathered items in place of `gathered` while no read waits. */
  private leftovers: Leftovers | undefined = undefined;
  /** The error that follows the gathered items. */
  private failure: BoxedError | undefined = undefined;
  /** Whether `failure` is thrown by every read. Otherwise only the first read throws it. */
  private repeatsFailure = false;
  /** Stops the origins from notifying this stage. */
  private stopWatching: (() => void) | undefined = undefined;

  constructor(origins: Origins) {
    super();
    this.origins = origins;
  }

  /** Starts a step. What it throws is handled like an error given to `passOn`. */
  protected abstract compute(): void;

  /** Closes whatever the stage has open. */
  protected abstract closeInputs(reason?: unknown): Closing;

  endReads(): void {
    while (this.isWaiting)
      this.answer(this.count === NOT_BULK ? END : this.gathered.take(this.count));
    this.rest();
  }

  close(reason?: unknown): Closing {
    this.state = State.Stopped;
    this.endReads();
    this.failure = this.leftovers = undefined;
    return this.closeInputs(reason);
  }

  notify(): void {
    void Promise.resolve().then(() => this.serve());
  }

  protected start(): void {
    if (this.leftovers !== undefined) this.gathered = this.leftovers.take();
    this.leftovers = undefined;
    this.serve();
  }

  /**
   * Whether the outcome of the step under way is still wanted. It is not once the cursor has been
   * left or an origin is disposed. After disposal, this rejects the waiting reads.
   */
  protected goesOn(): boolean {
    if (this.state !== State.Computing) return false;
    if (this.origins.findDisposal() === undefined) return true;
    this.serve();
    return false;
  }

  /**
   * Watches the origins, so that disposal rejects the waiting reads. A step calls this before it
   * waits for user code. A read from the upstream does not need it, since disposal rejects that read.
   */
  protected watchOrigins(): void {
    if (this.isWaiting) this.stopWatching ??= this.origins.watch(this);
  }

  /** Ends the step with an item. */
  protected emit(item: unknown): void {
    if (this.state !== State.Computing) return;
    if (this.count === NOT_BULK && this.isWaiting) this.answer(item);
    else this.gathered.push(item);
    this.skip();
  }

  /** Ends the step without an item. */
  protected skip(): void {
    if (this.state !== State.Computing) return;
    this.state = State.Idle;
    this.serve();
  }

  /** Ends the step with a cap error or an error from the upstream. The stage can be read again. */
  protected passOn(error: unknown): void {
    if (this.state !== State.Computing) return;
    this.failure = new BoxedError(error);
    this.skip();
  }

  /** Closes the inputs, and then reports the end, or the failure if one is given. */
  protected stop(failure?: BoxedError): void {
    if (!this.goesOn()) return;
    this.state = State.Closing;
    const closed = (outcome?: BoxedError): void => {
      if (this.state !== State.Closing) return;
      this.state = State.Stopped;
      this.failure = outcome;
      this.serve();
    };
    const closing = this.closeInputs();
    if (closing === undefined) return closed(failure);
    this.watchOrigins();
    closing.then(
      () => closed(failure),
      (error) => closed(failure ?? new BoxedError(error)),
    );
  }

  /** Closes the inputs, and then throws `error`. With `repeats`, so does every later read. */
  protected fail(error: unknown, repeats = false): void {
    this.repeatsFailure = repeats;
    this.stop(new BoxedError(error));
  }

  /** Answers the reads that can be answered, and starts a step if one is left. */
  private serve(): void {
    while (this.isWaiting) {
      const { state, count, gathered, failure } = this;
      const disposal = state === State.Stopped ? undefined : this.origins.findDisposal();
      if (disposal !== undefined) {
        this.refuse(disposal.error);
      } else if (gathered.length > 0 && gathered.length >= count) {
        this.answer(count === NOT_BULK ? gathered.shift() : gathered.take(count));
      } else if (failure !== undefined) {
        this.serveFailure(failure);
      } else if (state === State.Stopped) {
        this.answer(count === NOT_BULK ? END : gathered.take(count));
      } else if (state !== State.Idle || this.startStep()) {
        return;
      }
    }
    this.rest();
  }

  /** Returns `false` if the step has failed at once. */
  private startStep(): boolean {
    this.state = State.Computing;
    try {
      this.compute();
      return true;
    } catch (error) {
      this.state = State.Idle;
      this.failure = new BoxedError(error);
      return false;
    }
  }

  /** A cap error keeps the gathered items. Before any other error, they come out as a short chunk. */
  private serveFailure({ error }: BoxedError): void {
    if (!(error instanceof Retry) && this.gathered.length > 0) {
      const items = this.gathered.take(Infinity);
      if (this.count !== Infinity) return this.answer(items);
    }
    if (!this.repeatsFailure) this.failure = undefined;
    this.refuse(error);
  }

  /** Stops watching and puts the gathered items away, now that no read waits. */
  private rest(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
    if (this.gathered.length === 0) return;
    this.leftovers = new Leftovers(this.gathered, this.origins);
    this.gathered = new Fifo();
  }
}
