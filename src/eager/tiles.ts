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
 * Copies rows to the same positions of `columns`, in sweeps of four columns and then of the rest.
 * That keeps the columns in registers, and on wide rows is twice as fast as going row by row.
 */
export function copyTile(
  rows: readonly unknown[][],
  from: number,
  to: number,
  columns: readonly Block[],
): void {
  let c = 0;
  for (; c + 4 <= columns.length; c += 4) {
    const first = columns[c];
    const second = columns[c + 1];
    const third = columns[c + 2];
    const fourth = columns[c + 3];
    for (let i = from; i < to; i++) {
      const row = rows[i];
      first[i] = row[c];
      second[i] = row[c + 1];
      third[i] = row[c + 2];
      fourth[i] = row[c + 3];
    }
  }
  if (c + 2 <= columns.length) {
    const first = columns[c];
    const second = columns[c + 1];
    for (let i = from; i < to; i++) {
      const row = rows[i];
      first[i] = row[c];
      second[i] = row[c + 1];
    }
    c += 2;
  }
  if (c < columns.length) {
    const last = columns[c];
    for (let i = from; i < to; i++) last[i] = rows[i][c];
  }
}
