import { badArgument, checkInteger, type RawOptions } from '../arguments.js';
import { Shape } from '../rows/shape.js';
import type { Sink } from '../source/drain.js';

export const TABLE_OPTIONS = ['width', 'ragged', 'sizeHint', 'into'];

type Cells = { [index: number]: unknown; length: number };
type Maker = new (length: number) => Cells;

// A `sizeHint` is acted on at once if it asks for few cells, and otherwise when a share of the
// hinted rows has arrived. So however wrong it is, it costs at most a multiple of the real rows.
const CELLS_ON_TRUST = 1 << 16;
const SHARE_AS_PROOF = 1 / 16;

/**
 * Gathers rows into one array per column. The columns are plain growing arrays until the count is
 * believed, then have their final type and size, and grow as plain arrays again if it was too low.
 */
export class Table implements Sink<unknown> {
  readonly #shape: Shape;
  readonly #into: readonly Maker[] | undefined;
  readonly #expected: number;
  readonly #certain: boolean;
  #columns: Cells[] = [];
  #count = 0;
  /** The row at which the columns must next be remade. */
  #checkpoint = 0;

  constructor(source: unknown, select: unknown, options: RawOptions) {
    const { sizeHint = 0, into } = options;
    const hint = checkInteger('sizeHint', sizeHint, 0);
    const size = sizeOf(source);
    this.#expected = size ?? hint;
    this.#certain = size !== undefined;
    this.#into = into === undefined ? undefined : checkInto(into);
    this.#shape = new Shape(select, options, Infinity);
    if (this.#into) this.#shape.state('into.length', this.#into.length);
  }

  add(item: unknown): void {
    const count = this.#count;
    const row = this.#shape.rowOf(item, count);
    if (count === this.#checkpoint) this.#resize();
    if (this.#shape.width !== this.#columns.length) this.#widen();
    const columns = this.#columns;
    for (let i = 0; i < columns.length; i++) columns[i][count] = row[i];
    this.#count = count + 1;
  }

  /**
   * Adds an array whose items are the rows, with no `select`. Runs of pairs, the commonest rows,
   * are copied by a loop that keeps everything in locals and is about twice as fast as `add`.
   */
  addArray(items: readonly unknown[]): void {
    while (this.#count < items.length) {
      this.add(items[this.#count]);
      if (this.#columns.length !== 2) continue;
      const [left, right] = this.#columns;
      const end = Math.min(items.length, this.#checkpoint);
      let i = this.#count;
      for (; i < end; i++) {
        const row = items[i];
        if (!Array.isArray(row) || row.length !== 2) break;
        left[i] = row[0];
        right[i] = row[1];
      }
      this.#count = i;
    }
  }

  finish(): unknown[] {
    this.#widen();
    return this.#columns.map((column, i) => {
      const maker = this.#makerOf(i);
      if (maker === Array) column.length = this.#count;
      const fits = column.length === this.#count && column instanceof maker;
      return fits ? column : this.#copy(column, new maker(this.#count));
    });
  }

  #resize(): void {
    const count = this.#count;
    const expected = this.#expected;
    this.#widen();
    if (count >= expected) {
      this.#columns = this.#columns.map((column) =>
        column instanceof Array ? (column as Cells) : Array.from(column),
      );
      return;
    }
    const trusted = this.#certain || expected * this.#columns.length <= CELLS_ON_TRUST;
    const proof = trusted ? 0 : Math.ceil(expected * SHARE_AS_PROOF);
    this.#checkpoint = count < proof ? proof : expected;
    if (count < proof) return;
    this.#columns = this.#columns.map((column, i) =>
      this.#copy(column, new (this.#makerOf(i))(expected)),
    );
  }

  /** Adds the columns that the width calls for. Only padding makes one start after row 0. */
  #widen(): void {
    while (this.#columns.length < (this.#shape.width ?? 0)) {
      this.#columns.push(new Array<unknown>(this.#count).fill(undefined));
    }
  }

  #makerOf(column: number): Maker {
    return this.#into?.[column] ?? Array;
  }

  #copy(from: Cells, to: Cells): Cells {
    for (let i = 0; i < this.#count; i++) to[i] = from[i];
    return to;
  }
}

/** The number of items, where it can be had without iterating. */
function sizeOf(source: unknown): number | undefined {
  if (source instanceof Map || source instanceof Set) return source.size;
  const hasLength = Array.isArray(source) || ArrayBuffer.isView(source);
  return hasLength ? (source as ArrayLike<unknown>).length : undefined;
}

function checkInto(into: unknown): Maker[] {
  if (!Array.isArray(into)) throw badArgument('into', 'a list of constructors', into);
  return Array.from(into, (maker: unknown, i) => {
    if (maker === Array || (typeof maker === 'function' && 'BYTES_PER_ELEMENT' in maker)) {
      return maker as Maker;
    }
    throw badArgument(`into[${i}]`, "Array or a typed array's constructor", maker);
  });
}
