// Writes rows into the arrays of the option `into`. V8 compiles each `array[i]` in the code for the
// kinds of array that it has met on that line, and a real program shows a shared loop many kinds.
// The reads and writes here are arranged so that they stay fast in such a program.

import type { Shape } from '../rows/shape.js';
import type { Block, Maker } from './blocks.js';

/** They are listed by name, since a runtime may lack some of the constructors. */
// prettier-ignore
const KINDS = [
  'Array', 'Int8Array', 'Uint8Array', 'Uint8ClampedArray', 'Int16Array', 'Uint16Array', 'Int32Array',
  'Uint32Array', 'Float32Array', 'Float64Array', 'BigInt64Array', 'BigUint64Array',
];

/** The column types of the first writer in this process that got its rows from the user. */
let firstLayout: string | undefined;

export class RowWriter {
  /** For each column, the index of its constructor in `KINDS`. It is -1 for a subclass. */
  private readonly kinds: readonly number[];

  /** `fromFields` says that the library makes the rows. They are then always one kind of array. */
  constructor(
    into: readonly Maker[],
    private readonly fromFields: boolean,
  ) {
    this.kinds = into.map((maker) => KINDS.indexOf(maker.name));
    if (fromFields) return;
    const layout = this.kinds.join();
    firstLayout ??= layout;
    if (layout !== firstLayout) stopSpecialisingReads();
  }

  /** Does what `copyTile` in tiles.ts does, but row by row, so that cells are converted in order. */
  copyTile(
    items: readonly unknown[],
    from: number,
    to: number,
    blocks: readonly Block[],
    shape: Shape,
  ): number {
    let i = from;
    for (; i < to; i++) {
      const row = items[i];
      if (!shape.isRegular(row)) break;
      this.write(row, blocks, i);
    }
    return i;
  }

  /** Writes each cell of `row` to its column's block, from the first column to the last. */
  write(row: ArrayLike<unknown>, blocks: readonly Block[], offset: number): void {
    const { kinds, fromFields } = this;
    for (let i = 0; i < kinds.length; i++) {
      const block = blocks[i];
      const cell = fromFields === true ? row[i] : read(row, i);
      // The cases are the same on purpose, so that each line meets only one kind of array.
      // prettier-ignore
      switch (kinds[i]) {
        case 0: block[offset] = cell; break;
        case 1: block[offset] = cell; break;
        case 2: block[offset] = cell; break;
        case 3: block[offset] = cell; break;
        case 4: block[offset] = cell; break;
        case 5: block[offset] = cell; break;
        case 6: block[offset] = cell; break;
        case 7: block[offset] = cell; break;
        case 8: block[offset] = cell; break;
        case 9: block[offset] = cell; break;
        case 10: block[offset] = cell; break;
        case 11: block[offset] = cell; break;
        default: block[offset] = cell;
      }
    }
  }
}

function read(object: object, key: number | string): unknown {
  return (object as Record<number | string, unknown>)[key];
}

/**
 * Makes V8 use its general lookup in `read`, which it does once that line has met two property
 * names. The loop is needed because V8 ignores the first few calls of a function.
 *
 * V8 stores rows of integers, of fractions and of other values in three ways. A specialised read
 * that has met two of those converts each row to the more general way, which takes longer than the
 * rest of `unzip`. Another `into` suggests another kind of row. So the read may stay specialised
 * only while every table has the same `into`.
 */
function stopSpecialisingReads(): void {
  for (let i = 0; i < 16; i++) read(KINDS, i % 2 === 0 ? 'length' : 'at');
}
