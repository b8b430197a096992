import { checkFunction } from '../internal/arguments.js';
import { toArray } from './basic.js';
import {
  type BuiltIn,
  builtIn,
  checkCollector,
  type Collector,
  combining,
  identity,
  type Untyped,
} from './collector.js';
import { type Beats, higher, lower, type SortKey } from './ranking.js';

/** The best key so far, and what has been kept for it. `undefined` before the first item. */
type Best<A> = { key: SortKey; kept: A } | undefined;

/**
 * As the type of `this`, it refuses a call unless `T` is a sort key. A constraint on `T` would also
 * refuse `typeof minBy<Person>`, which is about the other overload.
 */
type OnlyIfSortKey<T> = [unknown, never][T extends SortKey ? 0 : 1];

/**
 * The first item with the smallest key, or `undefined` if there are no items. Without `key`, the
 * items are their own keys.
 *
 * @example
 * console.log(collect(['bb', 'a', 'c'], minBy((word) => word.length))); // => a
 */
export function minBy<T = SortKey>(this: OnlyIfSortKey<T>): BuiltIn<T, Best<T>, T | undefined>;
/**
 * The first item with the smallest key, or `undefined` if there are no items.
 *
 * @param key Keys are compared with `<`, and arrays item by item. `null` and `NaN` rank last.
 */
export function minBy<T>(key: (item: T) => SortKey): BuiltIn<T, Best<T>, T | undefined>;
export function minBy(key: (item: SortKey) => SortKey = identity): unknown {
  return firstBest(lower, key);
}

/**
 * The first item with the largest key, or `undefined` if there are no items. Without `key`, the
 * items are their own keys.
 *
 * @example
 * console.log(collect(['a', 'bb', 'cc'], maxBy((word) => word.length))); // => bb
 */
export function maxBy<T = SortKey>(this: OnlyIfSortKey<T>): BuiltIn<T, Best<T>, T | undefined>;
/**
 * The first item with the largest key, or `undefined` if there are no items.
 *
 * @param key Keys are compared with `<`, and arrays item by item. `null` and `NaN` rank last.
 */
export function maxBy<T>(key: (item: T) => SortKey): BuiltIn<T, Best<T>, T | undefined>;
export function maxBy(key: (item: SortKey) => SortKey = identity): unknown {
  return firstBest(higher, key);
}

/**
 * Every item tied for the smallest key, gathered by `downstream` (by default into an array).
 *
 * @param key Keys are compared with `<`, and arrays item by item. `null` and `NaN` rank last.
 * @example
 * console.log(collect(['bb', 'a', 'c'], minAll((word) => word.length))); // => [ 'a', 'c' ]
 */
export function minAll<T>(key: (item: T) => SortKey): BuiltIn<T, Best<T[]>, T[]>;
export function minAll<T, A, R>(
  key: (item: T) => SortKey,
  downstream: Collector<T, A, R>,
): BuiltIn<T, Best<A>, R>;
export function minAll(key: (item: unknown) => SortKey, downstream?: Untyped): unknown {
  return allBest(lower, key, downstream);
}

/**
 * Every item tied for the largest key, gathered by `downstream` (by default into an array).
 *
 * @param key Keys are compared with `<`, and arrays item by item. `null` and `NaN` rank last.
 * @example
 * console.log(collect(['a', 'bb', 'cc'], maxAll((word) => word.length, counting()))); // => 2
 */
export function maxAll<T>(key: (item: T) => SortKey): BuiltIn<T, Best<T[]>, T[]>;
export function maxAll<T, A, R>(
  key: (item: T) => SortKey,
  downstream: Collector<T, A, R>,
): BuiltIn<T, Best<A>, R>;
export function maxAll(key: (item: unknown) => SortKey, downstream?: Untyped): unknown {
  return allBest(higher, key, downstream);
}

function firstBest<T>(
  beats: Beats,
  keyOf: (item: T) => SortKey,
): BuiltIn<T, Best<T>, T | undefined> {
  checkFunction('key', keyOf);
  return builtIn({
    create: () => undefined,
    add(best, item) {
      const key = keyOf(item);
      return best === undefined || beats(key, best.key) ? { key, kept: item } : best;
    },
    combine: (left, right) => (!left || (right && beats(right.key, left.key)) ? right : left),
    finish: (best) => best?.kept,
  });
}

function allBest<T, A, R>(
  beats: Beats,
  keyOf: (item: T) => SortKey,
  downstream = toArray() as unknown as Collector<T, A, R>,
): BuiltIn<T, Best<A>, R> {
  checkFunction('key', keyOf);
  checkCollector('downstream', downstream);
  return builtIn({
    create: () => undefined,
    add(best, item) {
      const key = keyOf(item);
      if (best === undefined || beats(key, best.key)) best = { key, kept: downstream.create() };
      else if (beats(best.key, key)) return best;
      best.kept = downstream.add(best.kept, item);
      return best;
    },
    ...combining<Best<A>>([downstream], (left, right) => {
      if (!left || (right && beats(right.key, left.key))) return right;
      if (!right || beats(left.key, right.key)) return left;
      return { key: left.key, kept: downstream.combine!(left.kept, right.kept) };
    }),
    finish: (best) => downstream.finish(best ? best.kept : downstream.create()),
  });
}
