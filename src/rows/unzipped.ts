import type { CellAt, TypedArray } from './types.js';

export type ColumnConstructor = ArrayConstructor | (new (length: number) => TypedArray);

/** The option `into`. The `[]` makes TypeScript infer a tuple. */
export type Into = readonly ColumnConstructor[] | [] | undefined;

/**
 * One array per cell type in `C`, given the options `width` and `into`. An empty source gives `[]`
 * unless one of those states the width.
 *
 * @example
 * const arrays: Unzipped<[number, string], 2> = unzip([[1, 'a']], { width: 2 });
 * console.log(arrays); // => [ [ 1 ], [ 'a' ] ]
 */
export type Unzipped<C, W extends number = number, I extends Into = undefined> = [C, W, I] extends [
  unknown,
  unknown,
  unknown,
]
  ? I extends undefined
    ? Arrays<C> | (number extends W ? [] : never)
    : // Under another name, `I` is not inferred from the type that the result is assigned to.
      I extends infer Makers
      ? { -readonly [P in keyof Makers]: Made<Makers[P], CellAt<C, P>> }
      : never
  : never;

type Arrays<C> = { [P in keyof C]: C[P][] };

export type Made<Constructor, Cell> = Constructor extends ArrayConstructor
  ? Cell[]
  : Constructor extends new (length: number) => infer Typed
    ? Typed
    : never;
