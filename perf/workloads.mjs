// A workload has `contenders`, each of which loads its library and gives the function to time,
// and `expected`, the result that this function must return. A name in brackets marks a reference,
// which does not do the whole job and so is no peer.
import * as read from './sources.mjs';
import { asyncPeers, cachedIterable, OURS, ours, oursAsync, syncPeers } from './splitters.mjs';

const { checksum, pairs } = read;
const PAIR = [(row) => row[0], (row) => row[1]];
const FIELDS = [(record) => record.id, (record) => record.name];

/** Contenders that each split `source()` and give the columns to `consume`. */
function splitting(splitters, source, consume, pickers = PAIR) {
  const contender = (load) => async () => {
    const split = await load();
    return () => consume(split(source(), pickers));
  };
  return Object.fromEntries(
    Object.entries(splitters).map(([name, load]) => [name, contender(load)]),
  );
}

const withPeers = (load = ours()) => ({ [OURS]: load, ...syncPeers });

const bareLoop = (n) => async () => () => {
  let sum = 0;
  for (const row of pairs(n)) sum += row[0] + row[1].length;
  return sum;
};

function seasoned(splitters) {
  const season = (name, load) => async () => {
    const split = await load();
    (await import('./history.mjs')).useOnManyShapes(split, name === OURS);
    return split;
  };
  return Object.fromEntries(
    Object.entries(splitters).map(([name, load]) => [name, season(name, load)]),
  );
}

function eager(n) {
  const timed = (load) => async () => {
    const unzip = await load();
    const rows = [...pairs(n)];
    return Object.assign(() => unzip(rows), { check: read.inTurn });
  };
  function byHand(rows) {
    const [numbers, words] = [new Array(rows.length), new Array(rows.length)];
    for (let i = 0; i < rows.length; i++) {
      numbers[i] = rows[i][0];
      words[i] = rows[i][1];
    }
    return [numbers, words];
  }
  return {
    [OURS]: timed(async () => (await import(OURS)).unzip),
    'es-toolkit': timed(async () => (await import('es-toolkit/array')).unzip),
    lodash: timed(async () => (await import('lodash')).default.unzip),
    '[hand-written loop]': timed(async () => byHand),
  };
}

function teeing(n) {
  return {
    async [OURS]() {
      const { collect, counting, maxBy, summing, teeing } = await import(`${OURS}/collect`);
      const all = teeing([summing((row) => row[0]), counting(), maxBy((row) => row[0])]);
      return () => {
        const [sum, count, max] = collect(pairs(n), all);
        return sum + count + max[0];
      };
    },
    '[hand-written loop]': async () => () => {
      let [sum, count, max] = [0, 0, undefined];
      for (const row of pairs(n)) {
        sum += row[0];
        count++;
        if (max === undefined || row[0] > max[0]) max = row;
      }
      return sum + count + max[0];
    },
  };
}

function wide(n, width) {
  const pickers = Array.from({ length: width }, (_, j) => (row) => row[j]);
  const ids = (n * (n - 1)) / 2;
  return {
    title: `Width ${width}`,
    rows: n,
    expected: Math.ceil(width / 2) * ids + Math.floor(width / 2) * (checksum(n) - ids),
    contenders: splitting(
      withPeers(ours({ width })),
      () => read.wideRows(n, width),
      read.allInTurn,
      pickers,
    ),
  };
}

/** `scale` is 1 for a real run, and less to see only that everything works. */
export function workloads(scale) {
  const n = 1e6 * scale;
  const many = (title, contenders, rows = n, expected = checksum(rows)) => ({
    title,
    rows,
    expected,
    contenders,
  });
  const source = () => pairs(n);
  const readOnce = { [OURS]: ours({ replay: false }), 'iter-tools': syncPeers['iter-tools'] };
  const selecting = (select) =>
    splitting(withPeers(ours(select)), () => read.records(n), read.inTurn, FIELDS);
  const cachedRows = async () => {
    const { CachedAsyncIterable } = await cachedIterable();
    return () => {
      const rows = CachedAsyncIterable.from(read.asyncPairs(n / 10));
      return read.concurrently([rows, rows], PAIR[0], (row) => row[1].length);
    };
  };
  return {
    lockstep: many('Lockstep, replay', splitting(withPeers(), source, read.inLockstep)),
    'in-turn': many('One column, then the other', splitting(withPeers(), source, read.inTurn)),
    'read-once': many('Lockstep, replay: false', {
      ...splitting(readOnce, source, read.inLockstep),
      '[bare loop]': bareLoop(n),
    }),
    'set-up': many(
      'Set up, then 5 items per column',
      splitting(withPeers(), () => pairs(Infinity), read.firstFive),
      5,
    ),
    eager: many('Eager unzip of an array', eager(n / 100), n / 100),
    async: {
      ...many(
        'Async, two concurrent readers',
        {
          ...splitting(
            { [OURS]: oursAsync(), ...asyncPeers },
            () => read.asyncPairs(n / 10),
            read.concurrently,
          ),
          '[cached-iterable, whole rows]': cachedRows,
        },
        n / 10,
      ),
      isAsync: true,
    },
    teeing: many('teeing of sum, count and max', teeing(n), n, (n * (n - 1)) / 2 + n + n - 1),
    'width-3': wide(n / 2, 3),
    'width-8': wide(n / 5, 8),
    'width-50': wide(n / 25, 50),
    floats: many(
      'Float cells',
      splitting(withPeers(), () => read.floatPairs(n), read.inTurn),
      n,
      checksum(n) + n / 2,
    ),
    objects: many(
      'Object cells',
      splitting(withPeers(), () => read.objectPairs(n), read.objectsInTurn),
    ),
    selector: many(
      'A selector',
      selecting((record) => [record.id, record.name]),
    ),
    keys: many('A key list', selecting(['id', 'name'])),
    'seasoned-replay': many(
      'Lockstep, after many shapes',
      splitting(seasoned(withPeers()), source, read.inLockstep),
    ),
    'seasoned-once': many('replay: false, after many shapes', {
      ...splitting(seasoned(readOnce), source, read.inLockstep),
      '[bare loop]': bareLoop(n),
    }),
    'tenfold-replay': many(
      'Lockstep, 10 times the rows',
      splitting({ [OURS]: ours() }, () => pairs(10 * n), read.inLockstep),
      10 * n,
    ),
    'tenfold-once': many(
      'replay: false, 10 times the rows',
      splitting({ [OURS]: readOnce[OURS] }, () => pairs(10 * n), read.inLockstep),
      10 * n,
    ),
  };
}
