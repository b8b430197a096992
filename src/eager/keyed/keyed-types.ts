// The types that follow the fields of `unzipKeyed` into its columns.

import type { ColumnConstructor, Made } from '../../rows/unzipped.js';

/** The items of a source of type `any`, such as parsed JSON. They would otherwise be `unknown`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type UntypedItem = any;

type Field<T> = keyof T | ((item: T, index: number) => unknown);

type FieldsByName<T> = { readonly [name: PropertyKey]: Field<T> };

/** A `Set` of keys, without the methods. */
type KeySet<Key> = Iterable<Key> & { readonly size: number };

/**
 * A list or a `Set` of keys, an object of fields by name, or none. The odd form lets the compiler
 * infer a function's parameters whatever its column is called. `ArrayLike` and `KeySet` do that for
 * names such as `map` and `has`, and the last object type does it for names such as `constructor`.
 */
export type Fields<T> =
  | (ArrayLike<keyof T> & object)
  | KeySet<keyof T>
  | FieldsByName<T>
  | (FieldsByName<T> & Record<keyof typeof Object.prototype, Field<T>>)
  | undefined;

/**
 * What `unzipKeyed` gives for items `T`, fields `F` and the option `into`. `F` is `undefined` if
 * the keys are found in the items.
 *
 * @example
 * const columns: Keyed<{ id: number }, ['id']> = unzipKeyed([{ id: 7 }], ['id']);
 * console.log(columns); // => { id: [ 7 ] }
 */
export type Keyed<T, F, I = unknown> = [WaitFor<T, F>] extends [unknown]
  ? ColumnsOf<T, F, I>
  : never;

/**
 * With found keys and a generic `T`, this leaves `Keyed` unresolved. The declaration of a user's
 * generic function then names `Keyed`, and none of the private types behind it.
 */
type WaitFor<T, F> = [F] extends [undefined] ? T : unknown;

/**
 * `All` keeps the whole of `F` while the branches take its members one by one. If a call leaves
 * `fields` out, `F` is the whole union `Fields<T>`. Only its `KeySet` member then gives the result.
 * Its `undefined` member cannot, since without `strictNullChecks` a union loses `undefined`.
 */
type ColumnsOf<T, F, I, All = F> = F extends undefined
  ? IsWholeUnion<All> extends true
    ? never
    : I extends infer Into
      ? Found<T, Into>
      : never
  : F extends readonly unknown[]
    ? { [Key in F[number] & PropertyKey]: ArrayOf<I, Key, T[Key & keyof T]> }
    : IsWholeUnion<All> extends true
      ? LeftOut<T, F, I>
      : F extends KeySet<infer Keys>
        ? { [Key in Keys & PropertyKey]: ArrayOf<I, Key, T[Key & keyof T]> }
        : { -readonly [Name in keyof F]: ArrayOf<I, Name, CellOf<T, F[Name]>> };

/**
 * Whether `F` is all of `Fields<T>`: it has a `KeySet` member, and an `ArrayLike` is assignable to
 * it. The second test alone would also pass for a loose object such as `Record<string, any>`.
 */
type IsWholeUnion<F> = [Extract<F, KeySet<unknown>>] extends [never]
  ? false
  : ArrayLike<never> extends F
    ? true
    : false;

/** `0 extends 1 & F` detects fields of type `any`, which count as a list. */
type LeftOut<T, F, I> =
  F extends KeySet<unknown> ? (0 extends 1 & F ? never : Keyed<T, undefined, I>) : never;

// `infer Into` and `infer One` keep `I` from being inferred from what the result is assigned to.

/** The columns of found keys. Those that `into` names are there even if the source is empty. */
type Found<T, I> =
  string extends KeysOf<T>
    ? Record<string, ArrayOf<I, string, FoundCell<T, string> | undefined>> & NamedIn<T, I>
    : {
        [Key in Exclude<KeysOf<T>, NamesIn<I>>]?: ArrayOf<I, Key, FoundCell<T, Key>>;
      } & NamedIn<T, I>;

type NamedIn<T, I> = [NamesIn<I>] extends [never]
  ? unknown
  : { [Name in NamesIn<I>]: ArrayOf<I, Name, FoundCell<T, Name>> };

/** The names that `into` is sure to have. */
type NamesIn<I> = [I] extends [ColumnConstructor]
  ? never
  : { [Name in keyof I]-?: Record<never, never> extends Pick<I, Name> ? never : Name }[keyof I];

/**
 * The keys of each member of the union `T`, without symbols. For `unknown` or `object`, any string.
 */
type KeysOf<T> = T extends unknown
  ? [keyof T] extends [never]
    ? string
    : Exclude<keyof T, symbol>
  : never;

/** The cell under `Key`. It is `undefined` for a member of the union `T` that lacks that key. */
type FoundCell<T, Key> = T extends unknown
  ? [keyof T] extends [never]
    ? unknown
    : Lookup<T, Key>
  : never;

/** If `Property` were written in place, a generic key `K` would not give cells of type `T[K]`. */
type CellOf<T, Field, Property = T[Field & keyof T]> = Field extends (...args: never) => infer Cell
  ? Cell
  : Property;

type ArrayOf<I, Name, Cell> = unknown extends I ? Cell[] : Made<OrArray<MakerOf<I, Name>>, Cell>;

/** The constructor for a column. It depends on `Name` only if `into` has names of its own. */
type MakerOf<I, Name> = I extends infer One extends ColumnConstructor
  ? One
  : string extends keyof I
    ? Record<string, I[string & keyof I]> extends I
      ? I[string & keyof I]
      : Lookup<I, Name>
    : Lookup<I, Name>;

type OrArray<Constructor> = Constructor extends undefined ? ArrayConstructor : Constructor;

/** The property `Name` of `O`, or else `undefined`. The names `0` and `'0'` are the same. */
type Lookup<O, Name> = Name extends keyof O
  ? O[Name]
  : OtherSpelling<Name> extends infer Key extends keyof O
    ? O[Key]
    : undefined;

type OtherSpelling<Name> = Name extends number
  ? `${Name}`
  : Name extends `${infer N extends number}`
    ? N
    : Name;

export interface KeyedOptions<T, F, I, C> {
  /** The most items to read. After that many, the source is closed, so it may be endless. */
  limit?: number | undefined;
  /** The expected number of items. If it is right, the arrays need not be copied at the end. */
  sizeHint?: number | undefined;
  /**
   * `Array` or the constructor of a typed array: one for every column, or an object of them by
   * name. A column that the object leaves out is an `Array`.
   */
  into?: (I & NoInfer<IntoRules<T, F, I, C>>) | undefined;
  /**
   * How a cell goes into a typed array. With `'checked'` it arrives as the number that it stands
   * for, or the call throws a `CellError`. With `'unchecked'`, the default, it is just assigned.
   */
  convert?: C | undefined;
  /**
   * The cells that count as missing with `convert: 'checked'`, and so are `NaN` in a float array.
   * The list replaces the default, `[null, undefined, '']`.
   */
  missing?: readonly (string | null | undefined)[] | undefined;
}

/**
 * What `into` must be. If `fields` has a function without parameter types, the compiler checks the
 * call twice, and the first time takes `F` to be `Fields<T>`. The test for `ArrayLike` detects that,
 * and then accepts anything.
 */
type IntoRules<T, F, I, C> = I extends ColumnConstructor
  ? ArrayLike<never> extends F
    ? unknown
    : RuleFor<EveryCell<T, F>, I, C, RefusedCells<T, F>>
  : {
      [Name in keyof I]: ArrayLike<never> extends F
        ? unknown
        : string extends Name
          ? RuleFor<EveryCell<T, F>, I[Name], C, RefusedCells<T, F>>
          : F extends undefined
            ? FoundRule<T, Name, I[Name], C>
            : ListedRule<T, Lookup<ByName<F>, Name>, I[Name], C>;
    } & object;

/** In a list or a `Set`, each key is its own name. */
type ByName<F> = F extends readonly unknown[]
  ? { [Key in F[number] & PropertyKey]: Key }
  : F extends KeySet<infer Keys>
    ? { [Key in Keys & PropertyKey]: Key }
    : F;

/** The cells of all the columns. */
type EveryCell<T, F> = F extends readonly unknown[]
  ? CellOf<T, F[number]>
  : F extends undefined
    ? EveryFoundCell<T>
    : { [Name in keyof ByName<F>]: CellOf<T, ByName<F>[Name]> }[keyof ByName<F>];

type EveryFoundCell<T> = T extends unknown ? FoundCell<T, KeysOf<T>> : never;

type NoColumn = 'There is no column of this name.';

type ListedRule<T, Field, Constructor, C> = Field extends undefined
  ? NoColumn
  : RuleFor<CellOf<T, Field>, Constructor, C>;

/**
 * The first branch is for a name that no item has. For a generic `T` the compiler cannot choose a
 * branch, and `into` must satisfy both. So `NameVerdict` tests the name again, and may accept it.
 */
type FoundRule<T, Name, Constructor, C> = [Name | OtherSpelling<Name>] extends [
  Exclude<Name | OtherSpelling<Name>, KeysOf<T>>,
]
  ? Record<NameVerdict<T, Name>, unknown>
  : RuleFor<FoundCell<T, Name>, Constructor, C>;

type NameVerdict<T, Name> = T extends unknown
  ? Name extends KeysOf<T>
    ? 'prototype'
    : NoColumn
  : never;

/** If the constructor may be `Array`, the program picks it at run time and any cell is allowed. */
type RuleFor<Cell, Constructor, C, Refused = RefusedIn<Cell>> = ArrayConstructor extends Constructor
  ? ColumnConstructor | (new (length: number) => ArrayLike<number | bigint>) | undefined
  : TypedRule<Cell, Constructor, C, Refused>;

type TypedRule<Cell, Constructor, C, Refused> = Constructor extends ArrayConstructor | undefined
  ? Constructor
  : Constructor extends new (length: number) => ArrayLike<infer Element extends number | bigint>
    ? Record<
        [C] extends ['checked']
          ? CheckedVerdict<NonNullable<Cell>, Refused>
          : Verdict<Cell, Element>,
        unknown
      >
    : ColumnConstructor;

/**
 * The name of a property that the constructor must have. If the cells fit, that is `prototype`.
 * Otherwise it is a sentence of advice, which the compiler prints as a missing property. Unlike a
 * plain test of `Cell`, this also works in a generic function. `0 extends 1 & Cell` detects `any`.
 */
type Verdict<Cell, Element> = Cell extends Element
  ? 'prototype'
  : 0 extends 1 & Cell
    ? 'prototype'
    : Element extends number
      ? "Every cell must be a number. Pass convert: 'checked', or for null use a function with ?? NaN."
      : "Every cell must be a bigint. Pass convert: 'checked', or use a function that converts it.";

/**
 * The same with `convert: 'checked'`. `string extends Cell` detects a cell of unknown type. `Refused`
 * is `never` if each column has some cells that can be converted. A column that mixes
 * those with other cells compiles, and its other cells throw at run time.
 */
type CheckedVerdict<Cell, Refused> = Cell extends Convertible
  ? 'prototype'
  : string extends Cell
    ? 'prototype'
    : [Refused] extends [never]
      ? 'prototype'
      : 'Every cell must be a number, a bigint, a boolean, text or missing. Convert it in a function.';

type Convertible = number | bigint | boolean | string;

/** The cells of one column if none of them can be converted, and otherwise `never`. */
type RefusedIn<Cell> = [Extract<Cell, Convertible>] extends [never]
  ? string extends Cell
    ? never
    : NonNullable<Cell>
  : never;

/** `RefusedIn` for each column by itself, so that a column of numbers does not excuse one of dates. */
type RefusedCells<T, F> = F extends undefined
  ? { [Key in KeysOf<T>]: RefusedIn<FoundCell<T, Key>> }[KeysOf<T>]
  : { [Name in keyof ByName<F>]-?: RefusedIn<CellOf<T, ByName<F>[Name]>> }[keyof ByName<F>];
