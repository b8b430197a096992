import { checksum, pairs } from './support/sources.mjs';
import { OURS } from './support/splitters.mjs';

const id = (row) => row[0];
const size = (row) => row[1].length;

const ours = (n, parts, total) => async () => {
  const library = await import(`${OURS}/collect`);
  const all = library.teeing(parts(library), total);
  return () => library.collect(pairs(n), all);
};

const three = (n) => ({
  [OURS]: ours(
    n,
    ({ counting, maxBy, summing }) => [summing(id), counting(), maxBy(id)],
    (sum, count, max) => sum + count + max[0],
  ),
  '[a hand-written loop]': async () => () => {
    let [sum, count, max] = [0, 0, undefined];
    for (const row of pairs(n)) {
      sum += row[0];
      count++;
      if (max === undefined || row[0] > max[0]) max = row;
    }
    return sum + count + max[0];
  },
});

const eight = (n) => ({
  [OURS]: ours(
    n,
    ({ averaging, counting, filtering, maxBy, minBy, summing }) => [
      ...[summing(id), summing(size), counting(), averaging(size)],
      ...[minBy(id), maxBy(id), maxBy(size), filtering((row) => row[0] % 2, counting())],
    ],
    (ids, sizes, count, mean, min, max, longest, odd) =>
      ids + sizes + count + mean + min[0] + max[0] + longest[0] + odd,
  ),
  '[a hand-written loop]': async () => () => {
    let [ids, sizes, count, odd] = [0, 0, 0, 0];
    let min, max, longest;
    for (const row of pairs(n)) {
      ids += row[0];
      sizes += row[1].length;
      count++;
      if (min === undefined || row[0] < min[0]) min = row;
      if (max === undefined || row[0] > max[0]) max = row;
      if (longest === undefined || row[1].length > longest[1].length) longest = row;
      if (row[0] % 2) odd++;
    }
    return ids + sizes + count + sizes / count + min[0] + max[0] + longest[0] + odd;
  },
});

/** An array costs less to read than a generator, so `teeing` itself is most of the count. */
function fourOverArray(n) {
  const numbers = () => Array.from({ length: n }, (_, i) => i);
  return {
    [OURS]: async () => {
      const { averaging, collect, counting, maxBy, summing, teeing } = await import(
        `${OURS}/collect`
      );
      const [items, itself] = [numbers(), (item) => item];
      const all = teeing(
        [counting(), summing(itself), averaging(itself), maxBy(itself)],
        (count, sum, mean, max) => count + sum + mean + max,
      );
      return () => collect(items, all);
    },
    '[a hand-written loop]': async () => {
      const items = numbers();
      return () => {
        let [count, sum, max] = [0, 0, -Infinity];
        for (const item of items) {
          count++;
          sum += item;
          if (item > max) max = item;
        }
        return count + sum + sum / count + max;
      };
    },
  };
}

export const collectors = (n) => ({
  'teeing-3': {
    title: '`teeing` of three collectors',
    rows: n,
    expected: (n * (n - 1)) / 2 + 2 * n - 1,
    contenders: three(n),
  },
  'teeing-array': {
    title: '`teeing` of four collectors, over an array',
    rows: n,
    expected: n + (n * (n - 1)) / 2 + (n - 1) / 2 + (n - 1),
    contenders: fourOverArray(n),
  },
  'teeing-8': {
    title: '`teeing` of eight collectors',
    rows: n,
    expected: checksum(n) + n + 2.5 + (n - 1) + 3 + n / 2,
    contenders: eight(n),
  },
});
