/**
 * What `<` can order, or an array of such, which is compared item by item. A key that cannot be
 * ordered (`NaN`, an invalid date, `null`, `undefined`) loses to every other.
 *
 * @example
 * const keys: SortKey[] = [[2, 'a'], null, [10, 'a']];
 * console.log(collect(keys, maxBy())); // => [ 10, 'a' ]
 */
export type SortKey = Scalar | null | undefined | readonly SortKey[];

type Scalar = number | bigint | string | boolean | Date;

/** Whether one key strictly beats another. */
export type Beats = (a: SortKey, b: SortKey) => boolean;

export const lower: Beats = (a, b) => compare(a, b, 1) < 0;
export const higher: Beats = (a, b) => compare(a, b, -1) < 0;

/** Negative if `a` wins, and positive if `b` does. With `direction` 1, the lower one wins. */
function compare(a: SortKey, b: SortKey, direction: number): number {
  // The commonest keys first. The difference of equal infinities, like that of a NaN, is NaN.
  const difference = typeof a === 'number' && typeof b === 'number' ? a - b : NaN;
  if (!Number.isNaN(difference)) return direction * difference;
  if (Array.isArray(a) && Array.isArray(b)) return compareLists(a, b, direction);
  if (!isOrdered(a)) return isOrdered(b) ? 1 : 0;
  if (!isOrdered(b)) return -1;
  return a < b ? -direction : a > b ? direction : 0;
}

/** A list is lower than a longer one that starts with it. */
function compareLists(a: readonly SortKey[], b: readonly SortKey[], direction: number): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i], direction);
    if (order !== 0) return order;
  }
  return direction * (a.length - b.length);
}

function isOrdered(key: SortKey): key is Scalar {
  return key !== null && key! <= key!;
}
