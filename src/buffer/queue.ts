/** One cell and the way to the next. */
export interface Link {
  cell: unknown;
  next: Link | undefined;
}

/**
 * The writing end of a read-once column. It holds only empty links; the column's reader holds the
 * first full one. So the cells of a column that nobody references are garbage at once, which
 * neither a block of cells nor a WeakRef (alive until the current job ends) would achieve.
 */
export class Queue {
  /** The cells that the reader may have, taken or not; -1 once the column is closed. */
  length = 0;
  /** The cells that the reader has taken out. */
  taken = 0;
  /** What `taken` was before cells were put back. Those hold up no other column again. */
  furthest = 0;
  /** The end of the chain, which is always empty. */
  last: Link = { cell: undefined, next: undefined };
  /** An emptied link just before `last`. Refilling it saves an allocation per cell in lockstep. */
  spare: Link | undefined = undefined;

  get progress(): number {
    return Math.max(this.taken, this.furthest);
  }

  append(cell: unknown): void {
    const { spare, last } = this;
    if (spare === undefined) {
      last.cell = cell;
      this.last = last.next = { cell: undefined, next: undefined };
    } else {
      spare.cell = cell;
      this.spare = undefined;
    }
    this.length++;
  }

  clear(): void {
    this.length = -1;
  }
}
