export type Block = readonly unknown[] | Int32Array | Float64Array;

/**
 * The cells as a typed array, if they are all numbers. A typed array takes no more memory than a
 * plain one, and the garbage collector neither copies nor scans it.
 */
export function pack(cells: readonly unknown[]): Block | undefined {
  if (typeof cells[0] !== 'number') return undefined;
  return packIntegers(cells) ?? packNumbers(cells);
}

function packIntegers(cells: readonly unknown[]): Int32Array | undefined {
  const block = new Int32Array(cells.length);
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (typeof cell !== 'number' || (cell | 0) !== cell || Object.is(cell, -0)) return undefined;
    block[i] = cell;
  }
  return block;
}

function packNumbers(cells: readonly unknown[]): Float64Array | undefined {
  const block = new Float64Array(cells.length);
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (typeof cell !== 'number') return undefined;
    block[i] = cell;
  }
  return block;
}

/** Copies from `block[offset]` on to `cells[at]` on, until either array ends. Returns the new `at`. */
export function unpack(block: Block, offset: number, cells: unknown[], at: number): number {
  const end = Math.min(cells.length, at + block.length - offset);
  // The two loops are the same on purpose. V8 optimises each for the kinds of array that it sees.
  if (Array.isArray(block)) while (at < end) cells[at++] = block[offset++];
  else while (at < end) cells[at++] = block[offset++];
  return at;
}
