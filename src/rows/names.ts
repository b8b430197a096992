import { defineMethod } from '../internal/functions.js';

const INDEX = /^(0|[1-9]\d*)$/;

/** Gives an array of columns each of them under its key too, unless the array has that key. */
export function withNames<A extends unknown[]>(columns: A, keys: readonly PropertyKey[] = []): A {
  keys.forEach((key, position) => {
    if (!(key in columns || INDEX.test(String(key)))) defineMethod(columns, key, columns[position]);
  });
  return columns;
}

/** What errors call the column at a position: its key in `keys`, unless that is a number. */
export function nameAt(keys: readonly PropertyKey[] | undefined, position: number): PropertyKey {
  const key = keys?.[position];
  return key === undefined || typeof key === 'number' ? position : key;
}

/** The keys that arrays have on some runtime, whether or not the user's `lib` knows them. */
type ArrayKey =
  | keyof unknown[]
  | keyof typeof Object.prototype
  | `findLast${'' | 'Index'}`
  | `to${'Reversed' | 'Sorted' | 'Spliced'}`
  | `__${'define' | 'lookup'}${'Getter' | 'Setter'}__`
  | '__proto__'
  | 'with';

type IsIndex<Key> = Key extends string | number
  ? `${Key}` extends `${infer N extends bigint}`
    ? `${N}` extends `-${string}`
      ? false
      : bigint extends N
        ? false
        : true
    : false
  : false;

/** `Key` if it is one known key, and the result does not have it already. */
type Name<Key, Taken, All = Key> = Key extends PropertyKey
  ? [All] extends [Key]
    ? Record<never, never> extends Record<Key, 1>
      ? never
      : IsIndex<Key> extends true
        ? never
        : Key extends number
          ? Key
          : Exclude<Key, Taken | ArrayKey>
    : never
  : never;

/**
 * The columns `C` of the key list `K`, by position and by name. Keys that `C` has are left alone.
 *
 * @example
 * const columns: Named<[number[]], ['id']> = unzip([{ id: 7 }], ['id']);
 * console.log(columns.id, columns[0]); // => [ 7 ] [ 7 ]
 */
export type Named<C, K extends readonly unknown[]> = C & {
  readonly [I in Extract<keyof K, `${number}`> as Name<K[I], keyof C>]: C[I & keyof C];
};
