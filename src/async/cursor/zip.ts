import { type Origin, Origins } from '../../cursor/origins.js';
import { ZipEnds, type ZipMode } from '../../cursor/zip-rules.js';
import { type AsyncInput, type Receiver, receiverOf } from '../../source/async-input.js';
import { abandonTogether, closeTogether } from '../../source/close-together.js';
import { END, BoxedError } from '../../source/input.js';
import { Retry } from '../../source/retry.js';
import { AsyncStage } from './stage.js';

/**
 * How many microtasks a concurrent zip waits for its pulls in flight once its rows are over. A
 * source that is about to end or fail is then not closed, and its failure is not lost.
 */
const GRACE_MICROTASKS = 100;

export interface ZipSettings {
  readonly mode: ZipMode;
  /** Whether the pulls of a row start together. Otherwise each waits for the one before. */
  readonly concurrent: boolean;
  /** For each source, its origins if it is a cursor, and else none. */
  readonly originsBySource: readonly (readonly Origin[])[];
  /** The origin that stands for the zip's own signal. */
  readonly signal: Origin | undefined;
}

/** Makes rows from an item of each async source. One step makes one row. */
export class AsyncZip extends AsyncStage {
  private readonly inputs: readonly AsyncInput[];
  private readonly concurrent: boolean;
  private readonly ends: ZipEnds;
  /** The row being made. It outlasts a cap error. */
  private row: unknown[] | undefined = undefined;
  /** The sources that have yet to be pulled for this row. The next one is last. */
  private readonly due: number[] = [];
  private pullsInFlight = 0;
  /** For each source, the step in which it was last pulled. */
  private readonly pulledIn: number[] = [];
  private step = 0;
  /** The first source that has given an item for this row. */
  private longer: number | undefined = undefined;
  /** Set once there will be no more rows. */
  private outcome: BoxedError | typeof END | undefined = undefined;
  /** Stops an abort of the zip's signal from closing the sources. */
  private readonly cancelClose: (() => void) | undefined;

  constructor(inputs: AsyncInput[], { mode, concurrent, originsBySource, signal }: ZipSettings) {
    const list = [signal ?? [], ...originsBySource].flat();
    super(new Origins(list, (reason) => abandonTogether(inputs, reason)));
    this.inputs = inputs;
    this.concurrent = concurrent;
    this.ends = new ZipEnds(mode, originsBySource);
    inputs.forEach((input, source) => (input.receiver = this.receiverFor(source)));
    this.cancelClose = signal?.closeOnDisposal({ close: (reason) => this.closeInputs(reason) });
    // If a column is disposed or the signal has aborted already, this closes the sources at once.
    this.origins.findDisposal();
  }

  protected compute(): void {
    this.step++;
    if (this.inputs.length === 0) return this.stop();
    if (this.row === undefined) this.startRow();
    this.watchOrigins();
    if (this.outcome === undefined) this.proceed();
    else void this.conclude();
  }

  protected closeInputs(reason?: unknown): Promise<void> {
    this.cancelClose?.();
    return closeTogether(this.inputs, reason);
  }

  private startRow(): void {
    this.row = new Array<unknown>(this.inputs.length).fill(undefined);
    this.longer = undefined;
    for (let source = this.inputs.length - 1; source >= 0; source--)
      if (!this.ends.has(source)) this.due.push(source);
  }

  /** Starts the pulls that are due, or gives the row if it is complete. */
  private proceed(): void {
    if (!this.goesOn()) return;
    // Between reads this must wait: disposing a detached column would free the leftovers silently.
    this.ends.detachEnded();
    while (this.due.length > 0 && (this.concurrent || this.pullsInFlight === 0)) {
      const source = this.due.pop()!;
      this.pulledIn[source] = this.step;
      this.pullsInFlight++;
      this.inputs[source].pull();
    }
    if (this.pullsInFlight > 0) return;
    const { row } = this;
    this.row = undefined;
    this.ends.rows++;
    this.emit(row);
  }

  private receiverFor(source: number): Receiver<unknown> {
    return receiverOf({
      item: (item) => this.receive(source, item),
      end: () => this.receive(source, END),
      fail: (error) => {
        this.pullsInFlight--;
        if (error instanceof Retry) this.retryLater(source, error);
        else this.endRows(new BoxedError(error));
      },
    });
  }

  private receive(source: number, item: unknown): void {
    this.pullsInFlight--;
    if (this.outcome !== undefined) return;
    try {
      if (item !== END) {
        this.row![source] = item;
        this.ends.checkItemFrom((this.longer ??= source));
      } else if (this.ends.add(source, this.longer)) {
        return this.endRows(END);
      }
    } catch (error) {
      return this.endRows(new BoxedError(error));
    }
    this.proceed();
  }

  private retryLater(source: number, retry: Retry): void {
    if (this.outcome !== undefined) return;
    this.due.push(source);
    // A pull from an earlier step belongs to a read that has been rejected. There may be room now.
    if (this.pulledIn[source] === this.step) this.passOn(retry);
    else this.proceed();
  }

  /** The first failure is the outcome, even if it comes after the end. */
  private endRows(outcome: BoxedError | typeof END): void {
    const isFirst = this.outcome === undefined;
    if (!(this.outcome instanceof BoxedError)) this.outcome = outcome;
    if (isFirst && this.goesOn()) void this.conclude();
  }

  private async conclude(): Promise<void> {
    for (let i = 0; i < GRACE_MICROTASKS && this.pullsInFlight > 0; i++) await Promise.resolve();
    if (this.outcome instanceof BoxedError) this.fail(this.outcome.error, true);
    else this.stop();
  }
}
