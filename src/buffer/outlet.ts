import type { Link, Queue } from './queue.js';
import { type Lane, type RowBuffer, State } from './row-buffer.js';
import type { Shelved } from './shelf.js';

/**
 * The reading end of one column, shared by all passes over it. With replay each pass has a
 * position of its own. Without, they share this one, and a cell is let go as it is read.
 */
export class Outlet {
  state = State.Open;
  /** The first unread link, which keeps the unread cells alive. Only without replay. */
  first: Link | undefined;

  constructor(
    readonly buffer: RowBuffer,
    readonly column: number,
    readonly lane: Lane,
  ) {
    this.first = (lane as Partial<Queue>).last;
  }

  /** Where a pass that has come to `progress` reads next. */
  positionAt(progress: number): number {
    return this.first === undefined ? progress : (this.lane as Queue).taken;
  }

  read(position: number): unknown {
    const link = this.first;
    if (link === undefined) return (this.lane as Shelved).at(position);
    const queue = this.lane as Queue;
    const { cell, next } = link;
    link.cell = undefined;
    if (next === queue.last) {
      queue.spare = link;
    } else {
      this.first = next;
      // A dead link in the old generation would keep its successors alive until a full collection.
      link.next = undefined;
    }
    queue.taken++;
    return cell;
  }

  /** Makes the cells that were read last readable again. */
  putBack(cells: readonly unknown[]): void {
    if (!this.first) return;
    const queue = this.lane as Queue;
    this.first = cells.reduceRight<Link>((next, cell) => ({ cell, next }), this.first);
    queue.furthest = queue.progress;
    queue.taken -= cells.length;
  }

  /** Ends or disposes the column, and lets go of its cells. */
  close(state: State.Ended | State.Disposed): void {
    if (this.state !== State.Disposed) this.state = state;
    this.first = undefined;
    this.buffer.closeLane(this.column);
  }

  /** Disposes the column, and with the last of them the buffer. */
  dispose(): void {
    if (this.state !== State.Disposed && --this.buffer.holders === 0) this.buffer.dispose();
    this.close(State.Disposed);
  }
}
