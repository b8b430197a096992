// Jobs whose memory must stay flat. Each reads `n` rows, has `watch` see every one
// of them, and gives the checksum.
import * as ours from 'tuple-enumerable';
import {
  asyncPairs,
  concurrently,
  inLockstep,
  pairs,
  sumOfRows,
  sumOfRowsAsync,
} from '../support/sources.mjs';

const once = { replay: false };
const waiting = { ...once, maxBuffered: 100, whenFull: 'wait' };
const isEven = (watch) => (row) => watch(row)[0] % 2 === 0;

/** Every row has a key of its own, but for the last, so only that is read. */
function newKeys(splitBy, source, n, watch) {
  let sum = 0;
  const keyOf = (row, i) => (i === n - 1 ? 'last' : ((sum += sumOfRows([watch(row)])), i));
  const last = splitBy(source, keyOf, once).get('last');
  return Promise.resolve(last.toArray()).then((rows) => sum + sumOfRows(rows));
}

export const streamings = {
  unzipLazy: (n, watch) => inLockstep(ours.unzipLazy(pairs(n), watch, once)),
  unzipLazyAsync: (n, watch) => concurrently(ours.unzipLazyAsync(asyncPairs(n), watch, once)),
  'unzipLazy, replay: 100': (n, watch) =>
    inLockstep(ours.unzipLazy(pairs(n), watch, { replay: 100 })),
  'replay: 100, a reader joins and leaves every ten items'(n, watch) {
    const feed = ours.memoize(pairs(n), { replay: 100, maxBuffered: 100, whenFull: 'evict' });
    let [sum, index] = [0, 0];
    while (index < n) {
      for (const row of feed.from(index)) {
        sum += sumOfRows([watch(row)]);
        if (++index % 10 === 0) break;
      }
    }
    return sum;
  },
  'readAhead with replay: 100, and no reader': (n, watch) =>
    new Promise((resolve) => {
      async function* summed() {
        let sum = 0;
        for (const row of pairs(n)) {
          sum += sumOfRows([watch(row)]);
          yield row;
        }
        resolve(sum);
      }
      ours.memoizeAsync(summed(), { readAhead: true, replay: 100 });
    }),
  async 'broadcast, opened anew every ten items'(n, watch) {
    const rows = pairs(n);
    // It goes quiet after ten rows. `events.on` would add far more garbage of its own per opening.
    const feed = ours.broadcast(function* () {
      for (let i = 0; i < 10; i++) yield watch(rows.next().value);
      yield new Promise(() => {});
    });
    let sum = 0;
    for (let opened = 0; opened < n / 10; opened++)
      sum += sumOfRows(await feed.values().take(10).toArray());
    return sum;
  },
  'splitBy, every key new and then deleted'(n, watch) {
    const groups = ours.splitBy(pairs(n), (row) => watch(row)[0], once);
    let sum = 0;
    for (const key of groups.keys()) {
      sum += sumOfRows(groups.get(key).take(1));
      groups.delete(key);
    }
    return sum;
  },
  partition(n, watch) {
    let sum = 0;
    for (const both of ours.zip(...ours.partition(pairs(n), isEven(watch), once)))
      sum += sumOfRows(both);
    return sum;
  },
  async partitionAsync(n, watch) {
    const sums = await Promise.all(
      ours.partitionAsync(asyncPairs(n), isEven(watch), waiting).map(sumOfRowsAsync),
    );
    return sums[0] + sums[1];
  },
  'splitBy, every key new and unasked': (n, watch) => newKeys(ours.splitBy, pairs(n), n, watch),
  'splitByAsync, every key new and unasked': (n, watch) =>
    newKeys(ours.splitByAsync, asyncPairs(n), n, watch),
};
