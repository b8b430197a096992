import {
  type AsyncColumn,
  AsyncTupleEnumerable,
  type Column,
  memoize,
  memoizeAsync,
  type Named,
  partition,
  partitionAsync,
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
} from 'tuple-enumerable';
import { asyncRows, people, type Person, rows, typeOf } from './expect.js';

const [ints, chars] = unzipLazy(rows);
typeOf(ints).is<Column<number>>();
typeOf(chars.take(1).toArray()).is<string[]>();
typeOf(chars.at(0)).is<string | undefined>();
typeOf([...ints]).is<number[]>();
typeOf(unzipLazy([[1, 'a']])[1]).is<Column<string>>();
typeOf(unzipLazy(new Map([['a', 1]]))[0]).is<Column<string>>();
typeOf(unzipLazy(people, (p) => [p.name, p.age])[1]).is<Column<number>>();
typeOf(unzipLazy(people, (p, i) => [p, i], { replay: false })[0]).is<Column<Person>>();
typeOf(unzipLazy(people, ['name', 'email'])[1]).is<Column<string | undefined>>();
typeOf(unzipLazy(people, ['name', 'age']).length).is<2>();
typeOf(unzipLazy(rows, { ragged: 'pad' })[0]).is<Column<number | undefined>>();
typeOf(unzipLazy(rows, { ragged: 'pad', width: 1 }).length).is<1>();
typeOf(unzipLazy(rows, { ragged: 'pad', width: 3 })[2]).is<Column<undefined>>();
typeOf(unzipLazy([] as string[][], { width: 2 })[1]).is<Column<string>>();
typeOf(unzipLazy([] as string[][], { width: 5000 })[1]).is<Column<string> | undefined>();
typeOf(unzipLazy([] as Float64Array[], { width: 1 })[0]).is<Column<number>>();
typeOf(unzipLazy([] as [number, string?][], { ragged: 'pad' })[1]).is<Column<string | undefined>>();
typeOf(unzipLazy([] as (readonly ['a', 1] | readonly ['b', null])[])[1]).is<Column<1 | null>>();
typeOf(unzipLazy([] as ([1] | [2, 'b'])[], { ragged: 'pad' })[1]).is<Column<'b' | undefined>>();
typeOf(unzipLazy([] as [string, ...number[]][])[0]).is<Column<string>>();
typeOf(unzipLazy(rows).dispose()).is<void>();

const table = new TupleEnumerable(rows);
typeOf(table.column(1)).is<Column<string>>();
typeOf(table.column(Number('1'))).is<Column<number | string>>();
typeOf(table.toArrays()).is<[number[], string[]] | []>();
typeOf(new TupleEnumerable(rows, { width: 2 }).toArrays()).is<[number[], string[]]>();

typeOf(tee(people)[1]).is<Column<Person>>();
typeOf(tee(people, 3).length).is<3>();
typeOf(tee(people, Number('3')).length).is<number>();
typeOf(memoize({ next: () => ({ value: 1, done: false }) })).is<Column<number>>();
typeOf(zip(ints, 'abc', people).toArray()).is<[number, string, Person][]>();

typeOf(unzip(rows)).is<[number[], string[]] | []>();
typeOf(unzip(rows, { width: 2 })).is<[number[], string[]]>();
typeOf(unzip(people, ['name', 'age'])).is<Named<[string[], number[]], readonly ['name', 'age']>>();
typeOf(unzip(people, (p) => [p.age], { sizeHint: 1 })).is<[number[]] | []>();
typeOf(unzip(rows, { into: [Float64Array, Array] })).is<
  [ReturnType<typeof Float64Array.of>, string[]]
>();
typeOf(unzip(people, ['age'], { into: [Uint8Array] })[0]).is<ReturnType<typeof Uint8Array.of>>();

typeOf(unzipLazyAsync(asyncRows)[1]).is<AsyncColumn<string>>();
typeOf(unzipLazyAsync(rows, { replay: false })[0].toArray()).is<Promise<number[]>>();
typeOf(unzipLazyAsync(asyncRows, ([n, s]) => [s, n])[0]).is<AsyncColumn<string>>();
typeOf(unzipLazyAsync(people, ['age'])[0]).is<AsyncColumn<number>>();
typeOf(new AsyncTupleEnumerable(asyncRows).column(0).at(0)).is<Promise<number | undefined>>();
typeOf(teeAsync(asyncRows).dispose()).is<Promise<void>>();
typeOf(memoizeAsync([Promise.resolve(1)])).is<AsyncColumn<number>>();
typeOf(zipAsync(asyncRows, people).toArray()).is<Promise<[[number, string], Person][]>>();
typeOf(unzipAsync(asyncRows)).is<Promise<[number[], string[]] | []>>();

/** Generic code keeps its types. */
export function firsts<A, B>(source: Iterable<[A, B]>): A[] {
  return unzipLazy(source)[0].toArray();
}

// @ts-expect-error objects are not rows
unzipLazy(people);
// @ts-expect-error strings are not rows
unzipLazy(['ab']);
// @ts-expect-error select must give a row
unzipLazy(people, (p) => p.name);
// @ts-expect-error no such key
unzipLazy(people, ['name', 'height']);
// @ts-expect-error no such column
unzipLazy(rows)[2].toArray();
// @ts-expect-error no such option
unzipLazy(rows, { widht: 2 });
// @ts-expect-error an async source needs the twin
unzipLazy(asyncRows);
// @ts-expect-error waiting is for async columns
tee(people, 2, { whenFull: 'wait' });
// @ts-expect-error the figures are read-only
table.pulled = 0;
// @ts-expect-error an empty source gives no columns
unzip(rows)[0].push(1);
// @ts-expect-error a Map is no column
unzip(rows, { into: [Map, Array] });

// A library can export these with declarations on.
export const exported = [
  unzip(rows),
  unzip(people, ['age']),
  unzipLazy(rows),
  unzipLazy(people, ['age']),
  tee(people),
  table,
  table.toArrays(),
  unzipAsync(rows),
  unzipLazyAsync(rows),
] as const;

// Columns by name.
const named = unzipLazy(people, ['name', 'age']);
typeOf(named.age).is<Column<number>>();
typeOf(unzipLazyAsync(people, ['email']).email).is<AsyncColumn<string | undefined>>();
typeOf(unzip(people, ['name', 'age']).name).is<string[]>();
typeOf(unzip(people, ['age'], { into: [Uint8Array] }).age).is<ReturnType<typeof Uint8Array.of>>();
typeOf(unzipAsync(people, ['age']).then(({ age }) => age)).is<Promise<number[]>>();
export const asTuple: [string[], number[]] = unzip(people, ['name', 'age']);
// @ts-expect-error not in the list
named.city.toArray();

declare const clashing: Record<
  'length' | 'dispose' | 'map' | 'with' | '__proto__' | 'toString' | 0 | '7' | -1 | '07',
  'cell'
>[];
const clashes = unzipLazy(clashing, [
  'length',
  'dispose',
  'map',
  'with',
  '__proto__',
  'toString',
  '7',
  0,
  -1,
  '07',
]);
typeOf(clashes.length).is<10>();
typeOf(clashes.dispose()).is<void>();
typeOf(clashes.toString()).is<string>();
typeOf([clashes[-1], clashes['07']] as const).is<readonly [Column<'cell'>, Column<'cell'>]>();
typeOf(unzip(clashing, ['dispose']).dispose).is<'cell'[]>();
// @ts-expect-error arrays have it at run time, whatever the lib
clashes.with.toArray();
// @ts-expect-error reached by position
clashes.__proto__.toArray();
// @ts-expect-error an index is no name
unzip(clashing, ['7'])['7'].push('cell');
// @ts-expect-error it may be either key
unzipLazy(people, ['name' as 'name' | 'city']).name.toArray();
// @ts-expect-error any key at all is no name
unzipLazy([] as Record<string, number>[], ['a' as string]).a.toArray();
typeOf(unzipLazy([] as Record<string, number>[], ['a']).a).is<Column<number>>();
typeOf(table.width).is<number | undefined>();

// Helpers.
const mixed = memoize([1, 'a', null]);
typeOf(
  named.age
    .filter((n) => n >= 18)
    .map(String)
    .take(5)
    .toArray(),
).is<string[]>();
typeOf(
  mixed
    .filter((cell) => typeof cell === 'string')
    .drop(1)
    .chunks(2)
    .toArray(),
).is<string[][]>();
typeOf(
  mixed
    .values()
    .filter((cell) => cell !== null)
    .map((cell, i) => [cell, i] as const)
    .toArray(),
).is<(readonly [string | number, number])[]>();
typeOf(
  memoizeAsync(people)
    .filter(async (p) => p.age > 1)
    .map(async (p) => p.name)
    .chunks(2)
    .toArray(),
).is<Promise<string[][]>>();
typeOf(
  memoizeAsync([1, null])
    .take(1)
    .filter((n) => n !== null)
    .toArray(),
).is<Promise<number[]>>();

// The options of zip.
typeOf(zip([1], 'a', { mode: 'longest' }).toArray()).is<
  [number | undefined, string | undefined][]
>();
typeOf(zip([1], 'a', { mode: 'strict' }).toArray()).is<[number, string][]>();
typeOf(zip(...[[1], [2]], { mode: 'longest' }).toArray()[0]![0]).is<number | undefined>();
typeOf(zipAsync([1], 'a', { concurrent: true }).toArray()).is<Promise<[number, string][]>>();
typeOf(zipAsync([1], { mode: 'longest' }).toArray()).is<Promise<[number | undefined][]>>();
// @ts-expect-error no such mode
zip([1], { mode: 'widest' });
// @ts-expect-error only zipAsync waits
zip([1], { concurrent: true });

// Routing.
type Text = { type: 'text'; text: string };
type Tool = { type: 'call' | 'result'; id: number };
declare const events: (Text | Tool)[];
const [texts, tools] = partition(events, (e) => e.type === 'text');
typeOf(texts).is<Column<Text>>();
typeOf(tools).is<Column<Tool>>();
typeOf(partitionAsync(events, (e) => e.type === 'text')[1]).is<AsyncColumn<Tool>>();
typeOf(
  partition(people, (p, i) => p.age > i, { replay: false, maxBuffered: 1, whenFull: 'evict' })[1],
).is<Column<Person>>();
typeOf(partition(people, Boolean).length).is<2>();
typeOf(splitBy(events, 'type').get('text')).is<Column<Text>>();
typeOf(splitBy(events, 'type').get('call')).is<Column<Tool>>();
typeOf(splitBy(events, 'type').keys()).is<Column<'text' | 'call' | 'result'>>();
typeOf(splitByAsync(events, 'type', { whenFull: 'wait' }).get('text')).is<AsyncColumn<Text>>();
for (const key of splitBy(events, 'type').keys())
  typeOf(splitBy(events, 'type').get(key)).is<Column<Text | Tool>>();
typeOf(splitBy(people, 'city').get('Oslo')).is<Column<Person>>();
typeOf(splitBy(people, 'email').get(undefined)).is<Column<Person>>();
typeOf(splitBy(rows, 1).get('a')).is<Column<[number, string]>>();
typeOf(splitBy(people, (p) => p.age > 17).get(true)).is<Column<Person>>();
typeOf(splitByAsync(asyncRows, ([n], i) => n + i).keys()).is<AsyncColumn<number>>();
typeOf(splitByAsync(people, 'age').dispose()).is<Promise<void>>();
// @ts-expect-error no event has that type
splitBy(events, 'type').get('image');
// @ts-expect-error no event has that type
splitByAsync(events, 'type').get('image');
// @ts-expect-error not every event has it
splitBy(events, 'text');
// @ts-expect-error the keys are numbers
splitBy(people, (p) => p.age).get('7');
// @ts-expect-error waiting is for async columns
partition(people, Boolean, { whenFull: 'wait' });
