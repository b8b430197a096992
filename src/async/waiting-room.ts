import type { ColumnState } from '../split/column-state.js';
import { Line, type Waiter } from './line.js';

/**
 * The reads that wait, in one line per column, so that a cell wakes only those that it serves.
 * A waiter is referenced only while it waits.
 */
export class WaitingRoom {
  readonly #lines = new Map<ColumnState | undefined, Line>();
  #size = 0;

  get empty(): boolean {
    return this.#size === 0;
  }

  /** Answers what it can of a waiter's calls, and keeps it if any are left. */
  enter(waiter: Waiter): void {
    let turn;
    while ((turn = waiter.turn()) !== undefined) {
      if (!waiter.attempt()) return this.#add(waiter, turn);
    }
  }

  leave(waiter: Waiter): void {
    if (waiter.place !== undefined) this.#remove(this.#lines.get(waiter.column)!, waiter);
  }

  /** Answers the reads that new cells in these columns allow, by whichever way is shorter. */
  serveAmong(columns: readonly ColumnState[]): void {
    if (this.#lines.size <= columns.length) this.serveAll();
    else for (const column of columns) this.serve(column);
  }

  serve(column: ColumnState): void {
    const line = this.#lines.get(column);
    if (line !== undefined) this.#serveLine(line);
  }

  serveAll(): void {
    this.#lines.forEach(this.#visit);
  }

  /** Rejects the oldest call of every waiter. */
  refuseAll(error: unknown): void {
    const waiters: Waiter[] = [];
    for (const line of this.#lines.values()) {
      for (let waiter; (waiter = line.first);) {
        this.#remove(line, waiter);
        waiters.push(waiter);
      }
    }
    this.#lines.clear();
    for (const waiter of waiters) {
      // One that stood behind a longer read may need no more than that had gathered.
      if (!waiter.attempt()) waiter.refuse(error);
      this.enter(waiter);
    }
  }

  /** A line goes once it is found empty, not as it empties: its readers mostly come straight back. */
  readonly #visit = (line: Line, column: ColumnState | undefined): void => {
    if (line.first === undefined) this.#lines.delete(column);
    else this.#serveLine(line);
  };

  #serveLine(line: Line): void {
    for (let waiter; (waiter = line.first) !== undefined && waiter.attempt();) {
      this.#remove(line, waiter);
      const turn = waiter.turn();
      if (turn !== undefined) this.#add(waiter, turn);
    }
  }

  #add(waiter: Waiter, turn: number): void {
    let line = this.#lines.get(waiter.column);
    if (line === undefined) this.#lines.set(waiter.column, (line = new Line()));
    line.add(waiter, turn);
    this.#size++;
  }

  #remove(line: Line, waiter: Waiter): void {
    line.remove(waiter);
    this.#size--;
  }
}
