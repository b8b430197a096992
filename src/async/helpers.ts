import { isThenable } from '../arguments.js';
import type { Batch } from '../helpers/batch.js';
import { Chunker } from '../helpers/chunker.js';
import type { Rule } from '../helpers/rules.js';
import { ignore } from '../source/adapter.js';
import { CAN_REPEAT, canRepeat, type Repeatable } from '../source/repeat.js';
import type { Fifo } from '../store/fifo.js';

/** The cursor that a helper reads from. */
export interface Input extends Repeatable {
  next(): Promise<IteratorResult<unknown>>;
  readMany(count: number): Promise<Batch>;
  leave(): Promise<void>;
  checkAlive(): void;
}

/** An error from the input passes through and leaves a helper as it was. */
export abstract class Helper implements Repeatable {
  /** Dropped when it has ended or been closed. */
  protected input: Input | undefined;

  constructor(input: Input) {
    this.input = input;
  }

  get open(): boolean {
    return this.input !== undefined;
  }

  /** Reads from the input, while `open`. Calls never overlap. */
  abstract ask(): Promise<unknown>;

  /** Adds to `items` what it makes of the answer. It gives a promise only if it has to wait. */
  abstract use(answer: unknown, items: Fifo<unknown>): Promise<void> | void;

  async leave(): Promise<void> {
    const { input } = this;
    this.input = undefined;
    await input?.leave();
  }

  checkAlive(): void {
    this.input?.checkAlive();
  }

  [CAN_REPEAT](error: unknown): boolean {
    return canRepeat(this.input, error);
  }
}

/** `map`, `filter`, `drop` and `take`. */
export class CellHelper extends Helper {
  private readonly rule: Rule;
  private index = 0;

  constructor(input: Input, rule: Rule) {
    super(input);
    this.rule = rule;
  }

  ask(): Promise<unknown> {
    return this.index < this.rule.limit ? this.input!.next() : this.leave();
  }

  use(step: IteratorResult<unknown>, items: Fifo<unknown>): Promise<void> | void {
    if (!this.open || step.done) return void (this.input = undefined);
    const { call } = this.rule;
    try {
      const result = call(step.value, this.index++);
      if (!isThenable(result)) return this.add(step.value, result, items);
      return Promise.resolve(result).then(
        (settled) => this.add(step.value, settled, items),
        (error) => this.fail(error),
      );
    } catch (error) {
      return this.fail(error);
    }
  }

  private add(cell: unknown, result: unknown, items: Fifo<unknown>): void {
    if (!this.open) return;
    if (!this.rule.filters) items.push(result);
    else if (result) items.push(cell);
  }

  private async fail(error: unknown): Promise<never> {
    await this.leave().catch(ignore);
    throw error;
  }
}

export class Chunks extends Helper {
  private readonly chunker: Chunker;

  constructor(input: Input, size: number) {
    super(input);
    this.chunker = new Chunker(size);
  }

  ask(): Promise<Batch> {
    return this.input!.readMany(this.chunker.ask());
  }

  use(batch: Batch, items: Fifo<unknown>): void {
    const chunk = this.input && this.chunker.chunkOf(batch);
    if (chunk) items.push(chunk);
    else this.input = undefined;
  }
}
