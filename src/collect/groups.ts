import { checkFunction, checkNoPromise } from '../internal/arguments.js';
import { toArray } from './basic.js';
import { type BuiltIn, builtIn, checkCollector, type Collector, combining } from './collector.js';

/**
 * Groups the items by key into a `Map`, in encounter order. `downstream` gathers each group, by
 * default into an array.
 *
 * @param key Gives an item's key. Keys are equal as in a `Map`.
 * @example
 * const byLength = collect(['a', 'bb', 'c'], groupingBy((word) => word.length, counting()));
 * console.log(byLength); // => Map(2) { 1 => 2, 2 => 1 }
 */
export function groupingBy<T, K>(key: (item: T) => K): BuiltIn<T, Map<K, T[]>, Map<K, T[]>>;
export function groupingBy<T, K, A, R>(
  key: (item: T) => K,
  downstream: Collector<T, A, R>,
): BuiltIn<T, Map<K, A>, Map<K, R>>;
export function groupingBy<T, K, A, R>(
  keyOf: (item: T) => K,
  downstream = toArray() as unknown as Collector<T, A, R>,
): BuiltIn<T, Map<K, A>, Map<K, R>> {
  checkFunction('key', keyOf);
  checkCollector('downstream', downstream);
  return builtIn({
    create: () => new Map(),
    add(groups, item) {
      const key = keyOf(item);
      const found = groups.get(key);
      const state = found !== undefined || groups.has(key) ? (found as A) : downstream.create();
      return groups.set(key, downstream.add(state, item));
    },
    ...combining<Map<K, A>>([downstream], (left, right) => {
      for (const [key, state] of right) {
        left.set(key, left.has(key) ? downstream.combine!(left.get(key) as A, state) : state);
      }
      return left;
    }),
    finish(groups) {
      const results = new Map<K, R>();
      for (const [key, state] of groups) results.set(key, downstream.finish(state));
      return results;
    },
  });
}

/**
 * Splits the items into `[passed, failed]`. `downstream` gathers each side, by default into an
 * array.
 *
 * @throws Collecting throws `TypeError` if `test` gives a promise.
 * @example
 * console.log(collect([1, 2, 3], partitioningBy((n) => n > 1))); // => [ [ 2, 3 ], [ 1 ] ]
 */
export function partitioningBy<T>(test: (item: T) => unknown): BuiltIn<T, [T[], T[]], [T[], T[]]>;
export function partitioningBy<T, A, R>(
  test: (item: T) => unknown,
  downstream: Collector<T, A, R>,
): BuiltIn<T, [A, A], [R, R]>;
export function partitioningBy<T, A, R>(
  test: (item: T) => unknown,
  downstream = toArray() as unknown as Collector<T, A, R>,
): BuiltIn<T, [A, A], [R, R]> {
  checkFunction('test', test);
  checkCollector('downstream', downstream);
  return builtIn({
    create: () => [downstream.create(), downstream.create()],
    add(sides, item) {
      const side = checkNoPromise('test', test(item)) ? 0 : 1;
      sides[side] = downstream.add(sides[side], item);
      return sides;
    },
    ...combining<[A, A]>([downstream], (left, right) => [
      downstream.combine!(left[0], right[0]),
      downstream.combine!(left[1], right[1]),
    ]),
    finish: ([passed, failed]) => [downstream.finish(passed), downstream.finish(failed)],
  });
}
