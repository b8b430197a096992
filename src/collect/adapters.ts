import { checkFunction, checkNoPromise } from '../internal/arguments.js';
import { drain } from '../source/drain.js';
import { checkSource, type Source } from '../source/source.js';
import { type BuiltIn, builtIn, checkCollector, type Collector, combining } from './collector.js';

/**
 * Gives `downstream` what `fn` makes of each item.
 *
 * @example
 * console.log(collect(['a', 'bb'], mapping((word) => word.length, toArray()))); // => [ 1, 2 ]
 */
export function mapping<T, U, A, R>(
  fn: (item: T) => U,
  downstream: Collector<U, A, R>,
): BuiltIn<T, A, R> {
  checkFunction('fn', fn);
  return feeding('downstream', downstream, (state, item) => downstream.add(state, fn(item)));
}

/**
 * Gives `downstream` all the items that `fn` makes of each item.
 *
 * @param fn Gives a sync iterable or iterator. For no items it gives `[]`, not `null`.
 * @example
 * console.log(collect(['ab', 'c'], flatMapping((word) => [...word], counting()))); // => 3
 */
export function flatMapping<T, U, A, R>(
  fn: (item: T) => Source<U>,
  downstream: Collector<U, A, R>,
): BuiltIn<T, A, R> {
  checkFunction('fn', fn);
  return feeding('downstream', downstream, (state, item) => {
    const items = fn(item);
    checkSource(items, 'a sync one', 'What fn returns');
    drain(items, 'a sync one', { add: (inner) => void (state = downstream.add(state, inner)) });
    return state;
  });
}

/** `U` if the test is a type guard, else `T`. Indexing keeps `downstream` from deciding `U`. */
type Passing<T, U> = [T, U][[U] extends [never] ? 0 : 1];

/**
 * Gives `downstream` only the items that pass `test`.
 *
 * @throws Collecting throws `TypeError` if `test` gives a promise.
 * @example
 * console.log(collect([1, null, 2], filtering((n) => n !== null, summing()))); // => 3
 */
export function filtering<T, A, R, U extends T = never>(
  test: ((item: T) => item is U) | ((item: T) => unknown),
  downstream: Collector<Passing<T, U>, A, R>,
): BuiltIn<T, A, R> {
  checkFunction('test', test);
  return feeding('downstream', downstream, (state, item) =>
    checkNoPromise('test', test(item)) ? downstream.add(state, item as never) : state,
  );
}

/**
 * Passes a collector's result through `fn`.
 *
 * @example
 * console.log(collect('aba', collectingAndThen(toSet(), (set) => set.size))); // => 2
 */
export function collectingAndThen<T, A, R, S>(
  collector: Collector<T, A, R>,
  fn: (result: R) => S,
): BuiltIn<T, A, S> {
  const same = feeding('collector', collector, (state, item: T) => collector.add(state, item));
  checkFunction('fn', fn);
  return builtIn({ ...same, finish: (state) => fn(same.finish(state)) });
}

/** `inner` with another `add`. Its methods are called on it, in case they use `this`. */
function feeding<T, A, R>(
  name: string,
  inner: Collector<never, A, R>,
  add: (state: A, item: T) => A,
): BuiltIn<T, A, R> {
  checkCollector(name, inner);
  return builtIn({
    create: () => inner.create(),
    add,
    ...combining<A>([inner], (left, right) => inner.combine!(left, right)),
    finish: (state) => inner.finish(state),
  });
}
