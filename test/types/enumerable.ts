// `from` infers what `unzipLazy` and `unzip` do, and the class is used as before.
import {
  type AsyncColumn,
  AsyncTupleEnumerable,
  type Column,
  TupleEnumerable,
  unzip,
  unzipAsync,
  unzipLazy,
  unzipLazyAsync,
} from 'tuple-enumerable';
import { asyncRows, people, type Person, rows, typeOf } from './expect.js';

typeOf(TupleEnumerable.from(rows)).is<TupleEnumerable<[number, string]>>();
typeOf(TupleEnumerable.from([[1, 'a']])).is<TupleEnumerable<[number, string]>>();
typeOf(TupleEnumerable.from(rows, { width: 3, ragged: 'pad' })).is<
  TupleEnumerable<[number, string], 'pad', 3>
>();
typeOf(AsyncTupleEnumerable.from(asyncRows)).is<AsyncTupleEnumerable<[number, string]>>();
typeOf(AsyncTupleEnumerable.from([Promise.resolve([1] as [number])]).column(0)).is<
  AsyncColumn<number>
>();

declare const mixed: ([number, string] | [boolean])[];
export const mixedColumns = unzipLazy(mixed);
typeOf(TupleEnumerable.from(mixed).columns()).is<typeof mixedColumns>();

const selected = TupleEnumerable.from(people, (person, i) => [person.name, i]);
typeOf(selected).is<TupleEnumerable<[string, number]>>();
typeOf(selected.column(1)).is<Column<number>>();
typeOf(TupleEnumerable.from('ab', (letter) => [letter], { width: 1 }).toArrays()).is<[string[]]>();
typeOf(AsyncTupleEnumerable.from(asyncRows, ([n]) => [n > 0], { readAhead: true })).is<
  AsyncTupleEnumerable<[boolean]>
>();

const keyed = TupleEnumerable.from(people, ['name', 'age', 'email'], { replay: 5 });
export const lazy = unzipLazy(people, ['name', 'age', 'email']);
export const eager = unzip(people, ['name', 'age', 'email']);
typeOf(keyed.columns()).is<typeof lazy>();
typeOf(keyed.toArrays()).is<typeof eager>();
typeOf(keyed.columns().age).is<Column<number>>();
typeOf(keyed.toArrays().name).is<string[]>();
typeOf(keyed.column(2)).is<Column<string | undefined>>();
typeOf(keyed.pulled).is<number>();
export const plain: TupleEnumerable<[string, number, string | undefined], 'throw', 3> = keyed;

const keyedAsync = AsyncTupleEnumerable.from(people, ['age']);
export const lazyAsync = unzipLazyAsync(people, ['age']);
export const eagerAsync = unzipAsync(people, ['age']);
typeOf(keyedAsync.columns()).is<typeof lazyAsync>();
typeOf(keyedAsync.toArrays()).is<typeof eagerAsync>();

declare const someKeys: (keyof Person)[];
export const some = unzipLazy(people, someKeys);
typeOf(TupleEnumerable.from(people, someKeys).columns()).is<typeof some>();

// @ts-expect-error a column is taken by its position
keyed.column('age');
// @ts-expect-error no such key
TupleEnumerable.from(people, ['height']);
// @ts-expect-error the key list has no such name
void keyed.columns().city;
// @ts-expect-error a sync split cannot read ahead
TupleEnumerable.from(rows, { readAhead: true });
// @ts-expect-error the constructor takes no select
new TupleEnumerable(people, ['name']);

export class Pairs<A, B> extends TupleEnumerable<[A, B], 'throw', 2> {
  constructor(pairs: Iterable<[A, B]>) {
    super(pairs, { width: 2 });
  }
}
typeOf(new Pairs(rows).toArrays()).is<[number[], string[]]>();

export const same = <R extends readonly unknown[]>(s: R[]): TupleEnumerable<R> =>
  TupleEnumerable.from(s);
export const ids = <T extends { id: number }>(s: T[]): Column<T['id']> =>
  TupleEnumerable.from(s, ['id']).columns().id;

// Their result types are inferred, so the declarations have to name them.
export const inferred = {
  keyed,
  keyedAsync,
  selected: <T, R extends readonly unknown[]>(s: T[], f: (t: T) => R) => TupleEnumerable.from(s, f),
  generic: <T, const K extends readonly (keyof T)[]>(s: T[], keys: K) =>
    [TupleEnumerable.from(s, keys), AsyncTupleEnumerable.from(s, keys)] as const,
};
