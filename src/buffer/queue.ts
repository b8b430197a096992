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
  /** The cells appended so far. */
  length = 0;
  /** The cells that the reader has taken out. */
  taken = 0;
  /** The link to fill next. It may have a spare behind it. */
  last: Link = { cell: undefined, next: undefined };

  append(cell: unknown): void {
    const { last } = this;
    last.cell = cell;
    this.last = last.next ??= { cell: undefined, next: undefined };
    this.length++;
  }

  clear(): void {
    this.length = 0;
  }
}
