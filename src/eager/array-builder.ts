import { listOf } from '../internal/lists.js';
import { expectedRows } from './limit.js';
import { builtInOf, type Maker } from './makers.js';
import { type Segment, isFinal, join, newSegment } from './segments.js';

// A `sizeHint` may be wrong. So the arrays get the hinted size at once only if that takes few
// cells, and otherwise when `SHARE_AS_PROOF` of the hinted rows have arrived. A wrong hint then
// costs at most those few cells, or a multiple of the real rows.
const CELLS_ON_TRUST = 1 << 16;
export const SHARE_AS_PROOF = 1 / 16;
/** So large that V8 puts a segment where the garbage collector never has to copy it. */
const LARGEST_SEGMENT = 1 << 16;
/** The most rows that a column gets room for when it is added after `forgetExpected`. */
const SHORT_SEGMENT = 1 << 10;
/** What a column has until the first row makes room. */
const NO_SEGMENT: Segment = [];

/** When the arrays may be allocated for the expected number of rows. */
export const enum Trust {
  /** At the first row. */
  AtOnce,
  /** At the first row if that takes few cells, and otherwise as with `AfterProof`. */
  IfSmall,
  /** When a share of the expected rows has arrived. */
  AfterProof,
}

/**
 * Allocates one array per column, for rows that arrive one by one. If the expected number of rows
 * is trusted, each column is one segment of its final type and size. Otherwise it is a list of
 * segments, which are joined once the number is trusted, or at the end.
 *
 * To add a row, call `reserveRow`, write one cell to each segment of `filling`, and raise `count`.
 */
export class ArrayBuilder {
  /** The number of complete rows. Whoever writes the cells raises it. */
  count = 0;
  /** By column, the segment being filled. The list is changed in place, which is faster in V8. */
  readonly filling = listOf<Segment>();
  /** `filling` is for the rows from `firstRow` up to, but not including, `endRow`. */
  firstRow = 0;
  endRow = 0;
  /** By column, the constructor of its array. */
  private readonly makers: Maker[] = [];
  /** Each set of segments that was filled before. A set lacks the columns that were added later. */
  private filled: { size: number; segments: Segment[] }[] = [];
  /** The most rows that the next segment may hold, unless it is for the expected number. */
  private longestSegment = LARGEST_SEGMENT;

  /** `expected` is the number of rows to expect, or 0. Only this class writes it. */
  constructor(
    public expected: number,
    private readonly trust: Trust,
  ) {}

  /**
   * Adds a column, as if `undefined` had been assigned to it in each row so far. This throws for
   * a 64-bit integer array, which cannot store `undefined`. The column's segments for the sets in
   * `filled` are made only when it is joined.
   */
  addColumn(maker: Maker): void {
    this.filling.push(this.count === 0 ? NO_SEGMENT : padding(maker, this.endRow - this.firstRow));
    this.makers.push(maker);
  }

  /** Makes room for the next row, and returns its index in the segments of `filling`. */
  reserveRow(): number {
    if (this.count === this.endRow) this.makeRoom();
    return this.count - this.firstRow;
  }

  /**
   * Stops expecting a number of rows, and makes the next segment short, so that `addColumn` takes
   * little memory. The room that a long segment has for the rows yet to come is freed.
   */
  forgetExpected(): void {
    this.expected = 0;
    this.longestSegment = SHORT_SEGMENT;
    if (this.endRow - this.firstRow <= SHORT_SEGMENT) return;
    const { filling, makers } = this;
    const used = this.count - this.firstRow;
    filling.forEach((last, i) => (filling[i] = join([last], used, builtInOf(makers[i]), used)));
    this.makeRoom();
  }

  finish(): Segment[] {
    return this.makers.map((_, column) => this.joined(column, this.count));
  }

  private makeRoom(): void {
    const { count, expected, filling, makers } = this;
    if (count < expected && this.trustsExpected()) return this.resize(expected);
    const size = Math.min(Math.max(count, 1), this.longestSegment);
    this.longestSegment = Math.min(2 * this.longestSegment, LARGEST_SEGMENT);
    if (count > 0) this.filled.push({ size: count - this.firstRow, segments: filling.slice() });
    for (let i = 0; i < makers.length; i++) filling[i] = newSegment(builtInOf(makers[i]), size);
    this.firstRow = count;
    this.endRow = count + size;
  }

  private trustsExpected(): boolean {
    const { count, expected, trust } = this;
    if (trust === Trust.AtOnce || count >= expected * SHARE_AS_PROOF) return true;
    return trust === Trust.IfSmall && expected * this.makers.length <= CELLS_ON_TRUST;
  }

  private resize(size: number): void {
    const { filling } = this;
    for (let i = 0; i < filling.length; i++) filling[i] = this.joined(i, size);
    if (this.filled.length > 0) this.filled = [];
    this.firstRow = 0;
    this.endRow = size;
  }

  /** A column as one segment of its final type, with room for `size` rows. */
  private joined(column: number, size: number): Segment {
    const { count, filled } = this;
    const maker = this.makers[column];
    const last = this.filling[column];
    if (count === 0) return newSegment(maker, size);
    if (filled.length === 0 && isFinal(last, maker, size)) return last;
    const segments: Segment[] = [];
    for (const set of filled) segments.push(set.segments[column] ?? padding(maker, set.size));
    segments.push(last);
    return join(segments, count, maker, size);
  }
}

function padding(maker: Maker, size: number): Segment {
  return newSegment(builtInOf(maker), size).fill(undefined);
}

/**
 * A builder for the items of `source`. `hintTrust` applies if the source has no size of its own.
 */
export function builderFor(
  source: unknown,
  sizeHint: number,
  limit: number,
  hintTrust: Trust,
): ArrayBuilder {
  const size = sizeOf(source);
  const trust = size === undefined ? hintTrust : Trust.AtOnce;
  return new ArrayBuilder(expectedRows(size, sizeHint, limit), trust);
}

/** The number of items, where it can be had without iterating. */
export function sizeOf(source: unknown): number | undefined {
  if (Array.isArray(source) || ArrayBuffer.isView(source))
    return (source as ArrayLike<unknown>).length;
  return source instanceof Map || source instanceof Set ? source.size : undefined;
}
