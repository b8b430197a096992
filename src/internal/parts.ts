// `teeing` and `fanOut` take their parts as a list or by name, and give the results in that shape.
// `unzipKeyed` takes and gives its fields by name.

import { badArgument } from './arguments.js';
import { isRecord } from './values.js';

/** The indexes or keys of the argument `name`. */
export function keysOf(name: string, parts: unknown): PropertyKey[] {
  if (Array.isArray(parts)) return [...parts.keys()];
  // An iterable of the user's own is meant as a list, and its items are not its properties.
  if (!isRecord(parts) || Symbol.iterator in parts) {
    throw badArgument(name, `an array or a plain object of ${name}`, parts);
  }
  return ownKeysOf(parts);
}

/** The keys of an object's own enumerable properties, symbols included. */
export function ownKeysOf(object: object): PropertyKey[] {
  return Reflect.ownKeys(object).filter((key) => ({}).propertyIsEnumerable.call(object, key));
}

/** `fromEntries` defines its properties, so a key such as `__proto__` stays plain data. */
export function byKey(keys: readonly PropertyKey[], results: readonly unknown[]): object {
  return Object.fromEntries(keys.map((key, i) => [key, results[i]]));
}
