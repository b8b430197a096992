import { Outlet } from '../buffer/outlet.js';
import type { Link } from '../buffer/queue.js';
import type { Lane, RowBuffer, State } from '../buffer/row-buffer.js';

/** The first unread link of each outlet. Dropping the map lets go of them all. */
export interface UnreadLinks {
  map: WeakMap<Outlet, Link> | undefined;
}

const ELSEWHERE: Link = { cell: undefined, next: undefined };

/**
 * A read-once outlet under a signal. An abort has to free its cells, yet the signal may not
 * reference it, or a column that the user dropped would never be garbage. So between reads the
 * cells hang in a WeakMap, where they last only as long as both the outlet and the map.
 */
export class AbortableOutlet extends Outlet {
  readonly #links: UnreadLinks;

  constructor(buffer: RowBuffer, column: number, lane: Lane, links: UnreadLinks) {
    super(buffer, column, lane);
    this.#links = links;
    this.#stow();
  }

  override read(position: number): unknown {
    this.#fetch();
    const cell = super.read(position);
    this.#stow();
    return cell;
  }

  override putBack(cells: readonly unknown[]): void {
    this.#fetch();
    super.putBack(cells);
    this.#stow();
  }

  override close(state: State.Ended | State.Disposed): void {
    this.#links.map?.delete(this);
    super.close(state);
  }

  #fetch(): void {
    this.first = this.#links.map?.get(this);
  }

  #stow(): void {
    if (this.first) this.#links.map?.set(this, this.first);
    this.first = ELSEWHERE;
  }
}
