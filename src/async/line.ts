import type { ColumnState } from '../split/column-state.js';

/** Something that waits for a split: a cursor with calls to answer, or `toArrays`. */
export interface Waiter {
  /** The column whose cells it waits for. With none, it waits for the end of the source. */
  readonly column: ColumnState | undefined;
  /** The rank of its oldest call, or `undefined` if it has none. */
  turn(): number | undefined;
  /** Answers its oldest call if that can be done now. */
  attempt(): boolean;
  /** Rejects its oldest call. */
  refuse(error: unknown): void;
  /** Where it stands in its line. Only the line writes this. */
  place: Place | undefined;
}

export interface Place {
  readonly waiter: Waiter;
  readonly turn: number;
  readonly arrival: number;
  index: number;
}

/** The waiters of one column, by turn and then by arrival. It is a binary heap. */
export class Line {
  readonly #places: Place[] = [];
  #arrivals = 0;

  get first(): Waiter | undefined {
    return this.#places.length > 0 ? this.#places[0].waiter : undefined;
  }

  add(waiter: Waiter, turn: number): void {
    const place = { waiter, turn, arrival: this.#arrivals++, index: this.#places.length };
    this.#places.push((waiter.place = place));
    this.#sift(place, place.index);
  }

  remove(waiter: Waiter): void {
    const place = waiter.place!;
    waiter.place = undefined;
    const last = this.#places.pop()!;
    if (last !== place) this.#sift(last, place.index);
  }

  /** Puts a place at an index, and from there up or down to where it belongs. */
  #sift(place: Place, index: number): void {
    const places = this.#places;
    for (;;) {
      let other = (index - 1) >> 1;
      if (index === 0 || !isBefore(place, places[other])) {
        other = 2 * index + 1;
        if (other + 1 < places.length && isBefore(places[other + 1], places[other])) other++;
        if (other >= places.length || !isBefore(places[other], place)) break;
      }
      (places[index] = places[other]).index = index;
      places[other] = place;
      index = other;
    }
    (places[index] = place).index = index;
  }
}

function isBefore(a: Place, b: Place): boolean {
  return a.turn === b.turn ? a.arrival < b.arrival : a.turn < b.turn;
}
