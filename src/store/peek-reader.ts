import type { PeekReaderForPass } from './store.js';

/**
 * Reads a copy of the next cells of a read-once column, by their index in the copy. The store adds
 * each new cell to the copy, until `leave` is called.
 */
export class PeekReader implements PeekReaderForPass {
  readonly kind = 'peek';

  constructor(
    private readonly copy: readonly unknown[],
    readonly leave: () => void,
  ) {}

  available(position: number): number {
    return this.copy.length - position;
  }

  read(position: number): unknown {
    return this.copy[position];
  }

  gather(position: number, count: number): boolean {
    return this.available(position) >= count;
  }

  take(position: number, count: number): unknown[] {
    const end = position + Math.min(count, this.available(position));
    const cells = [];
    while (position < end) cells.push(this.read(position++));
    return cells;
  }
}
