import { badArgument } from '../internal/arguments.js';

/** An array or a typed array. */
export type Segment = { [index: number]: unknown; length: number; fill(cell: unknown): Segment };
export type Maker = new (length: number) => Segment;

interface TypedSegment extends Segment {
  set(cells: Segment, offset: number): void;
}

export function checkInto(into: unknown): Maker[] {
  if (!Array.isArray(into)) throw badArgument('into', 'a list of constructors', into);
  return Array.from(into, (maker, i) => checkMaker(`into[${i}]`, maker));
}

/** Whether it is the `Array` of any realm. Unlike that of a subclass, its prototype is an array. */
export function isArrayMaker(maker: unknown): boolean {
  return typeof maker === 'function' && Array.isArray(maker.prototype) && maker.name === 'Array';
}

export function isTypedArrayMaker(maker: unknown): boolean {
  return typeof maker === 'function' && 'BYTES_PER_ELEMENT' in maker;
}

export function checkMaker(name: string, maker: unknown): Maker {
  if (isArrayMaker(maker) || isTypedArrayMaker(maker)) return maker as Maker;
  throw badArgument(name, "Array or a typed array's constructor", maker);
}

/** The built-in constructor behind a subclass. Its segments convert cells as the column would. */
export function builtInOf(maker: Maker): Maker {
  if (maker === Array || Object.hasOwn(maker, 'BYTES_PER_ELEMENT') || isArrayMaker(maker))
    return maker;
  return builtInOf(Object.getPrototypeOf(maker) as Maker);
}

/** With `Array` spelled out, V8 learns the kind of elements and need not convert each segment. */
export function newSegment(maker: Maker, size: number): Segment {
  return maker === Array ? new Array<unknown>(size) : new maker(size);
}

/** One segment of `size` cells that starts with the first `count` cells of these. */
export function join(segments: Segment[], count: number, maker: Maker, size: number): Segment {
  if (segments.length === 0) return newSegment(maker, size);
  if (maker === Array) {
    segments.at(-1)!.length -= sum(segments) - count;
    const cells = segments.length === 1 ? segments[0] : ([] as unknown[]).concat(...segments);
    return size === count ? cells : (cells as unknown[]).concat(new Array(size - count));
  }
  if (segments.length === 1 && segments[0].length === size && segments[0] instanceof maker) {
    return segments[0];
  }
  const cells = new maker(size) as TypedSegment;
  let offset = 0;
  for (const segment of segments) {
    // The `Array` of another realm comes here too.
    if (offset + segment.length <= count && !Array.isArray(cells)) cells.set(segment, offset);
    else for (let i = offset; i < count; i++) cells[i] = segment[i - offset];
    offset += segment.length;
  }
  return cells;
}

function sum(segments: Segment[]): number {
  return segments.reduce((total, { length }) => total + length, 0);
}
