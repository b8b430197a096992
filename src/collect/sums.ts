import { badArgument, checkFunction } from '../internal/arguments.js';
import { type BuiltIn, builtIn, identity } from './collector.js';

/** A sum in progress. `sum` is what plain addition gives, and `error` what that rounded away. */
type Total = {
  sum: number;
  error: number;
  count: number;
};

/**
 * Adds up the items, or what `fn` gives for them, with compensation for rounding.
 *
 * @throws Collecting throws `TypeError` for a term that is no number, such as a bigint.
 * @example
 * console.log(collect([0.1, 0.2, 0.3], summing())); // => 0.6
 */
export function summing(): BuiltIn<number, Total, number>;
export function summing<T>(fn: (item: T) => number): BuiltIn<T, Total, number>;
export function summing(fn: (item: never) => unknown = identity): BuiltIn<never, Total, number> {
  return totalling(fn, sumOf);
}

/**
 * The mean of the items, or of what `fn` gives for them. The mean of nothing is `NaN`.
 *
 * @throws Collecting throws `TypeError` for a term that is no number, such as a bigint.
 * @example
 * console.log(collect(['a', 'bb'], averaging((word) => word.length))); // => 1.5
 */
export function averaging(): BuiltIn<number, Total, number>;
export function averaging<T>(fn: (item: T) => number): BuiltIn<T, Total, number>;
export function averaging(fn: (item: never) => unknown = identity): BuiltIn<never, Total, number> {
  return totalling(fn, (total) => sumOf(total) / total.count);
}

function totalling<T>(
  fn: (item: T) => unknown,
  finish: (total: Total) => number,
): BuiltIn<T, Total, number> {
  checkFunction('fn', fn);
  return builtIn({
    create: () => ({ sum: 0, error: 0, count: 0 }),
    add(total, item) {
      const term = fn(item);
      if (typeof term !== 'number') throw badTerm(total.count, term);
      total.count++;
      return addTerm(total, term);
    },
    combine(left, right) {
      left.count += right.count;
      left.error += right.error;
      return addTerm(left, right.sum);
    },
    finish,
  });
}

function badTerm(index: number, term: unknown): Error {
  const error = badArgument(`Term ${index} of a sum`, 'a number', term);
  error.message +=
    typeof term === 'bigint'
      ? ' Add bigints with reducing(0n, (a, b) => a + b).'
      : ' Pass a function that gives a number for each item.';
  return error;
}

/** Neumaier's summation. */
function addTerm(total: Total, term: number): Total {
  const { sum } = total;
  const next = sum + term;
  total.error += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
  total.sum = next;
  return total;
}

function sumOf({ sum, error }: Total): number {
  // Once the sum is infinite the error is NaN, and means nothing.
  return Number.isFinite(sum) ? sum + error : sum;
}
