import { ignore } from '../arguments.js';
import { AsyncInput, type AsyncSource } from '../source/async-input.js';
import { END, Failure, type Input, WAIT } from '../source/input.js';
import type { Awaiter, Chain } from './chain.js';

export const enum SlotState {
  Empty,
  Waiting,
  Filled,
  Failed,
}

/** Holds the outcome of one async step, and wakes the chain when that arrives. */
export class Slot implements Awaiter {
  protected state = SlotState.Empty;
  private outcome: unknown = undefined;

  constructor(readonly chain: Chain) {}

  get busy(): boolean {
    return this.state !== SlotState.Empty;
  }

  /** To be called before the step starts, which then calls `fill` or `fail`. */
  expect(): void {
    this.state = SlotState.Waiting;
  }

  readonly fill = (value: unknown): void => this.settle(SlotState.Filled, value);

  readonly fail = (error: unknown): void => this.settle(SlotState.Failed, error);

  await(promise: PromiseLike<unknown>): typeof WAIT {
    Promise.resolve(promise).then(this.fill, (error) => this.fail(new Failure(error)));
    this.expect();
    return WAIT;
  }

  take(): unknown {
    const { state, outcome } = this;
    if (state === SlotState.Waiting) return WAIT;
    this.state = SlotState.Empty;
    this.outcome = undefined;
    if (state === SlotState.Failed) throw outcome;
    return outcome;
  }

  private settle(state: SlotState, outcome: unknown): void {
    this.state = state;
    this.outcome = outcome;
    this.chain.wake!();
  }
}

/** An async source, as the input of a stage. */
export class SourceSlot extends Slot implements Input {
  private readonly input: AsyncInput;

  constructor(chain: Chain, source: AsyncSource<unknown>, name: string, onAnswer = ignore) {
    super(chain);
    const item = (value: unknown): void => (onAnswer(), this.fill(value));
    const fail = (error: unknown): void => (onAnswer(), this.fail(error));
    this.input = new AsyncInput(source, { item, end: () => item(END), fail }, name);
  }

  get iterator(): object | undefined {
    return this.input.iterator;
  }

  pull(): unknown {
    if (this.busy) return this.take();
    this.input.pull();
    this.expect();
    return WAIT;
  }

  close(reason?: unknown): Promise<void> {
    return this.input.close(reason);
  }
}
