import {
  averaging,
  collect,
  collectAsync,
  collectingAndThen,
  type Collector,
  counting,
  filtering,
  flatMapping,
  groupingBy,
  joining,
  mapping,
  maxAll,
  maxBy,
  minAll,
  minBy,
  partitioningBy,
  reducing,
  summing,
  teeing,
  toArray,
  toMap,
  toSet,
} from 'tuple-enumerable/collect';
import { asyncRows, people, type Person, typeOf } from './expect.js';

const named = collect(people, teeing({ n: counting(), byCity: groupingBy((p) => p.city) }));
typeOf(named).is<{ n: number; byCity: Map<string, Person[]> }>();
const listed = collect(people, teeing([toArray(), summing((p) => p.age), maxBy((p) => p.age)]));
typeOf(listed).is<[Person[], number, Person | undefined]>();
const nested = collect(
  people,
  teeing({ a: teeing([counting(), teeing({ b: averaging((p) => p.age) })]) }),
);
typeOf(nested).is<{ a: [number, { b: number }] }>();
const finished = collect(
  people,
  teeing([summing((p) => p.age), counting()], (sum, n) => sum > n),
);
typeOf(finished).is<boolean>();
const finishedByName = collect(
  people,
  teeing({ all: toArray(), n: counting() }, ({ all, n }) => all[n]),
);
typeOf(finishedByName).is<Person | undefined>();
const grouped = collect(
  people,
  groupingBy((p) => p.city, teeing({ n: counting(), names: mapping((p) => p.name, toSet()) })),
);
typeOf(grouped).is<Map<string, { n: number; names: Set<string> }>>();
const deep = collect(
  people,
  teeing({
    a: groupingBy(
      (p) => p.city,
      minAll(
        (p) => p.age,
        mapping((p) => p.name, joining()),
      ),
    ),
  }),
);
typeOf(deep).is<{ a: Map<string, string> }>();
const narrowed = collect(
  people,
  mapping(
    (p) => p.email,
    filtering((email) => email !== undefined, toArray()),
  ),
);
typeOf(narrowed).is<string[]>();
const filteredOnly = collect(
  people,
  filtering(
    (p) => p.age > 1,
    mapping((p) => p.age, summing()),
  ),
);
typeOf(filteredOnly).is<number>();
const letters = collect(
  people,
  flatMapping((p) => p.name, toSet()),
);
typeOf(letters).is<Set<string>>();
const map = collect(
  people,
  toMap(
    (p) => p.name,
    (p) => p.age,
    { merge: (a, b, key) => (key ? a : b) },
  ),
);
typeOf(map).is<Map<string, number>>();
const sides = collect(
  people,
  partitioningBy((p) => p.age > 17),
);
typeOf(sides).is<[Person[], Person[]]>();
const oldest = collect(
  people,
  maxAll((p) => p.age),
);
typeOf(oldest).is<Person[]>();
const reduced = collect(
  people,
  teeing([
    reducing(0, (n, p) => n + p.age),
    collectingAndThen(toArray(), (all) => all[0]),
    minAll((p) => p.age),
  ]),
);
typeOf(reduced).is<[number, Person | undefined, Person[]]>();
const later = collectAsync(asyncRows, teeing({ sum: summing(([n]) => n) }));
typeOf(later).is<Promise<{ sum: number }>>();

// Away from a source, one annotation gives the item type.
const apart = teeing({ n: counting(), ages: summing((p: Person) => p.age) });
const appliedApart = collect(people, apart);
typeOf(appliedApart).is<{ n: number; ages: number }>();
const declared: Collector<Person, unknown[], { all: Person[]; ages: number }> = teeing({
  all: toArray(),
  ages: summing((p) => p.age),
});
collect(people, declared);

// @ts-expect-error the collector needs people
collect([1], apart);
// @ts-expect-error strings cannot be summed
collect(['a'], summing());
// @ts-expect-error strings cannot be summed inside teeing either
collect(['a'], teeing([summing(), counting()]));
// @ts-expect-error no such field
collect(people, teeing({ byTown: groupingBy((p) => p.town) }));
// @ts-expect-error a factory is no collector
collect(people, teeing([counting]));
// @ts-expect-error with no source and no annotation, the item is unknown
groupingBy((p) => p.city);

const mixed = collect(
  people,
  teeing({
    adults: filtering((p) => p.age > 17, toArray()),
    ages: toMap(
      (p) => p.name,
      (p) => p.age,
    ),
    sides: partitioningBy((p) => p.age > 17, counting()),
    mean: teeing([summing((p) => p.age), counting()], (sum, n) => sum / n),
    byLength: mapping(
      (p) => p.name,
      groupingBy((name) => name.length),
    ),
  }),
);
typeOf(mixed).is<{
  adults: Person[];
  ages: Map<string, number>;
  sides: [number, number];
  mean: number;
  byLength: Map<number, string[]>;
}>();
const custom = collect(people, {
  create: () => 0,
  add: (sum, p) => sum + p.age,
  finish: (sum) => `${sum}`,
});
typeOf(custom).is<string>();
const generic = collect(
  [1, 2],
  teeing({ sum: summing(), mean: averaging(), text: joining(), set: toSet() }),
);
typeOf(generic).is<{ sum: number; mean: number; text: string; set: Set<number> }>();

// A library can export these with declarations on.
export const exported = [
  apart,
  summing(),
  maxBy((p: Person) => p.age),
  toMap(String, Number),
] as const;
export const result = collect(
  people,
  teeing({ n: counting(), both: teeing([counting(), toSet()]) }),
);
const truthy = (n: number | null) => Boolean(n);
// @ts-expect-error only a type guard lets null be left out
collect([1, null], filtering(truthy, summing()));

typeOf(collect([2, 1], minBy())).is<number | undefined>();
typeOf(collect(['a', null], teeing([minBy(), maxBy()]))).is<
  [string | null | undefined, string | null | undefined]
>();
typeOf(
  collect(
    people,
    maxBy((p) => [p.age, p.email]),
  ),
).is<Person | undefined>();
typeOf(collectAsync([1], maxBy(), { signal: undefined })).is<Promise<number | undefined>>();
// @ts-expect-error a person is no key
collect(people, minBy());
