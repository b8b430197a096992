// Generic code that a library exports, with declarations on.
import {
  AsyncTupleEnumerable,
  memoize,
  partition,
  splitBy,
  splitByAsync,
  tee,
  teeAsync,
  TupleEnumerable,
  unzip,
  unzipAsync,
  unzipLazy,
  unzipLazyAsync,
  zip,
  zipAsync,
  type AsyncColumn,
  type Column,
} from 'tuple-enumerable';
import { maxBy, minAll, minBy, summing, teeing } from 'tuple-enumerable/collect';
import { people, rows, typeOf } from './expect.js';

export function transpose<T>(m: T[][]): T[][] {
  return unzip(m);
}
export function two<T, A, B>(s: T[], f: (t: T) => [A, B]): [A[], B[]] {
  return unzip(s, f, { width: 2 });
}
export function lazy<T extends readonly unknown[]>(s: Iterable<T>) {
  return unzipLazy(s);
}

export const transposeAsync = <T>(m: readonly (readonly T[])[]): Promise<T[][]> => unzipAsync(m);
export const twoAsync = <T, A, B>(s: T[], f: (t: T) => readonly [A, B]): Promise<[A[], B[]]> =>
  unzipAsync(s, f, { width: 2 });
export const padded = <T>(m: T[][]): (T | undefined)[][] => unzip(m, { ragged: 'pad' });
export const pair = <A, B>(s: Iterable<[A, B]>): readonly [Column<A>, Column<B>] =>
  unzipLazy(s, { width: 2 });
export const pairAsync = <A, B>(
  s: AsyncIterable<[A, B]>,
): readonly [AsyncColumn<A>, AsyncColumn<B>] => unzipLazyAsync(s);
export const second = <A, B>(s: Iterable<[A, B]>): Column<B> => new TupleEnumerable(s).column(1);
export const arrays = <A, B>(s: Iterable<[A, B]>): [A[], B[]] =>
  new TupleEnumerable(s, { width: 2 }).toArrays();
export const pluck = <T, K extends keyof T>(s: T[], key: K): T[K][] => unzip(s, [key])[0];
export const pluckLazy = <T, K extends keyof T>(s: T[], key: K): Column<T[K]> =>
  unzipLazy(s, [key])[0];
export const ids = <T extends { id: number }>(s: T[]): Column<T['id']> => unzipLazy(s, ['id']).id;
export const idArray = <T extends { id: number }>(s: T[]): T['id'][] => unzip(s, ['id']).id;
export const group = <T, K>(s: T[], f: (t: T) => K, key: K): T[] =>
  splitBy(s, f).get(key).toArray();
export const copies = <T>(s: T[]): readonly [Column<T>, Column<T>] => tee(s);
export const longest = <A, B>(a: A[], b: B[]): [A | undefined, B | undefined][] =>
  zip(a, b, { mode: 'longest' }).toArray();

// Their result types are inferred, so the declarations have to name them.
type Rows = readonly unknown[];
export const inferred = {
  lazyAsync: <T extends Rows>(s: AsyncIterable<T>) => unzipLazyAsync(s),
  eager: <T extends Rows>(s: Iterable<T>) => unzip(s),
  eagerAsync: <T extends Rows>(s: Iterable<T>) => unzipAsync(s),
  selected: <T, R extends Rows>(s: T[], f: (t: T) => R) => unzipLazy(s, f, { ragged: 'pad' }),
  sized: <T extends Rows, W extends number>(s: T[], width: W) =>
    [unzip(s, { width }), unzipLazy(s, { width })] as const,
  typed: <T extends Rows>(s: T[]) => unzip(s, { into: [Float64Array, Array] }),
  table: <T extends Rows>(s: T[]) => new TupleEnumerable(s),
  column: <T extends Rows>(s: T[]) => new TupleEnumerable(s).column(0),
  first: <T extends readonly [unknown]>(s: T[]) => new AsyncTupleEnumerable(s).column(0).take(1),
  arrays: <T extends Rows>(s: T[]) => new TupleEnumerable(s).toArrays(),
  keyed: <T, const K extends readonly (keyof T)[]>(s: T[], keys: K) => unzipLazy(s, keys),
  keyedAsync: <T, const K extends readonly (keyof T)[]>(s: T[], keys: K) => unzipLazyAsync(s, keys),
  keyedEager: <T, const K extends readonly (keyof T)[]>(s: T[], keys: K) => unzip(s, keys),
  keyedEagerAsync: <T, K extends keyof T>(s: T[], keys: K[]) => unzipAsync(s, keys),
  oneKey: <T, K extends keyof T>(s: T[], key: K) => unzipLazy(s, [key]),
  copies: <T, N extends number>(s: T[], n: N) => [tee(s, n), teeAsync(s, n)] as const,
  zipped: <R extends unknown[]>(...s: { [I in keyof R]: Iterable<R[I]> }) => zip<R>(...s),
  padded: <A, B>(a: A[], b: B[]) => zipAsync(a, b, { mode: 'longest' }),
  parted: <T, U extends T>(s: T[], test: (t: T) => t is U) => partition(s, test),
  grouped: <T, P extends keyof T>(s: T[], p: P, key: T[P]) =>
    [splitBy(s, p), splitByAsync(s, p).get(key)] as const,
  helped: <T>(s: T[]) =>
    memoize(s)
      .map((item) => [item])
      .chunks(2),
  collectors: <T>(key: (item: T) => number) =>
    teeing([minBy(key), maxBy(key), minAll(key), summing(key)]),
};

typeOf(lazy(rows)[1]).is<Column<string>>();
typeOf(inferred.keyed(people, ['name', 'age']).age).is<Column<number>>();
