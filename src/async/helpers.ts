import { isThenable } from '../arguments.js';
import type { Batch } from '../helpers/batch.js';
import { Chunker } from '../helpers/chunker.js';
import type { Rule } from '../helpers/rules.js';
import { ignore } from '../source/feed.js';
import { CAN_REPEAT, canRepeat, type Repeatable } from '../source/repeat.js';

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

  /** The next item, or `undefined` at the end. Calls never overlap. */
  abstract pull(): Promise<{ value: unknown } | undefined>;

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
  readonly #rule: Rule;
  #index = 0;

  constructor(input: Input, rule: Rule) {
    super(input);
    this.#rule = rule;
  }

  async pull(): Promise<{ value: unknown } | undefined> {
    const { call, filters, limit } = this.#rule;
    if (this.#index === limit) await this.leave();
    while (this.input !== undefined) {
      const step = await this.input.next();
      if (step.done || this.input === undefined) break;
      let result;
      try {
        result = call(step.value, this.#index++);
        if (isThenable(result)) result = await result;
      } catch (error) {
        await this.leave().catch(ignore);
        throw error;
      }
      if (!filters) return { value: result };
      if (result) return step;
    }
    return (this.input = undefined);
  }
}

export class Chunks extends Helper {
  readonly #chunker: Chunker;

  constructor(input: Input, size: number) {
    super(input);
    this.#chunker = new Chunker(size);
  }

  async pull(): Promise<{ value: unknown } | undefined> {
    if (this.input === undefined) return undefined;
    const chunk = this.#chunker.chunkOf(await this.input.readMany(this.#chunker.ask()));
    return chunk ? { value: chunk } : (this.input = undefined);
  }
}
