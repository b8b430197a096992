import type { AnyArray, Maker } from './makers.js';

/** The cells of one column for a run of rows. It may have room for rows that are yet to come. */
export type Segment = AnyArray;

interface TypedSegment extends Segment {
  set(cells: Segment, offset: number): void;
}

/** With `Array` spelled out, V8 learns the kind of elements and need not convert each segment. */
export function newSegment(maker: Maker, size: number): Segment {
  return maker === Array ? new Array<unknown>(size) : new maker(size);
}

/** Whether a segment can serve as a whole column, since it has the right size and type. */
export function isFinal(segment: Segment, maker: Maker, size: number): boolean {
  return segment.length === size && (maker === Array || segment instanceof maker);
}

/**
 * One segment of `size` cells that starts with the first `count` cells of these. It may shorten or
 * return one of `segments`, so do not use those again.
 */
export function join(segments: Segment[], count: number, maker: Maker, size: number): Segment {
  if (maker === Array) {
    segments.at(-1)!.length -= sum(segments) - count;
    const cells = segments.length === 1 ? segments[0] : ([] as unknown[]).concat(...segments);
    return size === count ? cells : (cells as unknown[]).concat(new Array(size - count));
  }
  const cells = new maker(size) as TypedSegment;
  let offset = 0;
  for (const segment of segments) {
    const used = Math.min(segment.length, count - offset);
    // The `Array` of another realm comes here too, and has no `set`.
    if (used === segment.length && !Array.isArray(cells)) cells.set(segment, offset);
    else for (let i = 0; i < used; i++) cells[offset + i] = segment[i];
    offset += segment.length;
  }
  return cells;
}

function sum(segments: Segment[]): number {
  return segments.reduce((total, { length }) => total + length, 0);
}
