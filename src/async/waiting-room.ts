import { Need, type RowBuffer } from '../buffer/row-buffer.js';
import type { Reads } from './reads.js';

/** Answers reads from a buffer, and keeps those that have to wait for a row or for room. */
export class WaitingRoom {
  /** Whether a read waits for the next row. */
  wantsRow = false;
  /** Whether a read waits for a lagging column, so that any other read may release it. */
  wantsRoom = false;
  readonly #waiting: Reads[] = [];

  constructor(
    private readonly buffer: RowBuffer,
    private readonly waitWhenFull: boolean,
  ) {}

  enter(reads: Reads): Promise<IteratorResult<unknown>> {
    if (reads.waiting) return reads.add();
    const promise = reads.add();
    this.#answer(reads);
    if (reads.waiting) this.#waiting.push(reads);
    return promise;
  }

  /** Answers every read that can be answered now. */
  serve(): void {
    const waiting = this.#waiting;
    let progressed: boolean;
    do {
      progressed = this.wantsRow = this.wantsRoom = false;
      let kept = 0;
      for (const reads of waiting) {
        if (this.#answer(reads)) progressed = true;
        if (reads.waiting) waiting[kept++] = reads;
      }
      // Popping keeps the array's storage; setting the length to 0 would drop it on every row.
      while (waiting.length > kept) waiting.pop();
    } while (progressed && this.wantsRoom);
  }

  rejectAll(error: unknown): void {
    for (const reads of this.#waiting.splice(0)) while (reads.waiting) reads.shift().reject(error);
  }

  /** Returns whether it answered any. */
  #answer(reads: Reads): boolean {
    const { pass } = reads;
    let answered = false;
    for (; reads.waiting; answered = true) {
      try {
        const need = pass.ready() ? Need.Nothing : pass.need();
        if (need === Need.Pull) {
          this.wantsRow = true;
          break;
        }
        if (need === Need.Room) {
          if (!this.waitWhenFull) throw this.buffer.limitError();
          this.wantsRoom = true;
          break;
        }
        const done = need === Need.End;
        reads.shift().resolve({ value: done ? undefined : pass.read(), done });
      } catch (error) {
        reads.shift().reject(error);
      }
    }
    return answered;
  }
}
