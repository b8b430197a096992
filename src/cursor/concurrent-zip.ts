import { END, Failure, WAIT } from '../source/input.js';
import { Retry } from '../source/retry.js';
import type { AsyncChain } from './async-chain.js';
import { type Opened, Zip, type ZipMode } from './zip.js';

/**
 * How many microtasks the pulls in flight get once the rows are over. A source whose end or failure
 * is on its way is then not closed after it, and its failure is not lost. A stalled one is closed.
 */
const GRACE_MICROTASKS = 100;

/** A zip that starts the pulls of a row together, and takes the answers in any order. */
export class ConcurrentZip extends Zip {
  /** The sources to pull next: they have yet to be asked for this row, or have answered. */
  private readonly due: number[];
  /** The sources that have been asked, each with the number of cap errors thrown by then. */
  private readonly inFlight = new Map<number, number>();
  private capErrors = 0;
  /** A source that has given an item for this row. */
  private longer: number | undefined = undefined;
  private outcome: Failure | typeof END | undefined = undefined;
  private grace = GRACE_MICROTASKS;

  /** The inputs add their index to `answered` when they have an answer. */
  constructor(chain: AsyncChain, opened: Opened, mode: ZipMode, answered: number[]) {
    super(chain, opened, mode);
    this.due = answered;
  }

  protected override compute(): unknown {
    const row = (this.row ??= this.startRow());
    const refused: number[] = [];
    let retry: Retry | undefined;
    for (const source of this.due.splice(0)) {
      const isStale = (this.inFlight.get(source) ?? this.capErrors) < this.capErrors;
      try {
        this.pullInto(row, source);
      } catch (error) {
        if (!(error instanceof Retry)) {
          if (!(this.outcome instanceof Failure)) this.outcome = new Failure(error);
        } else if (isStale) {
          // The read that asked has thrown another source's cap error. There may be room by now.
          this.pullInto(row, source);
        } else {
          retry ??= error;
          refused.push(source);
        }
      }
    }
    if (this.outcome !== undefined) return this.conclude();
    if (retry !== undefined) {
      for (const source of refused) this.due.push(source);
      this.capErrors++;
      throw retry;
    }
    if (this.inFlight.size > 0) return WAIT;
    this.row = undefined;
    return this.finishRow(row);
  }

  private startRow(): unknown[] {
    this.longer = undefined;
    return Array.from({ length: this.width }, (_, source) => {
      if (!this.ended.has(source)) this.due.push(source);
    });
  }

  private pullInto(row: unknown[], source: number): void {
    if (!this.inFlight.delete(source) && this.outcome !== undefined) return;
    const item = this.sources[source].pull();
    if (item === WAIT) return void this.inFlight.set(source, this.capErrors);
    if (this.outcome !== undefined) return;
    if (item !== END) {
      row[source] = item;
      this.checkLengths((this.longer ??= source));
    } else if (this.noteEnd(source, this.longer)) {
      this.outcome = END;
    }
  }

  private conclude(): unknown {
    if (this.inFlight.size > 0 && this.grace-- > 0) {
      this.chain.wake!();
      return WAIT;
    }
    if (this.outcome instanceof Failure) throw this.outcome.error;
    return this.end();
  }
}
