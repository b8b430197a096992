import { Need, type RowBuffer } from '../buffer/row-buffer.js';
import type { Reads } from './reads.js';

/** Answers reads from a buffer, and keeps those that have to wait for a row or for room. */
export class WaitingRoom {
  /** Whether a read waits for the next row. */
  wantsRow = false;
  /** Whether a read waits for a lagging column, so that any other read may release it. */
  wantsRoom = false;
  /** The first `#count` entries wait. The list is refilled on every row, so it keeps its size. */
  readonly #waiting: (Reads | undefined)[] = [];
  #count = 0;

  constructor(
    private readonly buffer: RowBuffer,
    private readonly waitWhenFull: boolean,
  ) {}

  enter(reads: Reads): Promise<IteratorResult<unknown>> {
    if (reads.waiting) return reads.add();
    const promise = reads.add();
    this.#attend(reads);
    return promise;
  }

  /** Answers every read that can be answered now. */
  serve(): void {
    const count = this.#count;
    this.#count = 0;
    this.wantsRow = this.wantsRoom = false;
    for (let i = 0; i < count; i++) {
      const reads = this.#waiting[i]!;
      this.#waiting[i] = undefined;
      this.#attend(reads);
    }
  }

  rejectAll(error: unknown): void {
    for (const reads of this.#waiting.splice(0)) {
      while (reads?.waiting) reads.answer(Promise.reject(error));
    }
    this.#count = 0;
  }

  /** Answers what it can of one iterator's reads, and keeps the rest. */
  #attend(reads: Reads): void {
    const { pass } = reads;
    while (reads.waiting) {
      try {
        const need = pass.ahead() > 0 ? Need.Nothing : pass.need();
        if (need === Need.Pull || need === Need.Room) return this.#keep(reads, need);
        const done = need === Need.End;
        reads.answer({ value: done ? undefined : pass.read(), done });
      } catch (error) {
        reads.answer(Promise.reject(error));
      }
    }
  }

  #keep(reads: Reads, need: Need.Pull | Need.Room): void {
    if (need === Need.Pull) this.wantsRow = true;
    else if (this.waitWhenFull) this.wantsRoom = true;
    else throw this.buffer.limitError();
    this.#waiting[this.#count++] = reads;
  }
}
