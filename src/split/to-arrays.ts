import type { RowRouter } from './row-router.js';
import type { Split } from './split.js';

/** Copies every column out of a split with replay. */
export function toArrays(split: Split<unknown>, { columns, shape }: RowRouter): unknown[][] {
  split.checkNotDisposed();
  return Array.from({ length: shape.width }, (_, position) => {
    const column = columns[position];
    split.checkNotDisposed(column);
    return column?.store.takeReader().peek(0, Infinity) ?? [];
  });
}
