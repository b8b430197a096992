/**
 * Thrown by a read after `dispose()`.
 *
 * @example
 * const column = memoize([1, 2]);
 * column.dispose();
 * try {
 *   column.toArray();
 * } catch (error) {
 *   if (error instanceof DisposedError) console.log(error.code); // => ERR_DISPOSED
 * }
 */
export class DisposedError extends Error {
  override readonly name = 'DisposedError';
  readonly code = 'ERR_DISPOSED';
}

/**
 * Thrown for a row that is no array or has the wrong length, for an item that has no keys to read,
 * and for a column beyond the width.
 *
 * @example
 * try {
 *   unzip([[1, 2], [3]]);
 * } catch (error) {
 *   if (error instanceof RowShapeError) console.log(error.row); // => 1
 * }
 */
export class RowShapeError extends Error {
  override readonly name = 'RowShapeError';
  readonly code = 'ERR_ROW_SHAPE';

  constructor(
    message: string,
    /** The zero-based index of the row. */
    readonly row: number,
  ) {
    super(message);
  }
}

/**
 * Thrown with `convert: 'checked'` for a cell that its typed array cannot hold.
 *
 * @example
 * try {
 *   unzipKeyed([{ n: 300 }], ['n'], { into: { n: Uint8Array }, convert: 'checked' });
 * } catch (error) {
 *   if (error instanceof CellError) console.log(error.row, error.column, error.value); // => 0 n 300
 * }
 */
export class CellError extends Error {
  override readonly name = 'CellError';
  readonly code = 'ERR_CELL';

  constructor(
    message: string,
    /** The zero-based index of the row. */
    readonly row: number,
    /** The name of the column, or else its position. */
    readonly column: PropertyKey,
    /** The cell, as the source or your function gave it. */
    readonly value: unknown,
  ) {
    super(message);
  }
}

/**
 * Thrown by a read that would hold more than `maxBuffered`, which can be repeated. Also by every
 * read of an evicted column or pass, and for an index that `replay: n` no longer keeps.
 *
 * @example
 * try {
 *   memoize('abc', { maxBuffered: 2 }).toArray();
 * } catch (error) {
 *   if (error instanceof BufferLimitError) console.log(error.code); // => ERR_BUFFER_LIMIT
 * }
 */
export class BufferLimitError extends Error {
  override readonly name = 'BufferLimitError';
  readonly code = 'ERR_BUFFER_LIMIT';
  /**
   * The position or key of the column that is full. `undefined` with `replay: true`, and for
   * `keys()`.
   */
  readonly column: unknown;
  /** For an index that is no longer kept, the oldest index that is. Otherwise `undefined`. */
  readonly oldest?: number | undefined;

  constructor(
    message?: string,
    options?: { cause?: unknown; column?: unknown; oldest?: number | undefined },
  ) {
    super(message, options);
    this.column = options?.column;
    this.oldest = options?.oldest;
  }
}
