import { ZipTally } from '../rows/zip-tally.js';
import { type AsyncSource, AsyncInput, type Receiver } from '../source/async-source.js';
import { Adapter, ignore } from '../source/adapter.js';

declare function setTimeout(callback: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

type Result = IteratorResult<unknown[]>;

/** Where a source stands in the row being made. One that has ended counts as having answered. */
const enum Turn {
  Due,
  Asked,
  Answered,
  Ended,
}

/** Makes rows from an item of each source. Pulled in turn, none is read further than by `zip`. */
export class ZipAdapter extends Adapter {
  private readonly inputs: AsyncInput<unknown>[] = [];
  private readonly tally: ZipTally;
  private readonly concurrent: boolean;
  /** Both by source. They outlast a cap error, so that the read can be repeated. */
  private readonly turns: Turn[];
  private row: unknown[];
  private missing: number;
  /** Answers the `next` that waits, if one does. */
  private answer: ((result: Result | Promise<Result>) => void) | undefined;
  /** The end or the failure, which is given once the sources have closed. */
  private last: Promise<Result> | undefined;
  private failure: { error: unknown } | undefined;
  /** While the end waits for pulls in flight, this is called for each that is answered. */
  private onLateAnswer: (() => void) | undefined;

  constructor(sources: readonly AsyncSource<unknown>[], mode: unknown, concurrent: boolean) {
    super();
    this.tally = new ZipTally(sources.length, mode);
    this.concurrent = concurrent;
    this.turns = sources.map(() => Turn.Due);
    this.row = sources.map(() => undefined);
    this.missing = sources.length;
    try {
      sources.forEach((source, i) =>
        this.inputs.push(new AsyncInput(source, this.receiver(i), `sources[${i}]`)),
      );
    } catch (error) {
      this.close().catch(ignore);
      throw error;
    }
    if (sources.length === 0) this.finish();
  }

  next(): Promise<Result> {
    return (
      this.last ??
      new Promise((resolve) => {
        this.answer = resolve;
        this.proceed(0);
      })
    );
  }

  /** Starts closing every source, the last first, and then throws the first error, if any. */
  async close(reason?: unknown): Promise<void> {
    const closings = [...this.inputs].reverse().map((input) => input.close(reason));
    for (const outcome of await Promise.allSettled(closings)) {
      if (outcome.status === 'rejected') throw outcome.reason;
    }
  }

  override canRepeat(): boolean {
    return this.last === undefined;
  }

  private receiver(source: number): Receiver<unknown> {
    const answered = (turn: Turn, item?: unknown): void => {
      this.turns[source] = turn;
      this.row[source] = item;
      this.missing--;
      if (this.last) return this.onLateAnswer?.();
      try {
        if (turn === Turn.Answered) this.tally.gave(source);
        else if (this.tally.ended(source)) return this.finish();
      } catch (error) {
        this.failure = { error };
        return this.finish();
      }
      if (this.answer) this.proceed(this.concurrent ? Infinity : source + 1);
    };
    return {
      item: (item) => answered(Turn.Answered, item),
      end: () => answered(Turn.Ended),
      fail: (error) => {
        this.turns[source] = Turn.Ended;
        this.failure ??= { error };
        if (this.last) this.onLateAnswer?.();
        else this.finish();
      },
      refuse: (error) => {
        this.turns[source] = Turn.Due;
        if (this.last) this.onLateAnswer?.();
        else if (this.answer) this.give(Promise.reject(error));
      },
    };
  }

  /** Gives the row if it is whole, and else pulls the sources that are due, from one onwards. */
  private proceed(from: number): void {
    const turns = this.turns;
    if (this.missing === 0) return this.give({ value: this.nextRow(), done: false });
    for (let i = from; i < turns.length; i++) {
      if (turns[i] !== Turn.Due) continue;
      turns[i] = Turn.Asked;
      this.inputs[i].pull();
      if (!this.concurrent) return;
    }
  }

  private nextRow(): unknown[] {
    const row = this.row;
    this.row = this.turns.map((turn, i) => {
      if (turn === Turn.Ended) return undefined;
      this.turns[i] = Turn.Due;
      this.missing++;
    });
    this.tally.nextRow();
    return row;
  }

  private finish(): void {
    const conclude = async (): Promise<Result> => {
      await this.lateAnswers();
      await this.close().catch((error: unknown) => (this.failure ??= { error }));
      if (this.failure) throw this.failure.error;
      return { value: undefined, done: true };
    };
    (this.last = conclude()).catch(ignore);
    this.give(this.last);
  }

  /**
   * Waits for the pulls in flight, but for one turn of the event loop at most. An end or a failure
   * that is already on its way then arrives, and that source is not closed after it.
   */
  private lateAnswers(): Promise<void> | undefined {
    let asked = this.turns.filter((turn) => turn === Turn.Asked).length;
    if (asked === 0) return undefined;
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, 0);
      this.onLateAnswer = () => {
        if (--asked > 0) return;
        clearTimeout(timer);
        resolve();
      };
    });
  }

  private give(result: Result | Promise<Result>): void {
    this.answer?.(result);
    this.answer = undefined;
  }
}
