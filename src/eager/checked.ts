// The rule of `convert: 'checked'`: a cell goes into a typed array as the number that it stands
// for, or is refused with a `CellError`. A float array rounds, and stores a missing cell as NaN.

import { CellError } from '../errors.js';
import { badArgument, chooses, type RawOptions } from '../internal/arguments.js';
import {
  cutShort,
  describe,
  describeKind,
  describeMembers,
  withArticle,
} from '../internal/describe.js';
import { showInvisible } from '../internal/invisible.js';
import { isRecord, tagOf } from '../internal/values.js';
import { builtInOf, type Maker } from './makers.js';
import { DECIMAL, DIGITS, isWhole, NOT_FINITE, startsAsDecimal, trim } from './number-text.js';

/** With at most this many digits, `Number` rounds no fraction to a whole number other than 0. */
const EXACT_DIGITS = 15;

/** For each size of float in bits, the smallest number that it rounds to infinity. */
const OVERFLOWS_AT: Readonly<Record<number, number>> = { 16: 65_520, 32: 2 ** 128 - 2 ** 103 };

/** What a call with `convert: 'checked'` asks for. */
export interface CheckOptions {
  /** The cells of the option `missing`, with their text trimmed. It is unset without that option. */
  readonly missing: ReadonlySet<unknown> | undefined;
}

/** Checks the options `convert` and `missing`. Returns `undefined` if cells go unchecked. */
export function checkConvert({ convert, into, missing }: RawOptions): CheckOptions | undefined {
  if (!chooses('convert', convert, 'unchecked', 'checked')) {
    if (missing === undefined) return undefined;
    throw new TypeError("missing needs convert: 'checked', which is what looks for missing cells.");
  }
  if (into === undefined) {
    throw new TypeError(
      "convert: 'checked' needs into, since it checks only the cells that go into a typed array.",
    );
  }
  return { missing: missing === undefined ? undefined : checkMissingList(missing) };
}

function checkMissingList(list: unknown): Set<unknown> {
  if (!Array.isArray(list))
    throw badArgument('missing', 'an array of text, null and undefined', list);
  const cells = Array.from(list, (cell: unknown, i) => {
    if (typeof cell === 'string') return cell.trim();
    if (cell === null || cell === undefined) return cell;
    throw badArgument(`missing[${i}]`, 'text, null or undefined', cell);
  });
  return new Set(cells);
}

/** Converts the cells of one column that is a typed array. */
export class CellChecker {
  /** What messages call the array, such as 'a Uint8Array'. */
  private readonly arrayName: string;
  private readonly isFloat: boolean;
  /** Whether the array holds big integers. */
  private readonly isBig: boolean;
  /** A number fits if it lies strictly between these two, and is whole where it has to be. */
  private readonly above: number;
  private readonly below: number;
  /** The range of a 64-bit integer array. For such an array, `fits` passes only safe integers. */
  private readonly bigRange: readonly [min: bigint, max: bigint] | undefined = undefined;
  private readonly missing: CheckOptions['missing'];

  /** `column` is the name or the position that errors give. */
  constructor(
    maker: Maker,
    private readonly column: PropertyKey,
    options: CheckOptions,
  ) {
    this.missing = options.missing;
    const sample = new (builtInOf(maker))(0) as Uint8Array;
    const [name, bits] = [tagOf(sample), 8 * sample.BYTES_PER_ELEMENT];
    const isUnsigned = name.includes('Uint');
    this.arrayName = withArticle(name);
    this.isFloat = !isUnsigned && !name.includes('Int');
    this.isBig = !this.isFloat && bits === 64;
    if (this.isFloat) {
      this.below = OVERFLOWS_AT[bits] ?? Infinity;
      this.above = -this.below;
    } else if (this.isBig) {
      this.below = Number.MAX_SAFE_INTEGER + 1;
      this.above = isUnsigned ? -1 : -this.below;
      const min = BigInt(isUnsigned ? 0 : -(2 ** 63));
      this.bigRange = [min, min + BigInt(2 ** 64) - BigInt(1)];
    } else {
      this.below = 2 ** (isUnsigned ? bits : bits - 1);
      this.above = isUnsigned ? -1 : -this.below - 1;
    }
  }

  /** Whether a cell can be stored without `convert`. This is small enough for V8 to inline. */
  takesAsItIs(cell: unknown): boolean {
    return typeof cell === 'number' && this.isBig === false && this.fits(cell);
  }

  /** The number to store for a cell. `row` is for the error. */
  convert(cell: unknown, row: number): number | bigint {
    const value = typeof cell === 'string' ? trim(cell) : cell;
    const { missing } = this;
    if (missing === undefined ? isEmpty(value) : missing.has(value)) {
      if (this.isFloat) return NaN;
      throw this.error(cell, row, this.whyMissingIsRefused);
    }
    const plain = typeof value === 'string' ? this.fromPlainText(value) : undefined;
    if (plain !== undefined) return plain;
    if (!isNumeric(value)) throw this.error(cell, row, whyNoNumber(value));
    const converted = this.isFloat ? this.toFloat(value) : this.toInteger(value);
    if (converted !== undefined) return converted;
    throw this.error(cell, row, `does not fit ${this.arrayName}, which holds ${this.contents}.`);
  }

  /**
   * A short cut for most text, which spares it the patterns: see `records-text` in perf/. It gives
   * `undefined` if the text does not fit, or if `Number` alone could be wrong about it.
   */
  private fromPlainText(text: string): number | bigint | undefined {
    const { isFloat } = this;
    if (!startsAsDecimal(text) || (isFloat === false && text.length > EXACT_DIGITS))
      return undefined;
    const n = +text;
    if (!this.fits(n)) return undefined;
    if (isFloat === true) return n;
    // `Number` reads a tiny fraction such as '1e-999' as 0. Shorter text cannot be that small.
    if (n === 0 && text.length >= '1e-999'.length) return undefined;
    return this.isBig === true ? BigInt(n) : n;
  }

  private fits(n: number): boolean {
    return n > this.above && n < this.below && (this.isFloat === true || Math.floor(n) === n);
  }

  private toFloat(value: Numeric): number | undefined {
    const n = Number(value);
    if (this.fits(n)) return n;
    // Text such as '1e999' is finite, although `Number` makes it infinite.
    const isFinite =
      typeof value === 'string'
        ? !NOT_FINITE.test(value)
        : typeof value === 'bigint' || Number.isFinite(n);
    return isFinite ? undefined : n;
  }

  private toInteger(value: Numeric): number | bigint | undefined {
    const n = Number(value);
    if (this.fits(n) && (typeof value !== 'string' || isWhole(value)))
      return this.isBig ? BigInt(n) : n;
    const isExact = typeof value === 'bigint' || (typeof value === 'string' && DIGITS.test(value));
    // The test of `n` keeps long text from `BigInt`, which takes more than linear time to read it.
    if (this.bigRange === undefined || !isExact || Math.abs(n) > 2 ** 64) return undefined;
    const big = BigInt(value);
    return big >= this.bigRange[0] && big <= this.bigRange[1] ? big : undefined;
  }

  private get whyMissingIsRefused(): string {
    // A float array would round a 64-bit integer.
    const other = this.isBig ? 'an Array column' : 'a float array, where it is NaN';
    return `is a missing value, which ${this.arrayName} cannot hold. Use ${other}, or a function that gives a default.`;
  }

  private get contents(): string {
    if (this.isFloat)
      return `finite numbers up to about ±${Math.min(this.below, Number.MAX_VALUE).toPrecision(3)}`;
    const [min, max] = this.bigRange ?? [this.above + 1, this.below - 1];
    const exact = this.isBig ? '. Beyond the safe integers, it needs a bigint or plain digits' : '';
    return `whole numbers from ${min} to ${max}${exact}`;
  }

  private error(cell: unknown, row: number, problem: string): CellError {
    const { column } = this;
    const message = `Row ${row}, column ${describe(column)}: ${describeCell(cell)} ${problem}`;
    return new CellError(showInvisible(message), row, column, cell);
  }
}

/** Whether a cell is in the default list of `missing`. Text has no white space around it. */
function isEmpty(value: unknown): boolean {
  return value === null || value === undefined || value === '';
}

/** The end of the message for a cell that is neither a number nor missing. */
function whyNoNumber(value: unknown): string {
  const unlisted = 'is not listed in the option missing.';
  if (value === undefined)
    return `${unlisted} Check that the items have this key or position, or list undefined there.`;
  if (isEmpty(value)) return `${unlisted} List it there, if such cells are allowed.`;
  const orList = typeof value === 'string' ? ', or list it in the option missing' : '';
  return `is not a decimal number. Convert it in a function${orList}.`;
}

function describeCell(cell: unknown): string {
  return cutShort(
    isRecord(cell) || Array.isArray(cell) ? describeMembers(cell) : describeKind(cell),
  );
}

/** A cell that stands for a number. Text has no white space around it. */
type Numeric = number | bigint | boolean | string;

function isNumeric(value: unknown): value is Numeric {
  if (typeof value === 'string') return DECIMAL.test(value) || NOT_FINITE.test(value);
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}
