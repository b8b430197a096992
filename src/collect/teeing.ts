import { checkFunction } from '../internal/arguments.js';
import { byKey, keysOf } from '../internal/parts.js';
import { type BuiltIn, builtIn, checkCollector, combining, type Untyped } from './collector.js';

/** Any collector that accepts `T`, whatever its state and result. */
interface Accepting<T> {
  create: () => unknown;
  add: (state: never, item: T) => unknown;
  combine?: unknown;
  finish: (state: never) => unknown;
}

/** The condition makes editors show the results themselves, and not this alias. */
type Results<C> = C extends unknown
  ? {
      -readonly [K in keyof C]: C[K] extends { finish: (state: never) => infer R } ? R : never;
    }
  : never;

/** The `[]` makes TypeScript infer a list as a tuple. */
type Parts<T> = readonly Accepting<T>[] | [] | { readonly [name: PropertyKey]: Accepting<T> };

/**
 * Feeds each item to several collectors, given as a list or by name, and gives all their results.
 * A `finisher` gets a list's results as arguments, or the object.
 *
 * @returns A collector whose result has the shape of `collectors`.
 * @example
 * const mean = teeing([summing(), counting()], (sum, count) => sum / count);
 * const result = collect([1, 2, 6], teeing({ mean, all: toArray() }));
 * console.log(result); // => { mean: 3, all: [ 1, 2, 6 ] }
 */
export function teeing<T, C extends Parts<T>>(
  collectors: C & Parts<T>,
): BuiltIn<T, unknown[], Results<C>>;
export function teeing<T, C extends Parts<T>, R>(
  collectors: C & Parts<T>,
  finisher: (...results: C extends readonly unknown[] ? Results<C> : [results: Results<C>]) => R,
): BuiltIn<T, unknown[], R>;
export function teeing(
  collectors: unknown,
  finisher?: (...results: never) => unknown,
): BuiltIn<unknown, unknown[], unknown> {
  const keys = keysOf('collectors', collectors);
  const parts = keys.map((key) =>
    checkCollector(`collectors[${String(key)}]`, (collectors as Record<PropertyKey, unknown>)[key]),
  );
  if (finisher !== undefined) checkFunction('finisher', finisher);
  const isList = Array.isArray(collectors);
  const call = finisher as ((...results: unknown[]) => unknown) | undefined;
  return builtIn({
    create: () => parts.map((part) => part.create()),
    add: adder(parts),
    ...combining<unknown[]>(parts, (left, right) =>
      parts.map((part, i) => part.combine!(left[i], right[i])),
    ),
    finish(states) {
      const results = parts.map((part, i) => part.finish(states[i]));
      if (isList) return call ? call(...results) : results;
      const named = byKey(keys, results);
      return call ? call(named) : named;
    },
  });
}

/**
 * The loop is unrolled so that each of up to four parts has a call site of its own, where V8 can
 * inline its `add`. A plain loop takes twice the instructions: see `teeing-array` in perf/.
 */
function adder(parts: readonly Untyped[]): (states: unknown[], item: unknown) => unknown[] {
  const { length } = parts;
  return (states, item) => {
    for (let i = 0; i < length; i++) {
      states[i] = parts[i].add(states[i], item);
      if (++i < length) states[i] = parts[i].add(states[i], item);
      if (++i < length) states[i] = parts[i].add(states[i], item);
      if (++i < length) states[i] = parts[i].add(states[i], item);
    }
    return states;
  };
}
