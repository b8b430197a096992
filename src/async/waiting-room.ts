import type { ColumnState } from '../split/column-state.js';
import { Line, type Ticket } from './line.js';

/**
 * The reads that wait, in one line per column, so that a cell wakes only those that it serves.
 * A waiter is referenced only while it waits.
 */
export class WaitingRoom {
  private readonly lines = new Map<ColumnState | undefined, Line>();
  private size = 0;

  get empty(): boolean {
    return this.size === 0;
  }

  /** Answers what it can of a waiter's calls, and keeps it if any are left. */
  enter(ticket: Ticket): void {
    const { waiter } = ticket;
    for (let turn; (turn = waiter.turn()) !== undefined;) {
      if (waiter.attempt() === false) return this.add(ticket, turn);
    }
  }

  leave(ticket: Ticket): void {
    if (ticket.inLine) this.remove(this.lines.get(ticket.column)!, ticket);
  }

  /** Answers the reads that new cells in these columns allow, by whichever way is shorter. */
  serveAmong(columns: readonly ColumnState[]): void {
    if (this.lines.size <= columns.length) this.serveAll();
    else for (const column of columns) this.serve(column);
  }

  serve(column: ColumnState): void {
    const line = this.lines.get(column);
    if (line !== undefined) this.serveLine(line);
  }

  serveAll(): void {
    this.lines.forEach(this.visit);
  }

  /** Rejects the oldest call of every waiter. */
  refuseAll(error: unknown): void {
    const tickets: Ticket[] = [];
    for (const line of this.lines.values()) {
      for (let ticket; (ticket = line.first);) {
        this.remove(line, ticket);
        tickets.push(ticket);
      }
    }
    this.lines.clear();
    for (const ticket of tickets) {
      // One that stood behind a longer read may need no more than that had gathered.
      if (!ticket.waiter.attempt()) ticket.waiter.refuse(error);
      this.enter(ticket);
    }
  }

  /** A line goes once it is found empty, not as it empties: its readers mostly come back. */
  private readonly visit = (line: Line, column: ColumnState | undefined): void => {
    if (line.first === undefined) this.lines.delete(column);
    else this.serveLine(line);
  };

  private serveLine(line: Line): void {
    for (let ticket; (ticket = line.first) !== undefined && ticket.waiter.attempt() === true;) {
      this.remove(line, ticket);
      const turn = ticket.waiter.turn();
      if (turn !== undefined) this.add(ticket, turn);
    }
  }

  private add(ticket: Ticket, turn: number): void {
    let line = this.lines.get(ticket.column);
    if (line === undefined) this.lines.set(ticket.column, (line = new Line()));
    line.add(ticket, turn);
    this.size++;
  }

  private remove(line: Line, ticket: Ticket): void {
    line.remove(ticket);
    this.size--;
  }
}
