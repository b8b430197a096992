import type { Segment } from './segments.js';

type Items = readonly unknown[];
type Segments = readonly Segment[];

/** Few enough rows to stay in the processor's cache from one sweep to the next. */
export const TILE = 256;

/**
 * Copies rows to the same positions of `columns`, up to `to` or the first item that is no array of
 * their width, and gives the index where it stopped. It sweeps over a few columns at a time. That
 * keeps them in registers, and on wide rows is twice as fast as going row by row: see
 * `eager-array-50` in perf/. The first sweep also checks the items, and leaves an even number of
 * columns still to copy.
 */
export function copyTile(items: Items, from: number, to: number, columns: Segments): number {
  const width = columns.length;
  if (width === 0) return from;
  let c = width > 1 && width % 2 === 1 ? 3 : 2;
  const end = c === 2 ? firstTwo(items, from, to, columns) : firstThree(items, from, to, columns);
  const rows = items as readonly Items[];
  for (; c + 4 <= width; c += 4) nextFour(rows, from, end, columns, c);
  if (c < width) nextTwo(rows, from, end, columns, c);
  return end;
}

// `firstTwo` and `firstThree` have a copy of `Shape.isRegular`. A call would cost more
// instructions: see `eager-array-2` in perf/.

function firstTwo(items: Items, from: number, to: number, columns: Segments): number {
  const width = columns.length;
  const first = columns[0];
  const second = columns[1];
  let i = from;
  for (; i < to; i++) {
    const row = items[i];
    if (!Array.isArray(row) || row.length !== width) break;
    first[i] = row[0];
    if (width > 1) second[i] = row[1];
  }
  return i;
}

function firstThree(items: Items, from: number, to: number, columns: Segments): number {
  const width = columns.length;
  const first = columns[0];
  const second = columns[1];
  const third = columns[2];
  let i = from;
  for (; i < to; i++) {
    const row = items[i];
    if (!Array.isArray(row) || row.length !== width) break;
    first[i] = row[0];
    second[i] = row[1];
    third[i] = row[2];
  }
  return i;
}

function nextFour(
  rows: readonly Items[],
  from: number,
  to: number,
  columns: Segments,
  c: number,
): void {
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

function nextTwo(
  rows: readonly Items[],
  from: number,
  to: number,
  columns: Segments,
  c: number,
): void {
  const first = columns[c];
  const second = columns[c + 1];
  for (let i = from; i < to; i++) {
    const row = rows[i];
    first[i] = row[c];
    second[i] = row[c + 1];
  }
}
