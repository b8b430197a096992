import { badArgument, checkFunction } from '../internal/arguments.js';
import { type BuiltIn, builtIn, identity } from './collector.js';

/**
 * Gathers the items into an array.
 *
 * @example
 * console.log(collect('aba', toArray())); // => [ 'a', 'b', 'a' ]
 */
export function toArray<T>(): BuiltIn<T, T[], T[]> {
  return builtIn({
    create: () => [],
    add(items, item) {
      items.push(item);
      return items;
    },
    combine(left, right) {
      for (let i = 0, { length } = right; i < length; i++) left.push(right[i]);
      return left;
    },
    finish: identity,
  });
}

/**
 * Gathers the distinct items, in encounter order.
 *
 * @example
 * console.log(collect('aba', toSet())); // => Set(2) { 'a', 'b' }
 */
export function toSet<T>(): BuiltIn<T, Set<T>, Set<T>> {
  return builtIn({
    create: () => new Set(),
    add: (items, item) => items.add(item),
    combine(left, right) {
      for (const item of right) left.add(item);
      return left;
    },
    finish: identity,
  });
}

/**
 * Joins the items into one string as `Array.prototype.join` does, but with no default separator.
 *
 * @example
 * console.log(collect([1, 2, 3], joining('-'))); // => 1-2-3
 */
export function joining<T>(separator = ''): BuiltIn<T, string | undefined, string> {
  if (typeof separator !== 'string') throw badArgument('separator', 'a string', separator);
  const join = (left: string | undefined, right: string | undefined): string | undefined =>
    left === undefined || right === undefined ? (left ?? right) : left + separator + right;
  return builtIn({
    create: () => undefined,
    add: (text, item) => join(text, `${(item ?? '') as string}`),
    combine: join,
    finish: (text) => text ?? '',
  });
}

/**
 * Counts the items.
 *
 * @example
 * console.log(collect('abc', counting())); // => 3
 */
export function counting<T>(): BuiltIn<T, number, number> {
  return builtIn({
    create: () => 0,
    add: (count) => count + 1,
    combine: (left, right) => left + right,
    finish: identity,
  });
}

/**
 * Folds the items with `fn`. Every run and group starts from the same `initial`, so `fn` must not
 * change it; with `combine`, it must also be neutral, as 0 is to a sum.
 *
 * @param combine Joins the results of two parts of the items. Only folding in parallel needs it.
 * @example
 * console.log(collect([2, 3, 4], reducing(1, (product, n) => product * n))); // => 24
 */
export function reducing<T, A>(
  initial: A,
  fn: (state: A, item: T) => A,
  combine?: (left: A, right: A) => A,
): BuiltIn<T, A, A> {
  checkFunction('fn', fn);
  if (combine !== undefined) checkFunction('combine', combine);
  return builtIn({ create: () => initial, add: fn, ...(combine && { combine }), finish: identity });
}
