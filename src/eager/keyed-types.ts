// The types that follow the fields of `unzipKeyed` into its columns.

import type { ColumnConstructor, Made } from '../rows/unzipped.js';

/** The items of a source of type `any`, such as parsed JSON. They would otherwise be `unknown`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type UntypedItem = any;

type Field<T> = keyof T | ((item: T, index: number) => unknown);

type FieldsByName<T> = { readonly [name: PropertyKey]: Field<T> };

/**
 * A list of keys, or an object of fields by name. The odd form lets the compiler infer a function's
 * parameters whatever its column is called. `ArrayLike` in place of an array type does that for
 * names such as `map`, and the last line does it for names such as `constructor`.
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

/** If `Property` were written in place, a generic key `K` would not give cells of type `T[K]`. */
type CellOf<T, Field, Property = T[Field & keyof T]> = Field extends (...args: never) => infer Cell
  ? Cell
  : Property;

type ArrayOf<I, Name, Cell> = unknown extends I ? Cell[] : Made<OrArray<Lookup<I, Name>>, Cell>;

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

export interface KeyedOptions<T, F, I> {
  /** The expected number of items. If it is right, each column is allocated once. */
  sizeHint?: number | undefined;
  /** By name, `Array` or the constructor of a typed array. A column left out is an `Array`. */
  into?: (I & NoInfer<IntoRules<T, F, I>>) | undefined;
}

/**
 * What `into` must be. If `fields` has a function without parameter types, the compiler checks the
 * call twice, and the first time takes `F` to be `Fields<T>`. The test for `ArrayLike` detects that,
 * and then accepts anything.
 */
type IntoRules<T, F, I> = {
  [Name in keyof I]: ArrayLike<never> extends F
    ? unknown
    : RuleFor<T, Lookup<ByName<F>, Name>, I[Name]>;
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
 * The name of a property that the constructor must have. If the cells fit, that is `prototype`.
 * Otherwise it is a sentence of advice, which the compiler prints as a missing property. Unlike a
 * plain test of `Cell`, this also works in a generic function. `0 extends 1 & Cell` detects `any`.
 */
type Verdict<Cell, Element> = Cell extends Element
  ? 'prototype'
  : 0 extends 1 & Cell
    ? 'prototype'
    : Element extends number
      ? 'Every cell must be a number. Convert it, or for null use a function with ?? NaN.'
      : 'Every cell must be a bigint. Use a function that converts it.';
