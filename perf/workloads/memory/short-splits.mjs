// Short splits, in a process that also keeps some splits for a long time. V8 may then allocate the
// parts of every later split in its old generation, which only a major collection frees.
import assert from 'node:assert/strict';
import { GCProfiler } from 'node:v8';
import * as ours from 'tuple-enumerable';
import { checksum, firstFive, pairs, sumOfRows } from '../support/sources.mjs';

/** The number of splits that live to the end. */
const KEPT = 2000;

// The rows are made once. Otherwise V8 would do the same to them, and the library be blamed for it.
const ROWS = [...pairs(8)];
const once = { replay: false };
const isEven = ([n]) => n % 2 === 0;

function* rows(count = ROWS.length) {
  for (let i = 0; i < count; i++) yield ROWS[i];
}

async function* asyncRows() {
  for (let i = 0; i < ROWS.length; i++) yield ROWS[i];
}

const lazy = (options) => (hold) => {
  const [numbers, words] = hold(ours.unzipLazy(rows(), options));
  return firstFive([hold(numbers.take(5)), hold(words.take(5))]);
};

const lazyAsync = (options) => async (hold) => {
  const [numbers, words] = hold(ours.unzipLazyAsync(asyncRows(), options));
  const cursors = [hold(numbers.take(5)), hold(words.take(5))];
  return firstFive([await cursors[0].toArray(), await cursors[1].toArray()]);
};

const firstRows = (column) => column.map((row) => row).take(5);

/** Each makes a split and gives the checksum of five rows. `hold` gets what a user might keep. */
export const shortSplits = {
  unzipLazy: lazy(),
  'unzipLazy, with a width': lazy({ width: 2 }),
  'unzipLazy, replay: false': lazy(once),
  'unzipLazy, replay: 5': lazy({ replay: 5 }),
  'memoize, with helpers': (hold) => sumOfRows(hold(firstRows(ours.memoize(rows())))),
  partition(hold) {
    const [even, odd] = hold(ours.partition(rows(5), isEven));
    return sumOfRows(even) + sumOfRows(odd);
  },
  splitBy(hold) {
    const groups = hold(ours.splitBy(rows(5), isEven));
    return sumOfRows(groups.get(true)) + sumOfRows(groups.get(false));
  },
  unzipLazyAsync: lazyAsync(),
  'unzipLazyAsync, replay: false': lazyAsync(once),
  'unzipLazyAsync, replay: 5': lazyAsync({ replay: 5 }),
  'memoizeAsync, with helpers': async (hold) =>
    sumOfRows(await hold(firstRows(ours.memoizeAsync(asyncRows()))).toArray()),
};

/** The number of major collections while `count` short splits are made. */
export async function majorCollections(name, count) {
  const job = shortSplits[name];
  const kept = new Set();
  for (let i = 0; i < KEPT; i++) await job((part) => (kept.add(part), part));
  const profiler = new GCProfiler();
  profiler.start();
  for (let i = 0; i < count; i++) assert.equal(await job((part) => part), checksum(5));
  const { statistics } = profiler.stop();
  assert.ok(kept.size >= KEPT);
  return statistics.filter(({ gcType }) => gcType === 'MarkSweepCompact').length;
}
