import type { RowDealer } from './row-dealer.js';
import type { Split } from './split.js';

/** Copies every column out of a split with replay. */
export function toArrays(split: Split<unknown>, { columns, shape }: RowDealer): unknown[][] {
  split.checkNotDisposed();
  return Array.from({ length: shape.width }, (_, position) => {
    const column = columns[position];
    split.checkNotDisposed(column);
    return column?.store.open().peek(0, Infinity) ?? [];
  });
}
