// The types that follow a row's cells into its columns.

export type TypedArray = ArrayBufferView & ArrayLike<number | bigint>;

/** The `[]` makes TypeScript infer an array literal as a tuple. */
export type Row = readonly unknown[] | [] | TypedArray;

// The compiler prints a parameter's type in its error, so each hint below puts a remedy there. The
// same type is printed whatever the mistake was, so a hint says when it applies. They are plain
// strings, since the declarations of a user's code could not name a private type.

/** Stands beside `Row`, for the items of a source. */
export type RowHint =
  "Pass a list of keys such as ['id'], or a select function, if the items are not arrays.";

/** Stands beside `Row`, for what `select` returns. */
export type SelectHint =
  'select must return an array. A promise is not awaited. For an object of arrays, use unzipKeyed.';

/**
 * Stands beside `Source`, as the key in `Iterable<never> & Record<AsyncHint, never>`. That type is
 * itself a source of any item, so the parameter accepts and infers just what a `Source` does.
 */
export type AsyncHint<Twin extends string> = `Use ${Twin} if the source is async.`;

export type Ragged = 'throw' | 'pad';

// A user's generic function may return one of the exported types below. Each starts with a test
// that cannot fail but waits for its arguments, so that the declaration of such a function names
// that type, and none of the private ones behind it.

/**
 * The tuple of cell types for rows `R`, given the options `ragged` and `width`.
 *
 * @example
 * const cells: Cells<[number], 'pad', 2> = [1, undefined];
 * console.log(cells.length); // => 2
 */
export type Cells<R, G extends Ragged = 'throw', W extends number = number> = [R, G, W] extends [
  unknown,
  unknown,
  unknown,
]
  ? Pad<Resize<Merge<Plain<R>>, W>, G>
  : never;

/**
 * The tuple of cell types that the key list `K` picks from `T`.
 *
 * @example
 * const cells: Picked<{ id: number; name: string }, ['name']> = ['Ada'];
 * console.log(cells); // => [ 'Ada' ]
 */
export type Picked<T, K extends readonly (keyof T)[]> = { -readonly [I in keyof K]: T[K[I]] };

/**
 * The type at position `I` of the cell types `C`. `I` may be a literal or `number`.
 *
 * @example
 * const cell: CellIn<[number, string], 1> = 'a';
 * console.log(cell); // => a
 */
export type CellIn<C, I extends number> = [C, I] extends [unknown, unknown]
  ? CellAt<C, number extends I ? number : `${I}`>
  : never;

/**
 * A subtype of an array or a tuple, such as a match of a regular expression, without its extras.
 */
type Plain<R> = R extends readonly unknown[]
  ? [Exclude<keyof R, keyof unknown[] | `${number}`>] extends [never]
    ? [...R]
    : Resize<R, R['length']> extends infer Sized
      ? number extends R['length']
        ? R[number][]
        : Sized
      : never
  : R;

/** Turns a union of rows into one row of unions, as long as the longest. */
type Merge<R, All = R> = R extends readonly unknown[]
  ? Positions<All> extends Positions<R>
    ? CellsAt<Required<R>, All>
    : never
  : R extends TypedArray
    ? R[number][]
    : never;

type Positions<R> = R extends unknown ? Extract<keyof R, `${number}`> : never;

type CellsAt<Template, R> = { -readonly [I in keyof Template]: CellAt<R, I> };

export type CellAt<R, I> =
  R extends ArrayLike<infer Cell>
    ? I extends keyof R
      ? R[I]
      : number extends R['length']
        ? Cell
        : undefined
    : never;

/** A literal width of up to 64 gives a tuple of that length. */
type Resize<C, W extends number, Done extends unknown[] = []> = number extends W
  ? C
  : Done['length'] extends W
    ? Done
    : Done['length'] extends 64
      ? CellAt<C, number>[]
      : Resize<C, W, [...Done, CellAt<C, `${Done['length']}`>]>;

type Pad<C, G extends Ragged> = 'pad' extends G ? { [I in keyof C]: C[I] | undefined } : C;
