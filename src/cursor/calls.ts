import { type Closing, END, isMarker, WAIT } from '../source/input.js';
import { unwrap } from '../source/retry.js';
import { Fifo } from '../fifo.js';
import type { AsyncChain } from './async-chain.js';
import type { Pass, Upstream } from './pass.js';
import type { Stage } from './stage.js';

/**
 * The `count` of a call to `next()`. Any other is the number of items that a bulk read asks for.
 */
export const ONE = 0;

export type Settle = (outcome: unknown) => void;

/** The unanswered calls on one async cursor. They may overlap, and are answered in order. */
export abstract class Calls<P extends Pass = Pass> {
  /** The cursor that these calls are made on. It sets this itself. */
  cursor: object | undefined = undefined;
  /** The oldest call. Nearly always it is the only one, and then no list is touched. */
  protected count = ONE;
  protected resolve: Settle | undefined = undefined;
  private reject: Settle | undefined = undefined;
  private later: Fifo<[number, Settle, Settle]> | undefined = undefined;

  constructor(readonly pass: P) {}

  /** Sees to it that the calls are answered, now or as the items come. */
  protected abstract serve(): void;

  /** What a helper on this cursor reads from. */
  abstract upstream(): Upstream;

  next(): Promise<unknown> {
    return this.ask(ONE);
  }

  ask(count: number): Promise<unknown> {
    return new Promise((resolve, reject) => this.add(count, resolve, reject));
  }

  /** Adds a call, which is resolved with an iterator result, or for a bulk read with an array. */
  add(count: number, resolve: Settle, reject: Settle): void {
    if (this.resolve !== undefined)
      return (this.later ??= new Fifo()).push([count, resolve, reject]);
    this.setOldest(count, resolve, reject);
    this.serve();
  }

  /** Ends the waiting calls at once, a bulk read with what it has gathered. */
  giveUp(): void {
    while (this.resolve !== undefined) this.attempt(true);
  }

  close(reason?: unknown): Closing {
    this.giveUp();
    return this.pass.close(reason);
  }

  /** Answers the oldest call, unless it has to wait. With `giveUp`, it reads nothing more. */
  protected attempt(giveUp = false): boolean {
    const { count, resolve, pass } = this;
    let answer;
    try {
      if (giveUp) answer = count === ONE ? END : pass.takeGathered(count);
      else answer = count === ONE ? pass.pull() : pass.pullMany(count);
    } catch (error) {
      if (resolve === this.resolve) this.refuse(error);
      return true;
    }
    // A callback may have left the cursor meanwhile, which has answered the call.
    if (resolve !== this.resolve) return true;
    const done = isMarker(answer);
    if (done && answer === WAIT) return false;
    this.shift();
    resolve!(count === ONE ? { value: done ? undefined : answer, done } : answer);
    return true;
  }

  /** Rejects the oldest call. */
  protected refuse(error: unknown): void {
    const { reject } = this;
    this.shift();
    reject!(unwrap(error, this.cursor!, this.pass));
  }

  protected setOldest(count: number, resolve?: Settle, reject?: Settle): void {
    this.count = count;
    this.resolve = resolve;
    this.reject = reject;
  }

  private shift(): void {
    if (this.later !== undefined && this.later.length > 0) this.setOldest(...this.later.shift());
    else this.setOldest(ONE);
  }
}

/** The calls on a helper or a zip. */
export class StageCalls extends Calls<Stage> {
  private serving = false;
  private unwatch: (() => void) | undefined = undefined;

  upstream(): Upstream {
    return this.pass;
  }

  protected serve(): void {
    if (!this.serving) this.run();
  }

  /** It resumes through a promise, so that callbacks run in the async context of their reader. */
  private readonly run = (): void => {
    const chain = this.pass.chain as AsyncChain;
    this.serving = true;
    while (this.resolve !== undefined) {
      const { wakes } = chain;
      try {
        if (!this.pass.stopped && (this.unwatch === undefined || chain.suspect)) chain.checkAlive();
        if (this.attempt()) continue;
        if (chain.wakes !== wakes) return void Promise.resolve().then(this.run);
        this.unwatch ??= chain.watch();
        return void chain.nextWake().then(this.run);
      } catch (error) {
        this.refuse(error);
      }
    }
    this.serving = false;
    this.unwatch?.();
    this.unwatch = undefined;
  };
}
