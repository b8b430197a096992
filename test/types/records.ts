// Checked cells, found keys, a Set of keys, and an into that is known only at run time.
import { CellError, type Keyed, unzip, unzipKeyed, unzipKeyedAsync } from 'tuple-enumerable';
import { people, typeOf } from './expect.js';

interface Car {
  Name: string;
  Horsepower: number | null;
  Weight: number;
  Built: Date;
}
declare const cars: Car[];
declare const asyncCars: AsyncGenerator<Car>;
declare const csvRows: Record<string, string>[];
declare const cells: { x: number | bigint | boolean | string | null | undefined; y: unknown }[];
const parsed = JSON.parse('[]');
type Any = typeof parsed;

export const [floats, bigs] = [new Float32Array(0), new BigInt64Array(0)];
type Floats = typeof floats;
const convert = 'checked';

// convert: 'checked'
typeOf(
  unzipKeyed(cars, ['Horsepower', 'Name'], { into: { Horsepower: Float32Array }, convert }),
).is<{
  Horsepower: Floats;
  Name: string[];
}>();
typeOf(
  unzipKeyed(cells, ['x', 'y'], {
    into: { x: BigInt64Array, y: Float32Array },
    convert: 'checked',
  }),
).is<{ x: typeof bigs; y: Floats }>();
typeOf(
  unzipKeyedAsync(
    asyncCars,
    { p: (car) => car.Horsepower },
    { into: { p: Float32Array }, convert: 'checked' },
  ),
).is<Promise<{ p: Floats }>>();
typeOf(unzip([['1']], { into: [Float32Array], convert })).is<[Floats]>();
declare const either: 'checked' | 'unchecked';
unzipKeyed(cars, ['Weight'], { into: Float32Array, convert: either });
// @ts-expect-error it may be unchecked
unzipKeyed(cars, ['Horsepower'], { into: Float32Array, convert: either });
// @ts-expect-error it is unchecked
unzipKeyed(cars, ['Horsepower'], { into: Float32Array, convert: 'unchecked' });
// @ts-expect-error a date stands for no number
unzipKeyed(cars, ['Built'], { into: { Built: Float32Array }, convert });
// @ts-expect-error nor from a function
unzipKeyed(cars, { built: (car) => car.Built }, { into: Float32Array, convert });
// @ts-expect-error no such conversion
unzipKeyed(cars, ['Weight'], { into: Float32Array, convert: true });
// @ts-expect-error no such conversion
unzip([[1]], { into: [Float32Array], convert: 'strict' });
declare const error: CellError;
typeOf([error.code, error.row, error.column, error.value] as const).is<
  readonly ['ERR_CELL', number, PropertyKey, unknown]
>();

// A union is accepted if some member can be converted, as in the rows of node:sqlite.
declare const sqlRows: Iterable<Record<string, null | number | bigint | string | Uint8Array>>;
typeOf(unzipKeyed(sqlRows, ['price'], { into: Float32Array, convert })).is<{ price: Floats }>();
typeOf(
  unzipKeyed(sqlRows, ['price'], { into: { price: Float32Array }, convert }).price,
).is<Floats>();
typeOf(
  unzipKeyed(sqlRows, { p: (row) => row['price'] }, { into: Float32Array, convert }).p,
).is<Floats>();
typeOf(unzipKeyed(sqlRows, undefined, { into: Float32Array, convert })).is<
  Record<string, Floats>
>();
// @ts-expect-error it is unchecked
unzipKeyed(sqlRows, ['price'], { into: Float32Array });
declare const sales: { price: number | Uint8Array; sold: Date | null }[];
// @ts-expect-error only null would pass
unzipKeyed(sales, ['sold'], { into: Float32Array, convert });
// @ts-expect-error also by name
unzipKeyed(sales, ['price', 'sold'], { into: { sold: Float32Array }, convert });
// @ts-expect-error the prices do not excuse the dates
unzipKeyed(sales, ['price', 'sold'], { into: Float32Array, convert });
// @ts-expect-error nor with found keys
unzipKeyed(sales, undefined, { into: Float32Array, convert });

// missing and limit
const gaps = ['', 'NA', null, undefined] as const;
typeOf(unzip([['1']], { into: [Float32Array], convert, missing: gaps, limit: 1 })).is<[Floats]>();
typeOf(unzipKeyed(csvRows, ['a'], { into: Float32Array, convert, missing: gaps, limit: 1 })).is<{
  a: Floats;
}>();
// @ts-expect-error a number cannot be listed
unzipKeyed(csvRows, ['a'], { into: Float32Array, convert, missing: [-999] });

// One constructor for every column
typeOf(unzipKeyed(cars, ['Weight'], { into: Float32Array })).is<{ Weight: Floats }>();
typeOf(unzipKeyed(cars, ['Name'], { into: Array })).is<{ Name: string[] }>();
typeOf(
  unzipKeyed(cars, { name: 'Weight', length: (car) => car.Name.length }, { into: Float32Array }),
).is<{ name: Floats; length: Floats }>();
typeOf(unzipKeyed(csvRows, undefined, { into: Float32Array, convert })).is<
  Record<string, Floats>
>();
// @ts-expect-error one of the columns is text
unzipKeyed(cars, ['Weight', 'Name'], { into: Float32Array });
// @ts-expect-error also from a function
unzipKeyed(cars, { a: 'Weight', b: (car) => car.Name }, { into: Float32Array });
// @ts-expect-error no such constructor
unzipKeyed(cars, ['Weight'], { into: Set });

// A Set of keys
typeOf(unzipKeyed(cars, new Set(['Name', 'Weight'] as const))).is<{
  Name: string[];
  Weight: number[];
}>();
typeOf(unzipKeyed(cars, new Set(['Weight']), { into: { Weight: Float32Array } })).is<{
  Weight: Floats;
}>();
declare const names: ReadonlySet<string>;
typeOf(unzipKeyed(csvRows, names)).is<{ [name: string]: string[] }>();
typeOf(unzipKeyed(cars, { size: (car) => car.Weight, has: (car) => car.Name })).is<{
  size: number[];
  has: string[];
}>();
// @ts-expect-error a misspelt key
unzipKeyed(cars, new Set(['Nmae']));
// @ts-expect-error a Map is no Set
unzipKeyed(csvRows, new Map([['a', 'b']]));

// Found keys
typeOf(unzipKeyed(people)).is<{
  name?: string[];
  age?: number[];
  city?: string[];
  email?: (string | undefined)[];
}>();
typeOf(unzipKeyedAsync(asyncCars)).is<Promise<Keyed<Car, undefined>>>();
typeOf(unzipKeyed<Car>(parsed).Name).is<string[] | undefined>();
typeOf(unzipKeyed([{ a: 1 }, { b: 'x', a: 3 }])).is<{ a?: number[]; b?: (string | undefined)[] }>();
declare const shapes: ({ radius: number } | { side: number })[];
typeOf(unzipKeyed(shapes).side).is<(number | undefined)[] | undefined>();
typeOf(unzipKeyed(parsed)).is<Record<string, Any[]>>();
typeOf(unzipKeyed(parsed as Any[], undefined, { sizeHint: 1 })).is<Record<string, Any[]>>();
typeOf(unzipKeyed(parsed as unknown[])).is<Record<string, unknown[]>>();
typeOf(unzipKeyed(parsed as object[])).is<Record<string, unknown[]>>();
typeOf(unzipKeyed(csvRows)).is<Record<string, (string | undefined)[]>>();

const priced = unzipKeyed(csvRows, undefined, { into: { price: Float32Array }, convert });
typeOf(priced.price).is<Floats>();
typeOf(priced.other!).is<(string | undefined)[]>();
typeOf(unzipKeyed(parsed, undefined, { into: { x: Float32Array } }).x).is<Floats>();
const powered = unzipKeyed(cars, undefined, { into: { Horsepower: Float32Array }, convert });
typeOf(powered.Horsepower).is<Floats>();
typeOf(powered.Name).is<string[] | undefined>();
// @ts-expect-error null would become 0
unzipKeyed(cars, undefined, { into: { Horsepower: Float32Array } });
// @ts-expect-error so would a blank cell
unzipKeyed(csvRows, undefined, { into: { price: Float32Array } });
// @ts-expect-error a misspelt name
unzipKeyed(cars, undefined, { into: { Wieght: Float32Array } });
// @ts-expect-error the options come third
unzipKeyed(cars, { into: { Weight: Float32Array } });

// An into that is built at run time
declare const into: Record<string, Float32ArrayConstructor | ArrayConstructor>;
typeOf(unzipKeyed(csvRows, ['a'], { into }).a).is<string[] | Floats>();
typeOf(unzipKeyed(csvRows, [...names], { into, convert })).is<{
  [name: string]: string[] | Floats;
}>();
typeOf(unzipKeyed(cars, ['Name', 'Weight'], { into })).is<{
  Name: string[] | Floats;
  Weight: number[] | Floats;
}>();
typeOf(unzipKeyed(csvRows, undefined, { into })).is<
  Record<string, (string | undefined)[] | Floats>
>();
const built = Object.fromEntries([...names].map((name) => [name, name ? Float32Array : Array]));
typeOf(unzipKeyed(csvRows, names, { into: built }).a!).is<string[] | Floats>();
// @ts-expect-error every column is typed, and text is not checked
unzipKeyed(csvRows, [...names], { into: into as Record<string, Float32ArrayConstructor> });

// Generic code that a library exports
export const numbers = <T extends { x: number | null }>(items: T[]): Floats =>
  unzipKeyed(items, ['x'], { into: { x: Float32Array }, convert }).x;
export const column = <T extends Record<K, string | null>, K extends string>(
  items: T[],
  key: K,
): Floats => unzipKeyed(items, [key], { into: Float32Array, convert })[key];
export const anyColumn = <T, K extends keyof T>(items: T[], key: K): Floats =>
  unzipKeyed(items, [key], { into: Float32Array, convert })[key];
export const fromSet = <T, K extends keyof T>(items: T[], keys: Set<K>): { [P in K]: T[P][] } =>
  unzipKeyed(items, keys);
export const byName = <V>(items: Record<string, V>[]): Record<string, (V | undefined)[]> =>
  unzipKeyed(items);
export const dates = <T extends { x: Date }>(items: T[]) =>
  // @ts-expect-error a date stands for no number here either
  unzipKeyed(items, ['x'], { into: { x: Float32Array }, convert });
export const inferred = {
  found: <T>(items: T[]) => unzipKeyed(items),
  foundAsync: <T extends object>(items: AsyncIterable<T>) => unzipKeyedAsync(items),
  typed: <T extends { x: string }>(items: T[]) =>
    unzipKeyed(items, undefined, { into: { x: Float32Array }, convert }),
  allTyped: <T extends Record<string, string>>(items: T[]) =>
    unzipKeyed(items, undefined, { into: Float32Array, convert }),
  chosen: <T>(items: T[], keys: (keyof T)[]) => unzipKeyed(items, keys, { into }),
  set: <T, K extends keyof T>(items: T[], keys: ReadonlySet<K>) => unzipKeyed(items, keys),
};
typeOf(inferred.found(cars).Name).is<string[] | undefined>();
typeOf(inferred.typed([{ x: '1' }]).x).is<Floats>();
export const total = <T extends { x: string }>(items: T[]): number =>
  unzipKeyed(items, undefined, { into: { x: Float32Array }, convert }).x.reduce((a, b) => a + b);
