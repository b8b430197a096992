import { checkInteger } from '../arguments.js';
import type { Batch } from './batch.js';

/** What `chunks` does, for both sides: it turns bulk reads into chunks. */
export class Chunker {
  private readonly size: number;
  /** What cut the last chunk short. */
  private failure: Batch['failure'];

  constructor(n: number) {
    this.size = checkInteger('n', n, 1, 2 ** 32 - 1);
  }

  /** The number of cells to read for the next chunk. After a short one, throws its failure. */
  ask(): number {
    const failure = this.failure;
    this.failure = undefined;
    if (failure) throw failure.error;
    return this.size;
  }

  /** `undefined` at the end. */
  chunkOf({ cells, failure }: Batch): unknown[] | undefined {
    this.failure = failure;
    if (cells.length > 0) return cells;
    this.ask();
  }
}
