// Calls of unzipKeyed that must also compile without strictNullChecks, or with loosely typed arguments.
import { unzipKeyed, unzipKeyedAsync } from 'tuple-enumerable';
import { people, typeOf } from './expect.js';

typeOf(unzipKeyed(people, { years: 'age', initial: (person) => person.name[0]! })).is<{
  years: number[];
  initial: string[];
}>();
typeOf(unzipKeyed(people, ['age'])).is<{ age: number[] }>();

export const fromConfig = unzipKeyed(people, JSON.parse('[]')).anyName;

declare const Numbers: new (length: number) => ArrayLike<number>;
typeOf(unzipKeyed(people, ['age'], { into: { age: Numbers } }).age[0]!).is<number>();

typeOf(unzipKeyed(people, new Set(['age']))).is<{ age: number[] }>();
typeOf(unzipKeyed(people).age!).is<number[]>();
export const ages = unzipKeyed(people, undefined, { into: Float32Array, convert: 'checked' }).age;

// Fields whose names are known only at run time.
export const parsed = JSON.parse('[]');
type Any = typeof parsed;
declare const anyFields: Record<string, Any>;
declare const numberedFields: Record<number, 'age'>;
declare const optionalFields: Record<string, Any> | undefined;
const parsedFields = Object.fromEntries(parsed as [string, Any][]);
export const lengths: (number | undefined)[] = [
  unzipKeyed(people, anyFields).years?.length,
  unzipKeyed(people, parsedFields).years?.length,
  unzipKeyed(people, optionalFields).age?.length,
];
export const awaited = unzipKeyedAsync(people, anyFields).then(({ years }) => years?.length);
typeOf(unzipKeyed(people, numberedFields)).is<{ [name: number]: number[] }>();
typeOf(unzipKeyed(people, {})).is<Record<never, never>>();
