// The types that follow a row's cells into its columns.

export type TypedArray = ArrayBufferView & ArrayLike<number | bigint>;

/** The `[]` makes TypeScript infer an array literal as a tuple. */
export type Row = readonly unknown[] | [] | TypedArray;

export type Ragged = 'throw' | 'pad';

/** The tuple of cell types for rows `R`, given the options `ragged` and `width`. */
export type Cells<R, G extends Ragged, W extends number> = Pad<Resize<Merge<R>, W>, G>;

/** The tuple of cell types that the key list `K` picks from `T`. */
export type Picked<T, K extends readonly (keyof T)[]> = { -readonly [I in keyof K]: T[K[I]] };

/** The cell type of column `I`, which may be a literal or `number`. */
export type CellIn<C, I extends number> = CellAt<C, number extends I ? number : `${I}`>;

/** `N` times `T`. */
export type Copies<T, N extends number> = Resize<T[], N>;

/** One array per column. An empty source gives `[]` unless the width `W` is stated. */
export type Arrays<C, W extends number> = number extends W
  ? { [I in keyof C]: C[I][] } | []
  : { [I in keyof C]: C[I][] };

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
