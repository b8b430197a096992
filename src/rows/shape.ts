import { RowShapeError } from '../errors.js';
import {
  badArgument,
  type Callback,
  checkInteger,
  chooses,
  dismiss,
  type RawOptions,
} from '../internal/arguments.js';
import { describe } from '../internal/describe.js';
import { isObject, isThenable } from '../internal/values.js';
import { checkKeys, selectKeys } from './keys.js';
import { MAX_WIDTH } from './width.js';

/** Turns items into rows, checks them, and keeps track of the width. */
export class Shape {
  /** The number of columns so far. It is always a number, which V8 compares much faster. */
  width = 0;
  /** Whether the width was stated or a row has shown it. */
  known = false;
  /** The argument that fixed the width at the call, if one did. */
  statedBy: string | undefined = undefined;
  /** The key list, if that is what `select` is. */
  readonly keys: readonly PropertyKey[] | undefined = undefined;
  private readonly pad: boolean;
  private readonly select: Callback | undefined;
  private readonly widest: number;

  /** `widest` is the most columns that a row may bring about. */
  constructor(select: unknown, { width, ragged }: RawOptions, widest: number) {
    this.widest = widest;
    if (Array.isArray(select)) {
      this.state('select', select.length, 'select.length');
      select = selectKeys((this.keys = checkKeys('select', select)));
    } else if (select !== undefined && typeof select !== 'function') {
      throw badArgument('select', 'a function or a list of keys', select);
    }
    if (width !== undefined) this.state('width', width);
    this.select = select as Callback | undefined;
    this.pad = chooses('ragged', ragged, 'throw', 'pad');
  }

  /** Fixes the width to what an argument says. Every argument must say the same. */
  state(argument: string, width: unknown, name = argument): void {
    if (this.statedBy && width !== this.width) {
      throw badArgument(name, `${this.width}, the width`, width, RangeError);
    }
    this.width = checkInteger(name, width, 0, MAX_WIDTH);
    this.statedBy = argument;
    this.known = true;
  }

  /** Whether a longer row would add columns. */
  get mayWiden(): boolean {
    return this.pad && !this.statedBy;
  }

  /** Whether an item after the first is a row as it stands, which `rowOf` would give back. */
  isRegular(item: unknown): item is unknown[] {
    return this.select === undefined && Array.isArray(item) && item.length === this.width;
  }

  /** The checked row of an item. With padding, it may be shorter than the width. */
  rowOf(item: unknown, index: number): ArrayLike<unknown> {
    const select = this.select;
    const row = select === undefined ? item : select(item, index);
    const fits = Array.isArray(row) && row.length === this.width && index > 0;
    return fits ? row : this.check(row, index);
  }

  /** Whether reading this column is an error. */
  lacks(column: number): boolean {
    return this.known && column >= this.width && !this.pad;
  }

  /** The error for reading a column that it `lacks`. */
  missing(column: number): RowShapeError {
    return new RowShapeError(
      `Row 0 has no column ${column}: the width is ${this.width}, and columns count from 0. ` +
        "Pass ragged: 'pad' to read it as undefined.",
      0,
    );
  }

  private check(row: unknown, index: number): ArrayLike<unknown> {
    if (!Array.isArray(row) && !(ArrayBuffer.isView(row) && 'length' in row)) {
      const advice = adviceOn(row, this.select !== undefined);
      throw new RowShapeError(`Row ${index} is ${describe(row)}, not an array${advice}.`, index);
    }
    const { length } = row as ArrayLike<unknown>;
    let { width } = this;
    if (!this.known || (this.mayWiden && length > width)) {
      if (length > this.widest) throw tooWide(index, length);
      width = this.width = length;
      this.known = true;
    }
    if (length !== width && !this.pad) throw ragged(index, length, this);
    return length > width ? (row as unknown[]).slice(0, width) : (row as unknown[]);
  }
}

function ragged(index: number, length: number, { width, statedBy }: Shape): RowShapeError {
  let advice = ". Pass ragged: 'pad' to fill short rows with undefined";
  if (statedBy && length > width) {
    advice =
      `, as stated by the option ${statedBy}. Make that fit the rows. With ragged: 'pad', ` +
      `every cell from position ${width} on would be dropped`;
  } else if (statedBy === 'into') {
    advice += ', which a typed array stores as 0 or NaN, or refuses';
  }
  return new RowShapeError(
    `Row ${index} has length ${length}, but the width is ${width}${advice}.`,
    index,
  );
}

function tooWide(index: number, length: number): RowShapeError {
  return new RowShapeError(
    `Row ${index} has length ${length}, but a source splits into at most ${MAX_WIDTH} lazy ` +
      'columns with replay. Pass select to pick the cells you need, or replay: false to store only ' +
      'the columns that you take, or use memoize to keep the items whole.',
    index,
  );
}

function adviceOn(row: unknown, selected: boolean): string {
  if (isThenable(row)) {
    dismiss(row);
    return selected
      ? '. What select returns is not awaited. Use map on an async column, and split that: ' +
          'unzipLazyAsync(memoizeAsync(source, { replay: false }).map(select))'
      : '. The async functions await the items of a sync source';
  }
  if (selected) {
    const named = isObject(row) ? '. For an object of arrays, use unzipKeyed' : '';
    return `. Return an array from select, or pass a list of keys such as ['id'] instead${named}`;
  }
  return isObject(row) ? ". Pass a list of keys such as ['id'], or a select function" : '';
}
