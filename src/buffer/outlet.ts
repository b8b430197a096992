import type { Link, Queue } from './queue.js';
import { type Lane, type RowBuffer, State } from './row-buffer.js';
import type { Shelf } from './shelf.js';

/**
 * The reading end of one column, shared by all passes over it. With replay each pass has a
 * position of its own. Without, they share this one, and a cell is let go as it is read.
 */
export class Outlet {
  state = State.Open;
  /** The first unread link, which keeps the unread cells alive. Only without replay. */
  first: Link | undefined;
  #position = 0;

  constructor(
    readonly buffer: RowBuffer,
    readonly column: number,
    readonly lane: Lane,
  ) {
    this.first = (lane as Partial<Queue>).last;
  }

  /** Where a pass that has come to `progress` reads next. */
  positionAt(progress: number): number {
    return this.first === undefined ? progress : this.#position;
  }

  /** Whether the cell at a position can be read now. */
  has(position: number): boolean {
    return position < this.lane.length && position < this.buffer.ready && this.state === State.Open;
  }

  read(position: number): unknown {
    const link = this.first;
    if (link === undefined) return (this.lane as Shelf).at(position);
    const queue = this.lane as Queue;
    const { cell } = link;
    this.first = link.next;
    // The emptied link becomes the writer's spare, so columns read in step allocate nothing.
    link.cell = link.next = undefined;
    queue.last.next = link;
    // Cells that were put back do not hold up the other columns a second time.
    if (++this.#position > queue.taken) queue.taken = this.#position;
    return cell;
  }

  /** Makes the cells that were read last readable again. */
  putBack(cells: readonly unknown[]): void {
    this.first &&= cells.reduceRight<Link>((next, cell) => ({ cell, next }), this.first);
    this.#position -= cells.length;
  }

  /** Ends or disposes the column, and lets go of its cells. */
  close(state: State.Ended | State.Disposed): void {
    if (this.state !== State.Disposed) this.state = state;
    this.first = undefined;
    if (!this.buffer.sharesLane) this.buffer.closeLane(this.column);
  }

  /** Disposes the column, and with the last of them the buffer. */
  dispose(): void {
    if (this.state !== State.Disposed && --this.buffer.holders === 0) this.buffer.dispose();
    this.close(State.Disposed);
  }
}
