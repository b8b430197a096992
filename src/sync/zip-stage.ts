import { ZipTally } from '../rows/zip-tally.js';
import { CAN_REPEAT } from '../source/repeat.js';
import { abandonAll, closeAll, SyncInput, type Source } from '../source/source.js';
import { END, type Stage } from './stage.js';

const enum State {
  /** Every source is open. */
  Even,
  /** A source has ended, and the mode has the others go on. */
  Uneven,
  Over,
}

/** Makes rows from an item of each source. A failure is kept, and thrown by every later pull. */
export class ZipStage implements Stage {
  private readonly inputs: SyncInput<unknown>[] = [];
  private readonly tally: ZipTally;
  /** The start of a row that a cap error has interrupted. */
  private begun: unknown[] | undefined = undefined;
  private failure: { error: unknown } | undefined = undefined;
  private state: State;
  private pulling = false;

  constructor(sources: readonly Source<unknown>[], twin: string, mode?: unknown) {
    this.tally = new ZipTally(sources.length, mode);
    this.state = sources.length === 0 ? State.Over : State.Even;
    try {
      for (const source of sources) this.inputs.push(new SyncInput(source, twin));
    } catch (error) {
      abandonAll(this.inputs);
      throw error;
    }
  }

  private get over(): boolean {
    return this.state === State.Over;
  }

  pull(): unknown {
    if (this.failure !== undefined) throw this.failure.error;
    if (this.over) return END;
    if (this.pulling === true)
      throw new TypeError('A source of zip read the row that it is part of.');
    const inputs = this.inputs;
    const row = this.begun ?? new Array<unknown>(inputs.length);
    let i = this.begun === undefined ? 0 : row.length;
    this.begun = undefined;
    this.pulling = true;
    try {
      // Until a source ends the tally has nothing to decide, and a loop without it is faster.
      for (; i < inputs.length && this.state === State.Even; i++) {
        const input = inputs[i];
        row[i] = input.pull();
        if (!input.open) break;
      }
      if (i < inputs.length && this.state === State.Even) i = this.firstEnd(i);
      for (; i < inputs.length && this.state === State.Uneven; i++) row[i] = this.pullFrom(i);
      if (this.over) closeAll(inputs);
    } catch (error) {
      if (!this.over && inputs[i].refusedWith(error)) this.begun = row.slice(0, i);
      else this.fail(error);
      throw error;
    } finally {
      this.pulling = false;
    }
    this.tally.nextRow();
    return this.over ? END : row;
  }

  /** A source is never closed in the middle of a pull. The pull does it afterwards. */
  leave(): void {
    this.state = State.Over;
    this.begun = this.failure = undefined;
    if (!this.pulling) closeAll(this.inputs);
  }

  checkAlive(): void {}

  [CAN_REPEAT](): boolean {
    return !this.over;
  }

  /** Tells the tally of a row up to the first source to end, and gives the index of the next. */
  private firstEnd(source: number): number {
    if (source > 0) this.tally.gave(0);
    this.state = this.tally.ended(source) ? State.Over : State.Uneven;
    return source + 1;
  }

  private pullFrom(source: number): unknown {
    const input = this.inputs[source];
    if (!input.open) return undefined;
    const item = input.pull();
    if (input.open) this.tally.gave(source);
    else if (this.tally.ended(source)) this.state = State.Over;
    return item;
  }

  private fail(error: unknown): void {
    this.state = State.Over;
    this.failure = { error };
    abandonAll(this.inputs);
  }
}
