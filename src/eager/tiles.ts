import type { Block } from './blocks.js';

/** Few enough rows to stay in the processor's cache from one sweep to the next. */
export const TILE = 256;

/** The index before `to` of the first row that is no array of this width, or else `to`. */
export function endOfRun(
  rows: readonly unknown[],
  from: number,
  to: number,
  width: number,
): number {
  for (let i = from; i < to; i++) {
    const row = rows[i];
    if (!Array.isArray(row) || row.length !== width) return i;
  }
  return Math.max(from, to);
}

/**
 * Copies rows into `columns`, which begin at row `start`. Sweeping two columns at a time keeps
 * everything in registers, and on wide rows is twice as fast as going row by row.
 */
export function copyTile(
  rows: readonly unknown[][],
  from: number,
  to: number,
  columns: readonly Block[],
  start: number,
): void {
  for (let c = 0; c < columns.length; c += 2) {
    const left = columns[c];
    if (c + 1 === columns.length) {
      for (let i = from; i < to; i++) left[i - start] = rows[i][c];
      return;
    }
    const right = columns[c + 1];
    for (let i = from; i < to; i++) {
      const row = rows[i];
      left[i - start] = row[c];
      right[i - start] = row[c + 1];
    }
  }
}
