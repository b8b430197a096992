// Jobs whose cost per cell must not grow with their size. Each `run(n)` gives the number of cells
// that reached a reader, which must equal `cells(n)`.
import {
  memoize,
  memoizeAsync,
  tee,
  teeAsync,
  unzipLazy,
  unzipLazyAsync,
  zip,
  zipAsync,
} from 'tuple-enumerable';
import { asyncPairs, pairs, wideRows } from './support/sources.mjs';

const once = { replay: false };
const SYNC = { replay: {}, 'read-once': once, capped: { ...once, maxBuffered: 4 } };
const WINDOW = { 'replay: n': { replay: 4 }, 'replay: n, capped': { replay: 4, maxBuffered: 4 } };
const ASYNC_WINDOW = { 'async replay: n, wait': { replay: 4, maxBuffered: 4, whenFull: 'wait' } };
const ASYNC = {
  'async replay': {},
  'async read-once': once,
  'async wait': { ...once, maxBuffered: 4, whenFull: 'wait' },
};

const sum = (counts) => counts.reduce((a, b) => a + b, 0);
const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

function inStep(columns) {
  const cursors = columns.map((column) => column.values());
  let cells = 0;
  for (;;)
    for (const cursor of cursors)
      if (cursor.next().done) return cells;
      else cells++;
}

/** Every second reader is slow, each by another number of turns. */
async function together(columns) {
  async function count(column, i) {
    let cells = 0;
    for (const cursor = column.values(); !(await cursor.next()).done; cells++) {
      if (i % 2 === 1) for (let turns = 2 + (i % 7); turns > 0; turns--) await null;
    }
    return cells;
  }
  return sum(await Promise.all(columns.map(count)));
}

const answered = async (reads) => (await Promise.all(reads)).filter((step) => !step.done).length;

/** Reads one column whole, and has the other catch up each time that hits the cap. */
function catchingUp([leader, laggard], wrap = (column) => column) {
  const reader = wrap(leader);
  return (async () => {
    for (;;) {
      try {
        return (await reader.toArray()).length;
      } catch (error) {
        if (error.code !== 'ERR_BUFFER_LIMIT') throw error;
        await laggard.take(50).toArray();
      }
    }
  })();
}

const inEach = (modes, what, size, cells, run) =>
  Object.entries(modes).map(([mode, options]) => ({
    what,
    mode,
    size,
    cells,
    run: (n) => run(n, options),
  }));

/** Enough items that the set-up of the waiting cursors hardly counts. */
const BESIDE_WAITING = 200_000;

const retry = { ...once, maxBuffered: 50 };

/** `size` passes over one column, which each read `cells` cells whatever the size. */
function passScalings(size, cells) {
  const what = `Passes, each reading ${cells.toLocaleString('en')} cells`;
  const passes = (make, n, options) => new Array(n).fill(make(pairs(cells), options));
  const total = (n) => n * cells;
  return [
    ...inEach(WINDOW, what, size, total, (n, o) => inStep(passes(memoize, n, o))),
    ...inEach(ASYNC_WINDOW, what, size, total, (n, o) => together(passes(memoizeAsync, n, o))),
  ];
}

async function countOf(items) {
  let count = 0;
  for await (const item of items) count += Array.isArray(item) ? item.length : 1;
  return count;
}

const flattened = (n) => zipAsync(...teeAsync(Array(20).keys(), n)).flatMap((row) => row);

/** Loops over `through(column)` while `n` other cursors wait for a cell that never comes. */
async function besideWaiting(n, through) {
  const column = memoizeAsync(Array(BESIDE_WAITING).keys());
  const waiting = times(n, () => column.from(BESIDE_WAITING).next());
  const count = await countOf(through(column));
  return count + (await answered(waiting));
}

const windowScalings = [
  ...passScalings(2, 10_000),
  ...passScalings(1000, 10),
  ...inEach(
    { 'replay: n': {} },
    'The n of `replay: n`',
    100,
    () => 1e6,
    (n) => inStep(unzipLazy(pairs(5e5), { replay: n, width: 2 })),
  ),
  ...inEach(
    { 'replay: n': {} },
    'The n of `replay: n`, per join',
    1000,
    () => 1e5,
    (n) => {
      const column = memoize(pairs(Infinity), { replay: n });
      column.at(n);
      let cells = 0;
      for (let i = 0; i < 1e5; i++) for (const cell of column.take(1)) cells += cell[0];
      return cells;
    },
  ),
];

export const scalings = [
  ...inEach(
    SYNC,
    'Rows',
    1e5,
    (n) => 2 * n,
    (n, o) => inStep(unzipLazy(pairs(n), { ...o, width: 2 })),
  ),
  ...inEach(
    ASYNC,
    'Rows',
    1e4,
    (n) => 2 * n,
    (n, o) => together(unzipLazyAsync(asyncPairs(n), { ...o, width: 2 })),
  ),
  ...inEach(
    SYNC,
    'Readers',
    400,
    (n) => 100 * n,
    (n, o) => inStep(tee(pairs(100), n, o)),
  ),
  ...inEach(
    ASYNC,
    'Readers',
    100,
    (n) => 100 * n,
    (n, o) => together(teeAsync(asyncPairs(100), n, o)),
  ),
  ...inEach(
    SYNC,
    'Width',
    400,
    (n) => 100 * n,
    (n, o) => inStep(unzipLazy(wideRows(100, n), { ...o, width: n })),
  ),
  ...inEach(
    ASYNC,
    'Width',
    100,
    (n) => 100 * n,
    (n, o) => together(unzipLazyAsync(wideRows(100, n), { ...o, width: n })),
  ),
  ...inEach(
    ASYNC,
    'Columns in a `zipAsync`',
    400,
    (n) => 50 * n,
    (n, o) => countOf(zipAsync(...teeAsync(asyncPairs(50), n, o))),
  ),
  ...inEach(
    {
      sync: (n) => [...zip(...tee(pairs(20), n)).flatMap((row) => row)].length,
      async: (n) => countOf(flattened(n)),
      'async, then `map`': (n) => countOf(flattened(n).map(async (cell) => cell)),
    },
    'Columns in a zip that `flatMap` flattens',
    300,
    (n) => 20 * n,
    (n, run) => run(n),
  ),
  ...inEach(
    {
      'async `map`': (column) => column.map(async (x) => x),
      'async `chunks`': (column) => column.chunks(2),
    },
    'Cursors that wait beside a loop',
    3000,
    () => BESIDE_WAITING,
    besideWaiting,
  ),
  ...inEach(
    { 'async replay': {} },
    'Waiting at() calls',
    3000,
    (n) => n,
    async (n) => {
      const column = memoizeAsync(asyncPairs(n));
      return (await Promise.all(times(n, (i) => column.at(n - 1 - i)))).filter(Boolean).length;
    },
  ),
  ...inEach(
    ASYNC,
    'Waiting cursors',
    3000,
    (n) => n,
    (n, o) => {
      const column = memoizeAsync(asyncPairs(n), o);
      return answered(times(n, () => column.values().next()));
    },
  ),
  ...inEach(
    ASYNC,
    'Waiting next() calls',
    3000,
    (n) => n,
    (n, o) => {
      const cursor = memoizeAsync(asyncPairs(n), o).values();
      return answered(times(n, () => cursor.next()));
    },
  ),
  ...windowScalings,
  // So many live promises outgrow the young generation, which makes each dearer in any program.
  ...inEach(
    { 'no library': {} },
    'Waiting promises',
    3000,
    (n) => n,
    async (n) => {
      const waiting = times(n, () => ({}));
      const all = answered(
        waiting.map((read) => new Promise((resolve) => (read.resolve = resolve))),
      );
      for await (const value of asyncPairs(n)) waiting[value[0]].resolve({ value, done: false });
      return all;
    },
  ),
  ...inEach(
    { capped: tee, 'async capped': teeAsync },
    'Rows of a retried toArray()',
    2e4,
    (n) => n,
    (n, split) => catchingUp(split(pairs(n), 2, retry)),
  ),
  ...inEach(
    { 'async capped, nested': {} },
    'Rows of a retried toArray()',
    2e4,
    (n) => n,
    (n) => catchingUp(teeAsync(pairs(n), 2, retry), memoizeAsync),
  ),
];
