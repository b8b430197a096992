import type { Column } from 'tuple-enumerable';
import { counting, summing, toArray } from 'tuple-enumerable/collect';
import { BiStream } from 'tuple-enumerable/pairs';
import { people, typeOf } from './expect.js';

const ages = BiStream.from(
  people,
  (p) => p.name,
  (p) => p.age,
);
typeOf(ages).is<BiStream<string, number>>();
typeOf(BiStream.from([['a', 1]])).is<BiStream<string, number>>();
typeOf(BiStream.concat(ages, new Map([['a', 1]]))).is<BiStream<string, number>>();
typeOf(BiStream.zip([1], 'a').inverse()).is<BiStream<string, number>>();
typeOf(ages.mapValues((age, name) => age > name.length)).is<BiStream<string, boolean>>();
typeOf(ages.flatMap((name, age) => [[age, name]])).is<BiStream<number, string>>();
typeOf(ages.mapValues((age) => age || null).filterValues((age) => age !== null)).is<
  BiStream<string, number>
>();
typeOf(ages.join([['a', true]])).is<BiStream<string, [number, boolean]>>();
typeOf(ages.toMap({ merge: (a, b) => a + b })).is<Map<string, number>>();
typeOf(ages.groupByKey()).is<Map<string, number[]>>();
typeOf(ages.inverse().groupByKey(counting())).is<Map<number, number>>();
typeOf(ages.collect(toArray())).is<[string, number][]>();
typeOf(ages.unzip()[1]).is<Column<number>>();

// @ts-expect-error people are not entries
BiStream.from(people);
// @ts-expect-error the keys differ in type
ages.join([[1, 1]]);
// @ts-expect-error names cannot be summed
ages.inverse().groupByKey(summing());
