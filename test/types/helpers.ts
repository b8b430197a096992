import { type AsyncCursor, type Cursor, fanOut, memoize, memoizeAsync } from 'tuple-enumerable';
import { asyncRows, typeOf } from './expect.js';

const isText = (item: unknown): item is string => typeof item === 'string';

const column = memoize<number | string>([1, 'a']);
let cursor = memoize([1]).values();
cursor = cursor.flatMap((n) => new Set([n]));
typeOf(cursor.reduce((a, b) => a + b)).is<number>();
typeOf(column.reduce((text, cell, i) => `${text}${cell}${i}`, '')).is<string | number>();
typeOf(cursor.reduce((list: string[], n) => [...list, `${n}`], [])).is<string[]>();
typeOf(column.flatMap((cell) => [String(cell)]).toArray()).is<string[]>();
typeOf(column.find(isText)).is<string | undefined>();
typeOf([column.some(isText), column.every(isText)]).is<boolean[]>();
typeOf(column.from(1).toArray()).is<(number | string)[]>();
typeOf(column.peek(1)).is<(number | string)[]>();
// @ts-expect-error a number is no source
column.flatMap(() => 1);

const asyncColumn = memoizeAsync<number | string>([1, 'a'], { replay: 5 });
typeOf(asyncColumn.flatMap(() => asyncRows).toArray()).is<Promise<[number, string][]>>();
typeOf(asyncColumn.flatMap(async (cell) => [`${cell}`]).toArray()).is<Promise<string[]>>();
typeOf(asyncColumn.map(String).reduce(async (n, text) => n + text.length, 0)).is<Promise<number>>();
typeOf(asyncColumn.find(isText)).is<Promise<string | undefined>>();
typeOf(asyncColumn.forEach(async () => 1)).is<Promise<void>>();
typeOf(asyncColumn.peek(2)).is<Promise<(number | string)[]>>();

export async function fanOuts() {
  const tuple = await fanOut(asyncRows, [
    (items) => items.map(([n]) => n).toArray(),
    (_, signal) => signal.aborted,
  ]);
  typeOf(tuple).is<[number[], boolean]>();
  const named = await fanOut('abc', { all: (items) => items.toArray(), none: async () => {} });
  typeOf(named).is<{ all: string[]; none: void }>();
  const many = [1, 2].map((n) => (items: AsyncIterable<string>) => [n, items].length);
  typeOf(await fanOut('abc', many, { whenFull: 'evict' })).is<number[]>();
  // @ts-expect-error the items are strings
  await fanOut('abc', [(items: AsyncIterable<number>) => items]);
  // @ts-expect-error its columns are always read once
  await fanOut('abc', [], { replay: true });
}

// A type guard narrows the items of takeWhile.
const either = [1, 'a'];
typeOf(memoize(either).takeWhile(isText)).is<Cursor<string>>();
typeOf(memoize(either).takeWhile((_, index) => index < 1)).is<Cursor<number | string>>();
typeOf(memoizeAsync(either).take(2).takeWhile(isText)).is<AsyncCursor<string>>();
typeOf(memoizeAsync(either).takeWhile(async () => true)).is<AsyncCursor<number | string>>();
