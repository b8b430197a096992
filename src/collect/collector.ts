import { badArgument } from '../internal/arguments.js';
import { isObject, isRecord } from '../internal/values.js';

/**
 * How to fold items `T`, through a state `A`, into a result `R`. A collector holds no state
 * itself, so it can be reused. `add` and `combine` may change the states they are given.
 *
 * @example
 * const product: Collector<number, number, number> = {
 *   create: () => 1,
 *   add: (state, item) => state * item,
 *   finish: (state) => state,
 * };
 * console.log(collect([2, 3, 4], product)); // => 24
 */
export interface Collector<T, A, R> {
  create: () => A;
  add: (state: A, item: T) => A;
  /** Merges the states of two runs; the items of `left` came first. */
  combine?: ((left: A, right: A) => A) | undefined;
  finish: (state: A) => R;
}

/**
 * A `Collector`, as the built-in factories declare it. The call signature exists only in the type,
 * and cannot be called. It makes TypeScript check a factory call after the arguments before it, as
 * it does for functions that return functions; so in `mapping((p) => p.name, toSet())` it knows
 * that the set holds names.
 *
 * @example
 * const count: BuiltIn<string, number, number> = counting();
 * console.log(collect('ab', count)); // => 2
 */
export type BuiltIn<T, A, R> = {
  create: () => A;
  add: (state: A, item: T) => A;
  combine?: ((left: A, right: A) => A) | undefined;
  finish: (state: A) => R;
  (notCallable: never): never;
};

export function builtIn<T, A, R>(collector: NoInfer<Collector<T, A, R>>): BuiltIn<T, A, R> {
  return collector as BuiltIn<T, A, R>;
}

/** A collector below the public edge, where its types are no longer tracked. */
export type Untyped = Collector<unknown, unknown, unknown>;

export function checkCollector(name: string, value: unknown): Untyped {
  if (!isObject(value) || typeof value === 'function') {
    const hint = typeof value === 'function' ? ' (as toArray() is, but toArray is not)' : '';
    throw badArgument(name, `a collector${hint}`, value);
  }
  const collector = value as Untyped;
  for (const method of ['create', 'add', 'finish', 'combine'] as const) {
    const found = collector[method];
    if (typeof found === 'function' || (method === 'combine' && found === undefined)) continue;
    if (!isRecord(value)) throw badArgument(name, 'a collector', value);
    throw badArgument(`${name}.${method}`, "a collector's function", found);
  }
  return collector;
}

/** The `combine` member of a collector built on `parts`: present only if they all have one. */
export function combining<A>(
  parts: readonly { combine?: unknown }[],
  combine: (left: A, right: A) => A,
): { combine?: (left: A, right: A) => A } {
  return parts.every((part) => part.combine) ? { combine } : {};
}

export function identity<T>(value: T): T {
  return value;
}
