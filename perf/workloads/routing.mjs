import { checksum, pairs, sumOfRows } from './support/sources.mjs';
import { OURS } from './support/splitters.mjs';

const once = { replay: false };
const isEven = (row) => row[0] % 2 === 0;
const isOdd = (row) => row[0] % 2 === 1;

function inStep([passed, failed]) {
  const [left, right] = [passed[Symbol.iterator](), failed[Symbol.iterator]()];
  let sum = 0;
  for (let step = left.next(); !step.done; step = left.next()) {
    const [even, odd] = [step.value, right.next().value];
    sum += even[0] + even[1].length + odd[0] + odd[1].length;
  }
  return sum;
}

const partitioning = (n) => ({
  async [OURS]() {
    const { partition } = await import(OURS);
    return () => inStep(partition(pairs(n), isEven, once));
  },
  async 'our `tee` and two filters'() {
    const { tee } = await import(OURS);
    return () => {
      const [a, b] = tee(pairs(n), 2, once);
      return inStep([a.filter(isEven), b.filter(isOdd)]);
    };
  },
  async 'iter-tools, `fork` and two filters'() {
    const { filter, fork } = await import('iter-tools-es');
    return () => {
      const [a, b] = fork(pairs(n));
      return inStep([filter(isEven, a), filter(isOdd, b)]);
    };
  },
});

/** Both read every key's rows. The `Map` shows what so many keys cost any program. */
function grouping(n, keys) {
  const keyOf = (row) => row[0] % keys;
  const sumOfGroups = (found, get) => {
    let sum = 0;
    for (const key of found) sum += sumOfRows(get(key));
    return sum;
  };
  return {
    title: `\`splitBy\`, ${keys.toLocaleString('en')} keys`,
    rows: n,
    per: 'item',
    expected: checksum(n),
    contenders: {
      async [OURS]() {
        const { splitBy } = await import(OURS);
        return () => {
          const groups = splitBy(pairs(n), keyOf);
          return sumOfGroups(groups.keys(), (key) => groups.get(key));
        };
      },
      '[an eager `Map` of arrays]': async () => () => {
        const groups = new Map();
        for (const row of pairs(n)) {
          const key = keyOf(row);
          if (!groups.get(key)?.push(row)) groups.set(key, [row]);
        }
        return sumOfGroups(groups.keys(), (key) => groups.get(key));
      },
    },
  };
}

export const routing = (n) => ({
  partition: {
    title: '`partition`, `replay: false`',
    rows: n,
    per: 'item',
    expected: checksum(n),
    contenders: partitioning(n),
  },
  'split-by-few': grouping(n, 10),
  'split-by-many': grouping(n, n / 10),
});
