// Ways to use a function's type that an added overload would break, and rows of unusual types.
import {
  memoize,
  memoizeAsync,
  unzip,
  unzipAsync,
  unzipLazy,
  zip,
  zipAsync,
} from 'tuple-enumerable';
import type { BufferLimitError, Column, Source, TupleEnumerable } from 'tuple-enumerable';
import { collect, maxBy, minBy } from 'tuple-enumerable/collect';
import { people, type Person, typeOf } from './expect.js';

export const forward = (...sources: Parameters<typeof zip>) => zip(...sources);
export const forwardAsync = (...sources: Parameters<typeof zipAsync>) => zipAsync(...sources);
export const each = (...sources: Parameters<typeof zip>): Source<unknown>[] => sources;
declare const source: ConstructorParameters<typeof TupleEnumerable<[number]>>[0];
typeOf(memoize(source)).is<Column<[number]>>();
typeOf(
  unzip(
    people.map(({ age }) => [age, 'a']),
    { width: 2 },
  ),
).is<[number[], string[]]>();
zip.apply(null, [[1], ['a']]);
zipAsync.call(null, [1], ['a']);
typeOf((zip<[number, string]>)([1], ['a']).toArray()).is<[number, string][]>();

declare const minArguments: Parameters<typeof minBy<Person>>;
declare const maxArguments: Parameters<typeof maxBy<Person>>;
typeOf(collect(people, minBy(...minArguments))).is<Person | undefined>();
typeOf(collect(people, maxBy(...maxArguments))).is<Person | undefined>();
typeOf(collect([1], minBy<number>())).is<number | undefined>();
// @ts-expect-error a person is no key
minBy<Person>();
export const least = <T extends string | number>(items: T[]): T | undefined =>
  collect(items, minBy<T>());

const [cursor, asyncCursor] = [memoize([1]).values(), memoizeAsync([1]).values()];
cursor.return.call(cursor);
cursor.return.call(cursor, 'why');
void asyncCursor.return.bind(asyncCursor)();

const matches = () => 'a=1'.matchAll(/(\w)=(\d)/g);
const [, key] = unzipLazy(matches());
const [, keys] = unzip(matches());
typeOf(key!).is<Column<string>>();
typeOf(keys!).is<string[]>();
void unzipAsync(matches(), { width: 3 }).then(([, , values]) => typeOf(values).is<string[]>());

class Vector extends Array<number> {}
typeOf(unzip([new Vector()], { width: 1 })).is<[number[]]>();
declare const branded: ([number, string] & { brand: 'pair' })[];
typeOf(unzip(branded, { width: 2 })).is<[number[], string[]]>();
const [, names] = unzipLazy(branded);
typeOf(names).is<Column<string>>();

// The remedies for what named columns changed.
const columns: [string[], number[]] = unzip(people, ['name', 'age']);
typeOf(zip(...columns).toArray()).is<[string, number][]>();
typeOf(Promise.all(columns)).is<Promise<[string[], number[]]>>();

// A stand-in for an error or a column needs neither `oldest` nor `toJSON`.
const full: BufferLimitError = {
  name: 'BufferLimitError',
  code: 'ERR_BUFFER_LIMIT',
  message: '',
  column: 0,
};
typeOf(full.oldest).is<number | undefined>();
declare const standIn: Omit<Column<number>, 'toJSON'>;
export const column: Column<number> = standIn;
