import type { RawOptions } from '../arguments.js';
import { RowBuffer } from './row-buffer.js';
import { Shape } from './shape.js';
import type { Shelf, Shelved } from './shelf.js';

/** A buffer whose `n` columns each give the whole items. */
export function itemBuffer(n: number, options: RawOptions): RowBuffer {
  return n > 1 && options.replay !== false
    ? new OneShelfBuffer(copies(1), options)
    : new RowBuffer(copies(n), options);
}

function copies(width: number): Shape {
  const select = (item: unknown): unknown[] => {
    const row = new Array<unknown>(width);
    for (let i = 0; i < width; i++) row[i] = item;
    return row;
  };
  // With padding, no column of a OneShelfBuffer counts as beyond the width.
  return new Shape(select, { width, ragged: 'pad' });
}

/** Replayable columns of the whole items are all alike, so they share one shelf. */
class OneShelfBuffer extends RowBuffer {
  readonly #shelf = super.openLane(0) as Shelf;
  readonly #views: View[] = [];

  override openLane(column: number): Shelved {
    return (this.#views[column] ??= new View(this.#shelf));
  }

  override closeLane(column: number): void {
    this.#views[column].closed = true;
  }
}

class View implements Shelved {
  closed = false;

  constructor(private readonly shelf: Shelf) {}

  get length(): number {
    return this.closed ? -1 : this.shelf.length;
  }

  at(position: number): unknown {
    return this.shelf.at(position);
  }
}
