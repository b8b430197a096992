import { type Closing, END, Failure, type Input, isMarker, WAIT } from '../source/input.js';
import { Retry } from '../source/retry.js';
import { Fifo } from '../fifo.js';
import type { Chain } from './chain.js';
import { Pass, type Upstream } from './pass.js';
import { Revocable } from './revocable.js';

const enum State {
  Idle,
  Computing,
  /** `compute` has reached the end, or a sync source has left the cursor in mid-pull. */
  Ending,
  /** The next pull throws the stored failure, and the one after it computes again. */
  Failing,
  /** It has stopped, and says so once its sources have closed. */
  Closing,
  Stopped,
  Left,
}

/**
 * A pass whose items are computed: a helper, `zip`, or a step of a `BiStream`. A subclass only
 * computes. This class owns the gathered items, the stored failure, closing and disposal.
 *
 * What `compute` throws decides what becomes of the stage:
 * - A `Retry`, or an error from `upstream`, passes through and leaves the stage as it was.
 * - A `Failure` is its own, such as a callback's. It closes everything and is thrown once.
 * - With no `upstream`, any other error is from a source. It closes the others and is thrown by
 *   every later read.
 */
export abstract class Stage extends Pass {
  readonly chain: Chain;
  /** The cursor that a helper is built on, until that has ended. */
  protected upstream: Upstream | undefined;
  /** The other inputs that the stage has open, and must close. */
  protected readonly sources: Input[];
  /** Whether its own failure is thrown by every later read, and not just by the first. */
  protected repeatsFailure: boolean;
  private state = State.Idle;
  private failure: Failure | undefined = undefined;
  /** The gathered items. Between reads they move to `leftovers`, where disposal can free them. */
  private gathered: Fifo<unknown> | undefined = undefined;
  private leftovers: Revocable<Fifo<unknown>> | undefined = undefined;

  constructor(chain: Chain, upstream?: Upstream, sources?: Input[]) {
    super();
    this.chain = chain;
    this.upstream = upstream;
    this.sources = sources ?? [];
    this.repeatsFailure = upstream === undefined;
    if (sources) chain.sources.add(sources);
  }

  /** The next item, `WAIT`, or what `end` or `passOn` gives. */
  protected abstract compute(): unknown;

  /** `false` once the cursor has been left from inside `compute`. */
  protected get computing(): boolean {
    return this.state === State.Computing;
  }

  /** Whether it has nothing more to compute, and so no longer minds a disposal. */
  get stopped(): boolean {
    return this.state >= State.Stopped;
  }

  pull(): unknown {
    return this.leftovers === undefined ? this.step() : this.pullLeftover();
  }

  override pullMany(count: number): unknown[] | typeof WAIT {
    if (this.computing) return this.reenter();
    try {
      return super.pullMany(count);
    } finally {
      this.keepLeftovers();
    }
  }

  takeGathered(count: number): unknown[] {
    return this.recallGathered().take(count);
  }

  close(reason?: unknown): Closing {
    if (this.computing && !this.chain.isAsync) {
      if (this.upstream) this.reenter();
      this.state = State.Ending;
      return;
    }
    this.state = State.Left;
    this.failure = this.gathered = this.leftovers = undefined;
    this.chain.wake?.();
    return this.chain.close(this.inputs(), reason);
  }

  /** What `compute` returns when `upstream` has given a marker. */
  protected passOn(marker: unknown): unknown {
    if (marker === WAIT) return WAIT;
    this.upstream = undefined;
    return this.end();
  }

  /** What `compute` returns to end the items, and to have whatever is still open closed. */
  protected end(): typeof END {
    if (this.computing) this.state = State.Ending;
    return END;
  }

  protected gather(count: number): boolean {
    const gathered = this.recallGathered();
    while (gathered.length < count) {
      const item = this.step();
      if (isMarker(item)) return item === END;
      gathered.push(item);
    }
    return true;
  }

  protected isFailure(error: unknown): boolean {
    if (error instanceof Retry) return false;
    const gathered = this.gathered;
    // After disposal the check throws, and the gathered items stay dropped.
    this.gathered = undefined;
    this.chain.checkAlive();
    this.gathered = gathered;
    return true;
  }

  protected override postpone(error: unknown): void {
    this.failure = new Failure(error);
    if (this.state === State.Idle) this.state = State.Failing;
  }

  private step(): unknown {
    if (this.state !== State.Idle) return this.stepWhenNotIdle();
    this.state = State.Computing;
    let item;
    try {
      item = this.compute();
    } catch (error) {
      // This comes before any call, which could overflow the stack again.
      if (this.state === State.Computing) this.state = State.Idle;
      return this.computeFailed(error);
    }
    if (this.state !== State.Computing) return this.stop();
    this.state = State.Idle;
    return item;
  }

  private stepWhenNotIdle(): unknown {
    const { state, failure } = this;
    if (state === State.Computing) return this.reenter();
    if (state === State.Closing) return WAIT;
    if (state === State.Failing) this.state = State.Idle;
    if (failure === undefined) return END;
    if (!this.repeatsFailure || state === State.Failing) this.failure = undefined;
    throw failure.error;
  }

  private computeFailed(error: unknown): unknown {
    if (error instanceof Failure) return this.stop(error);
    if (error instanceof Retry) {
      if (this.state === State.Idle) throw error;
      // The cursor was left in mid-pull, so there is no read to repeat.
      return this.stop();
    }
    if (this.upstream) throw error;
    // Closing a column's pass would hide that the column is disposed.
    this.chain.checkAlive();
    return this.stop(new Failure(error));
  }

  /** Closes everything, and then gives the end or throws the failure. */
  private stop(failure?: Failure): unknown {
    if (this.state === State.Left) return END;
    this.state = State.Stopped;
    this.failure = failure;
    const inputs = this.inputs();
    const closeFailed = (error: unknown): void => {
      if (this.state !== State.Left) this.failure = new Failure(error);
    };
    try {
      const closing = failure ? this.chain.abandon(inputs) : this.chain.close(inputs);
      if (closing) this.awaitClosing(closing.catch(closeFailed));
    } catch (error) {
      closeFailed(error);
    }
    return this.stepWhenNotIdle();
  }

  private awaitClosing(closing: Promise<void>): void {
    if (this.state !== State.Left) this.state = State.Closing;
    void closing.then(() => {
      if (this.state === State.Closing) this.state = State.Stopped;
      this.chain.wake!();
    });
  }

  private inputs(): Input[] {
    this.chain.sources.delete(this.sources);
    const { upstream, sources, chain } = this;
    if (upstream === undefined) return sources;
    if (sources.length === 0 || !chain.isAsync) return [upstream, ...sources];
    // A source may need what the upstream holds open, until its own clean-up is over.
    const close = async (reason: unknown): Promise<void> => {
      const inner = chain.close(sources, reason);
      await inner?.catch(() => chain.abandon([upstream], reason));
      await inner;
      await upstream.close(reason);
    };
    return [{ pull: () => END, close }];
  }

  /** For a read from inside `compute`. On the async side it is simply repeated afterwards. */
  private reenter(): typeof WAIT {
    if (this.chain.isAsync) this.chain.wake!();
    else if (this.upstream)
      throw new TypeError('A helper cannot be used from inside its own callback.');
    else throw new TypeError('A source or callback read the row that it is part of.');
    return WAIT;
  }

  private pullLeftover(): unknown {
    const items = this.pullMany(1);
    return items === WAIT ? WAIT : items.length > 0 ? items[0] : END;
  }

  private recallGathered(): Fifo<unknown> {
    const { leftovers } = this;
    if (leftovers === undefined) return (this.gathered ??= new Fifo());
    this.leftovers = undefined;
    return (this.gathered = leftovers.take() ?? new Fifo());
  }

  private keepLeftovers(): void {
    if (!this.gathered?.length) return;
    this.leftovers = new Revocable(this.gathered, this.chain.origins);
    this.gathered = undefined;
  }
}
