import { type Keyed, unzipKeyed, unzipKeyedAsync } from 'tuple-enumerable';
import { people, typeOf } from './expect.js';

interface Car {
  Name: string;
  Horsepower: number | null;
  Weight: number;
  Serial: bigint;
}
declare const cars: Car[];
declare const asyncCars: AsyncGenerator<Car>;
declare const symbol: unique symbol;

// What a constructor makes has a type argument on some compilers, and none on others.
export const [floats, bytes, bigs] = [new Float32Array(0), new Uint8Array(0), new BigInt64Array(0)];
type Floats = typeof floats;

typeOf(unzipKeyed(cars, ['Name', 'Horsepower', 'Name'])).is<{
  Name: string[];
  Horsepower: (number | null)[];
}>();
typeOf(unzipKeyed(people, ['email'])).is<{ email: (string | undefined)[] }>();
typeOf(unzipKeyed([[1, 'a'] as const], { n: 0, text: 1 })).is<{ n: 1[]; text: 'a'[] }>();
typeOf(
  unzipKeyed(
    cars,
    { name: 'Name', power: (car) => car.Horsepower ?? NaN, rank: (_, index) => index },
    { into: { power: Float32Array }, sizeHint: 9 },
  ),
).is<{ name: string[]; power: Floats; rank: number[] }>();
typeOf(
  unzipKeyed(cars, ['Name', 'Weight', 'Serial'], {
    into: { Name: Array, Weight: Uint8Array, Serial: BigInt64Array },
  }),
).is<{ Name: string[]; Weight: typeof bytes; Serial: typeof bigs }>();
typeOf(unzipKeyed(cars, { later: async (car) => car.Name }).later).is<Promise<string>[]>();
typeOf(
  unzipKeyedAsync(asyncCars, { weight: (car) => car.Weight }, { into: { weight: Float32Array } }),
).is<Promise<{ weight: Floats }>>();

// No name is reserved, and every function gets the types of its parameters.
typeOf(
  unzipKeyed(cars, {
    length: (car) => car.Weight,
    map: (car) => car.Name,
    then: 'Name',
    constructor: (car) => car.Name,
    0: (car) => car.Name,
    [symbol]: (car) => car.Name,
  }),
).is<{
  length: number[];
  map: string[];
  then: string[];
  constructor: string[];
  0: string[];
  [symbol]: string[];
}>();
typeOf(
  unzipKeyed(cars, { length: 'Weight' }, { into: { length: Float32Array } }).length,
).is<Floats>();
typeOf(unzipKeyed([[1, 2]], [0], { into: { '0': Float32Array } })[0]).is<Floats>();
typeOf(unzipKeyed([{ 0: 1 }], ['0' as never as 0], { into: { 0: Float32Array } })[0]).is<Floats>();
typeOf(unzipKeyed(cars, { '0': 'Weight' }, { into: { 0: Float32Array } })[0]).is<Floats>();

// Cells of type any, and names that are known only when the program runs.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
declare const parsed: any;
typeOf(
  unzipKeyed(parsed as (typeof parsed)[], ['x'], { into: { x: Float32Array } }).x,
).is<Floats>();
typeOf(unzipKeyed(cars, { x: () => parsed }, { into: { x: BigInt64Array } }).x).is<typeof bigs>();
typeOf(unzipKeyed(parsed, ['x'], { into: { x: Float32Array } }).x).is<Floats>();
export const fromAny = unzipKeyed(parsed, { x: (item) => item.x }, { into: { x: Float32Array } });
declare const records: Record<string, string>[];
typeOf(unzipKeyed(records, Object.keys(records))).is<{ [name: string]: string[] }>();

// Fields and options that are made beforehand, and an into that is there only sometimes.
const fields = { name: 'Name', weight: (car: Car) => car.Weight } as const;
const options = { into: { weight: Float32Array } };
typeOf(unzipKeyed(cars, fields, options)).is<{ name: string[]; weight: Floats }>();
typeOf(unzipKeyed(cars, fields, { into: undefined }).weight).is<number[]>();
declare const maybe: { weight?: Float32ArrayConstructor };
typeOf(unzipKeyed(cars, fields, { into: maybe }).weight).is<number[] | Floats>();

// @ts-expect-error a misspelt key
unzipKeyed(cars, ['Nmae']);
// @ts-expect-error a misspelt key
unzipKeyed(cars, { name: 'Nmae' });
// @ts-expect-error a misspelt key beside a function
unzipKeyed(cars, { name: 'Nmae', weight: (car) => car.Weight });
// @ts-expect-error a key is no list
unzipKeyed(records, 'name');
// @ts-expect-error a list holds only keys
unzipKeyed(cars, [(car: Car) => car.Name]);
// @ts-expect-error a misspelt name
unzipKeyed(cars, ['Weight'], { into: { Wieght: Float32Array } });
// @ts-expect-error a misspelt name beside a right one
unzipKeyed(cars, { a: (car) => car.Weight }, { into: { a: Float32Array, b: Float32Array } });
// @ts-expect-error into goes by name, and not by key
unzipKeyed(cars, { weight: 'Weight' }, { into: { Weight: Float32Array } });
// @ts-expect-error into is no list
unzipKeyed(cars, ['Weight'], { into: [Float32Array] });
// @ts-expect-error no such constructor
unzipKeyed(cars, ['Weight'], { into: { Weight: Set } });
// @ts-expect-error null would become 0
unzipKeyed(cars, ['Horsepower'], { into: { Horsepower: Float64Array } });
// @ts-expect-error also from a function
unzipKeyed(cars, { power: (car) => car.Horsepower }, { into: { power: Float64Array } });
// @ts-expect-error also on the twin
unzipKeyedAsync(asyncCars, { power: (car) => car.Horsepower }, { into: { power: Float64Array } });
// @ts-expect-error strings are no numbers
unzipKeyed(cars, ['Name'], { into: { Name: Float64Array } });
// @ts-expect-error nor are unknown cells
unzipKeyed(cars, { x: (): unknown => 1 }, { into: { x: Float64Array } });
// @ts-expect-error nor are big integers
unzipKeyed(cars, ['Serial'], { into: { Serial: Float64Array } });
// @ts-expect-error numbers are no big integers
unzipKeyed(cars, ['Weight'], { into: { Weight: BigUint64Array } });
// @ts-expect-error only the twin takes a signal
unzipKeyed(cars, ['Name'], { signal: undefined });
// @ts-expect-error an async source
unzipKeyed(asyncCars, ['Name']);
// @ts-expect-error the type that the result is assigned to does not stand in for into
export const notTyped: { Weight: Floats } = unzipKeyed(cars, ['Weight']);

// Generic code that a library exports.
export const pluck = <T, K extends keyof T>(items: T[], key: K): T[K][] =>
  unzipKeyed(items, [key])[key];
export const renamed = <T, K extends keyof T>(items: T[], key: K): T[K][] =>
  unzipKeyed(items, { cells: key }).cells;
export const pick = <T, K extends keyof T>(items: T[], keys: K[]): { [P in K]: T[P][] } =>
  unzipKeyed(items, keys);
export const ids = <T extends { id: number }>(items: T[]): T['id'][] =>
  unzipKeyed(items, ['id']).id;
export const mapped = <T, U>(items: T[], fn: (item: T) => U): { item: T[]; result: U[] } =>
  unzipKeyed(items, { item: (item) => item, result: fn });
export const xs = <T extends { x: number }>(items: T[]): Floats =>
  unzipKeyed(items, ['x'], { into: { x: Float32Array } }).x;
export const plotted = <T extends { x: number }>(items: T[], y: (item: T) => number) =>
  unzipKeyed(
    items,
    { x: 'x', y, z: (item) => item.x },
    { into: { x: Float32Array, y: Float32Array, z: Float32Array } },
  );
export const unsafe = <T extends { x: number | null }>(items: T[]) =>
  // @ts-expect-error null would become 0 here too
  unzipKeyed(items, ['x'], { into: { x: Float32Array } });
export const inferred = {
  list: <T, const K extends readonly (keyof T)[]>(items: T[], keys: K) => unzipKeyed(items, keys),
  key: <T, K extends keyof T>(items: T[], key: K) => unzipKeyed(items, { key }),
  keys: <T, K extends keyof T>(items: T[], keys: K[]) => unzipKeyedAsync(items, keys),
  known: <T extends { id: number }>(items: T[]) => unzipKeyed(items, ['id']),
  object: <T, const F extends Record<string, keyof T>>(items: T[], fields: F) =>
    unzipKeyed(items, fields),
};
typeOf(plotted([{ x: 1 }], () => 2)).is<{ x: Floats; y: Floats; z: Floats }>();
typeOf(inferred.list(cars, ['Name'])).is<{ Name: string[] }>();
typeOf(inferred.object(cars, { name: 'Name' })).is<Keyed<Car, { name: 'Name' }>>();

// The result for generic fields can be used through their constraint, or be named.
export function usesList<T extends { id: number }, K extends readonly 'id'[]>(items: T[], keys: K) {
  const columns: Keyed<T, K> = unzipKeyed(items, keys);
  return columns.id.length;
}
export function usesObject<F extends Record<string, 'Name'>>(fields: F): Record<string, string[]> {
  const columns: Keyed<Car, F> = unzipKeyed(cars, fields);
  return columns;
}
export const explicit = Object.values(unzipKeyed<Car>(cars, { weight: (car) => car.Weight }));
typeOf(unzipKeyed<Car, ['Name']>(cars, ['Name'])).is<{ Name: string[] }>();
