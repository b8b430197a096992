// Writes the cells of an item into arrays of any kind. V8 compiles each `array[i]` in the code for
// the kinds of array that it has met on that line, and a real program shows a shared loop many
// kinds. The reads and writes here are arranged so that they stay fast in such a program.

import type { Callback } from '../internal/arguments.js';
import { checkNotNullish } from '../rows/keys.js';
import { CellChecker, type CheckOptions } from './checked.js';
import { isArrayMaker, type Maker } from './makers.js';
import type { Segment } from './segments.js';

/** Where the cells of a column come from: a property of each item, or a function of it. */
export type Field = PropertyKey | Callback;

/** They are listed by name, since a runtime may lack some of the constructors. */
// prettier-ignore
const KINDS = [
  'Array', 'Int8Array', 'Uint8Array', 'Uint8ClampedArray', 'Int16Array', 'Uint16Array', 'Int32Array',
  'Uint32Array', 'Float32Array', 'Float64Array', 'BigInt64Array', 'BigUint64Array',
];

export class RowWriter {
  /** For each column, the index of its constructor in `KINDS`. It is -1 for any other. */
  readonly kinds: number[] = [];
  /** Set with `convert: 'checked'`. It has a checker for each column that is a typed array. */
  private readonly checkers: (CellChecker | undefined)[] | undefined;
  /** Whether the items are rows, and their cells go unchecked. */
  private readonly takesRowsAsTheyAre: boolean;

  /** `fields` has the field of each column. Without it, each item is a row of cells. */
  constructor(
    private readonly fields: readonly Field[] | undefined,
    private readonly check: CheckOptions | undefined,
  ) {
    this.checkers = check && [];
    this.takesRowsAsTheyAre = fields === undefined && check === undefined;
  }

  /** `name` is what an error calls the column. */
  addColumn(maker: Maker, name: PropertyKey): void {
    this.kinds.push(KINDS.indexOf(maker.name));
    this.checkers?.push(
      isArrayMaker(maker) ? undefined : new CellChecker(maker, name, this.check!),
    );
  }

  /** Throws the `CellError` for a missing cell in this column and row, if there is one. */
  checkMissing(column: number, row: number): void {
    this.checkers?.[column]?.convert(undefined, row);
  }

  /** Writes each cell of the item at `index` to its column's segment, in the order of columns. */
  write(item: unknown, index: number, segments: readonly Segment[], offset: number): void {
    const { kinds, takesRowsAsTheyAre } = this;
    for (let i = 0, width = kinds.length; i < width; i++) {
      const segment = segments[i];
      const kind = kinds[i];
      const cell = takesRowsAsTheyAre === true ? read(item, i) : this.cellOf(item, index, i);
      // The cases are the same on purpose, so that each line meets only one kind of array. In a
      // function of their own they would not always be inlined: see `into-tuples-used` in perf/.
      // prettier-ignore
      switch (kind) {
        case 0: segment[offset] = cell; break;
        case 1: segment[offset] = cell; break;
        case 2: segment[offset] = cell; break;
        case 3: segment[offset] = cell; break;
        case 4: segment[offset] = cell; break;
        case 5: segment[offset] = cell; break;
        case 6: segment[offset] = cell; break;
        case 7: segment[offset] = cell; break;
        case 8: segment[offset] = cell; break;
        case 9: segment[offset] = cell; break;
        case 10: segment[offset] = cell; break;
        case 11: segment[offset] = cell; break;
        default: segment[offset] = cell;
      }
    }
  }

  private cellOf(item: unknown, index: number, column: number): unknown {
    const { fields, checkers } = this;
    const cell = fields === undefined ? read(item, column) : readField(item, index, fields[column]);
    const checker = checkers?.[column];
    return checker === undefined || checker.takesAsItIs(cell) ? cell : checker.convert(cell, index);
  }
}

function readField(item: unknown, index: number, field: Field): unknown {
  return typeof field === 'function' ? field(item, index) : checkNotNullish(item, index)[field];
}

function read(row: unknown, key: number | string): unknown {
  return (row as Record<number | string, unknown>)[key];
}

/** The `kinds` of the first writer in this process that was given to `expectRowsFor`. */
let firstKinds: readonly number[] | undefined;

/**
 * Makes V8 stop specialising `read`, once this process has had two different lists in `into`.
 *
 * V8 stores rows of integers, of fractions and of other values in three ways. A specialised read
 * that has met two of those converts each new row to the more general way, which doubles the
 * instructions of `unzip`: see `into-new-tuples` in perf/. A program with several lists in `into`
 * probably has several kinds of row. One with a single list keeps the faster, specialised read.
 */
export function expectRowsFor({ kinds }: RowWriter): void {
  const first = (firstKinds ??= kinds);
  if (kinds.length === first.length && kinds.every((kind, i) => kind === first[i])) return;
  // V8 stops specialising a line that has met two property names. The loop is needed because V8
  // records nothing for the first few calls of a function.
  for (let i = 0; i < 16; i++) read(KINDS, i % 2 === 0 ? 'length' : 'at');
}
