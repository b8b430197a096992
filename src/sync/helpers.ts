import type { Batch } from '../helpers/batch.js';
import { Chunker } from '../helpers/chunker.js';
import type { Rule } from '../helpers/rules.js';
import { CAN_REPEAT, canRepeat, type Repeatable } from '../source/repeat.js';
import { quietly } from '../source/source.js';
import { END, type Stage } from './stage.js';

/** The cursor that a helper reads from. */
export interface Input extends Repeatable {
  next(): IteratorResult<unknown>;
  readMany(count: number): Batch;
  leave(): void;
  checkAlive(): void;
}

/** An error from the input passes through and leaves a helper as it was. */
abstract class Helper implements Stage {
  /** Dropped when it has ended or been closed. */
  protected input: Input | undefined;

  constructor(input: Input) {
    this.input = input;
  }

  abstract pull(): unknown;

  leave(): void {
    const { input } = this;
    this.input = undefined;
    input?.leave();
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
  private running = false;

  constructor(input: Input, rule: Rule) {
    super(input);
    this.rule = rule;
  }

  pull(): unknown {
    this.refuseReentry();
    const { call, filters, limit } = this.rule;
    if (this.index === limit) this.leave();
    const { input } = this;
    if (input === undefined) return END;
    this.running = true;
    try {
      for (let step; (step = input.next()).done === false;) {
        let result;
        try {
          result = call(step.value, this.index++);
        } catch (error) {
          this.input = undefined;
          quietly(() => input.leave());
          throw error;
        }
        if (filters === false) return result;
        if (result) return step.value;
      }
    } finally {
      this.running = false;
    }
    this.input = undefined;
    return END;
  }

  override leave(): void {
    this.refuseReentry();
    super.leave();
  }

  private refuseReentry(): void {
    if (this.running === true)
      throw new TypeError('A helper cannot be used from inside its own callback.');
  }
}

export class Chunks extends Helper {
  private readonly chunker: Chunker;

  constructor(input: Input, size: number) {
    super(input);
    this.chunker = new Chunker(size);
  }

  pull(): unknown {
    const chunk = this.input && this.chunker.chunkOf(this.input.readMany(this.chunker.ask()));
    if (chunk !== undefined) return chunk;
    this.input = undefined;
    return END;
  }
}
