// The types that follow the fields of `unzipKeyed` into its columns.

import type { ColumnConstructor, Made } from '../rows/unzipped.js';

/** The items of a source of type `any`, such as parsed JSON. They would otherwise be `unknown`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type UntypedItem = any;

type Field<T> = keyof T | ((item: T, index: number) => unknown);

type FieldsByName<T> = { readonly [name: PropertyKey]: Field<T> };

/**
 * A list of keys, or an object of fields by name. It is written so that a function gets the types
 * of its parameters under any name. With an array type for the list, one named `map` would not.
 * Without the last line, one named `constructor` or `valueOf` would not.
 */
export type Fields<T> =
  | (ArrayLike<keyof T> & object)
  | FieldsByName<T>
  | (FieldsByName<T> & Record<keyof typeof Object.prototype, Field<T>>);

/**
 * What `unzipKeyed` gives for items `T`, fields `F` and the option `into`.
 *
 * @example
 * const columns: Keyed<{ id: number }, ['id']> = unzipKeyed([{ id: 7 }], ['id']);
 * console.log(columns); // => { id: [ 7 ] }
 */
export type Keyed<T, F, I = unknown> = F extends readonly unknown[]
  ? { [Key in F[number] & PropertyKey]: ArrayOf<I, Key, T[Key & keyof T]> }
  : { -readonly [Name in keyof F]: ArrayOf<I, Name, CellOf<T, F[Name]>> };

/** `Property` is a parameter so that the compiler can work this out for a generic key too. */
type CellOf<T, Field, Property = T[Field & keyof T]> = Field extends (...args: never) => infer Cell
  ? Cell
  : Property;

type ArrayOf<I, Name, Cell> = unknown extends I
  ? Cell[]
  : Made<OrArray<Lookup<I, Name, undefined>>, Cell>;

type OrArray<Constructor> = Constructor extends undefined ? ArrayConstructor : Constructor;

/** The property `Name` of `O`, or else `Otherwise`. The names `0` and `'0'` are the same. */
type Lookup<O, Name, Otherwise> = Name extends keyof O
  ? O[Name]
  : OtherSpelling<Name> extends infer Key extends keyof O
    ? O[Key]
    : Otherwise;

type OtherSpelling<Name> = Name extends number
  ? `${Name}`
  : Name extends `${infer N extends number}`
    ? N
    : Name;

export interface KeyedOptions<T, F, I> {
  /** The expected number of items. If it is right, each column is allocated once. */
  sizeHint?: number | undefined;
  /** By name, `Array` or the constructor of a typed array. A column left out is an `Array`. */
  into?: (I & NoInfer<IntoRules<T, F, I>>) | undefined;
}

/**
 * What `into` must be. The compiler first tries a call without the functions whose parameters it
 * has to infer. `F` is then still `Fields<T>`, and there is nothing to check `into` against.
 */
type IntoRules<T, F, I> = {
  [Name in keyof I]: ArrayLike<never> extends F
    ? unknown
    : RuleFor<T, Lookup<ByName<F>, Name, undefined>, I[Name]>;
} & object;

/** In a list, each key is its own name. */
type ByName<F> = F extends readonly unknown[] ? { [Key in F[number] & PropertyKey]: Key } : F;

type RuleFor<T, Field, Constructor> = Field extends undefined
  ? 'There is no column of this name.'
  : Constructor extends ArrayConstructor | undefined
    ? Constructor
    : Constructor extends new (length: number) => ArrayLike<infer Element extends number | bigint>
      ? Record<Verdict<CellOf<T, Field>, Element>, unknown>
      : ColumnConstructor;

/**
 * A property that the constructor must have. Every constructor has a `prototype`. None has the
 * advice, so the compiler prints that in its error. Unlike a plain test of `Cell`, this also works
 * for a generic one.
 */
type Verdict<Cell, Element> = Cell extends Element
  ? 'prototype'
  : 0 extends 1 & Cell
    ? 'prototype'
    : Element extends number
      ? 'Every cell must be a number. For null or undefined, use a function with ?? NaN.'
      : 'Every cell must be a bigint. Use a function that converts it.';
