import type { ColumnState } from '../split/column-state.js';

/** Something that waits for a split: a cursor with calls to answer, or `toArrays`. */
export interface Waiter {
  /** The rank of its oldest call, or `undefined` if it has none. */
  turn(): number | undefined;
  /** Answers its oldest call if that can be done now. */
  attempt(): boolean;
  /** Rejects its oldest call. */
  refuse(error: unknown): void;
}

/** A waiter's place in line. It keeps one for life, so that waiting allocates nothing here. */
export class Ticket {
  /** Only the line writes these. */
  inLine = false;
  turn = 0;
  arrival = 0;
  index = 0;

  /** `column` is the one whose cells it waits for. With none, it waits for the source to end. */
  constructor(
    readonly waiter: Waiter,
    readonly column: ColumnState | undefined,
  ) {}
}

/** The waiters of one column, by turn and then by arrival. It is a binary heap. */
export class Line {
  /** The first `size` count. The list is refilled for every item, so it keeps its length. */
  private readonly tickets: (Ticket | undefined)[] = [undefined];
  private size = 0;
  private arrivals = 0;

  get first(): Ticket | undefined {
    return this.tickets[0];
  }

  add(ticket: Ticket, turn: number): void {
    ticket.inLine = true;
    ticket.turn = turn;
    ticket.arrival = this.arrivals++;
    ticket.index = this.size++;
    this.tickets[ticket.index] = ticket;
    if (ticket.index > 0) this.sift(ticket, ticket.index);
  }

  remove(ticket: Ticket): void {
    ticket.inLine = false;
    const last = this.tickets[--this.size]!;
    this.tickets[this.size] = undefined;
    if (last !== ticket) this.sift(last, ticket.index);
  }

  /** Puts a ticket at an index, and from there up or down to where it belongs. */
  private sift(ticket: Ticket, index: number): void {
    const tickets = this.tickets as Ticket[];
    for (;;) {
      let other = (index - 1) >> 1;
      if (index === 0 || !isBefore(ticket, tickets[other])) {
        other = 2 * index + 1;
        if (other + 1 < this.size && isBefore(tickets[other + 1], tickets[other])) other++;
        if (other >= this.size || !isBefore(tickets[other], ticket)) break;
      }
      (tickets[index] = tickets[other]).index = index;
      index = other;
      tickets[index] = ticket;
    }
    (tickets[index] = ticket).index = index;
  }
}

function isBefore(a: Ticket, b: Ticket): boolean {
  return a.turn === b.turn ? a.arrival < b.arrival : a.turn < b.turn;
}
