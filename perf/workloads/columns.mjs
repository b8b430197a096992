// Iterating over lazy columns.
import { splitOthers } from './support/other-work.mjs';
import * as read from './support/sources.mjs';
import {
  asyncPeers,
  cachedIterable,
  OURS,
  ours,
  oursAsync,
  syncRivals,
} from './support/splitters.mjs';

const { checksum, pairs } = read;
const PAIR = [(row) => row[0], (row) => row[1]];
const FIELDS = [(record) => record.id, (record) => record.name];

const mapValues = (object, fn) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, fn(value, name)]));

const withOtherWork = (split, run) => Object.assign(run, { otherWork: () => splitOthers(split) });

/** Contenders that each split `source()` and give the columns to `consume`. */
const splitting = (splitters, source, consume, pickers = PAIR) =>
  mapValues(splitters, (load) => async () => {
    const split = await load();
    return withOtherWork(split, () => consume(split(source(), pickers)));
  });

const withRivals = (load = ours()) => ({ [OURS]: load, ...syncRivals });

const bareLoop = (n) => async () => () => read.sumOfRows(pairs(n));

/** The least that replay can do: store the cells as compactly as we do, and read nothing back. */
const blockLoop = (n) => async () => () => {
  const SIZE = 4096;
  const blocks = [];
  let [numbers, words, at, sum] = [undefined, undefined, SIZE, 0];
  for (const row of pairs(n)) {
    if (at === SIZE) {
      blocks.push((numbers = new Int32Array(SIZE)), (words = new Array(SIZE)));
      at = 0;
    }
    sum += (numbers[at] = row[0]) + (words[at++] = row[1]).length;
  }
  return blocks.length > 0 ? sum : 0;
};

function wide(n, width) {
  const pickers = Array.from({ length: width }, (_, j) => (row) => row[j]);
  const source = () => read.wideRows(n, width);
  return {
    title: `Width ${width}`,
    rows: n,
    expected: read.wideChecksum(n, width),
    contenders: splitting(withRivals(ours({ width })), source, read.allInTurn, pickers),
  };
}

function setUp(times) {
  const repeated = (load) => async () => {
    const split = await load();
    return withOtherWork(split, () => {
      let sum = 0;
      for (let i = 0; i < times; i++) sum += read.firstFive(split(pairs(Infinity), PAIR));
      return sum;
    });
  };
  return {
    title: 'Set-up, then 5 items per column',
    headline: true,
    rows: times,
    per: 'split',
    weight: 5,
    expected: times * checksum(5),
    contenders: mapValues(withRivals(), repeated),
  };
}

export function columns(n) {
  const job = (title, contenders, rows = n, expected = checksum(rows)) => ({
    title,
    rows,
    expected,
    contenders,
  });
  const source = () => pairs(n);
  const readOnce = { [OURS]: ours({ replay: false }), 'iter-tools': syncRivals['iter-tools'] };
  const selecting = (select) =>
    splitting(withRivals(ours(select)), () => read.records(n), read.inTurn, FIELDS);
  const asyncSource = () => read.asyncPairs(n / 10);
  const { 'cached-iterable': cached, 'ReadableStream.tee': webTee, ...slowerPeers } = asyncPeers;
  const concurrent = (peers) =>
    splitting({ [OURS]: oursAsync(), ...peers }, asyncSource, read.concurrently);
  const cachedRows = async () => {
    const { CachedAsyncIterable } = await cachedIterable();
    return () => {
      const rows = CachedAsyncIterable.from(asyncSource());
      return read.concurrently([rows, rows], PAIR[0], (row) => row[1].length);
    };
  };
  return {
    lockstep: {
      ...job('Lockstep, replay', {
        ...splitting(withRivals(), source, read.inLockstep),
        '[a loop that only stores the cells]': blockLoop(n),
      }),
      headline: true,
    },
    'read-once': {
      ...job('Lockstep, `replay: false`', {
        ...splitting(readOnce, source, read.inLockstep),
        '[a bare loop]': bareLoop(n),
      }),
      headline: true,
    },
    window: {
      ...job('Lockstep, `replay: 100`', {
        ...splitting({ [OURS]: ours({ replay: 100 }) }, source, read.inLockstep),
        ...splitting({ '[our `replay: true`]': ours() }, source, read.inLockstep),
      }),
      headline: true,
    },
    'set-up': setUp(n / 100),
    'async-readers': {
      ...job(
        'Async, two concurrent readers',
        concurrent({ 'cached-iterable': cached, 'ReadableStream.tee': webTee }),
        n / 10,
      ),
      isAsync: true,
      headline: true,
    },
    'in-turn': job('One column, then the other', splitting(withRivals(), source, read.inTurn)),
    'async-others': {
      ...job(
        'Async, against the other peers',
        { ...concurrent(slowerPeers), '[cached-iterable with no columns]': cachedRows },
        n / 10,
      ),
      isAsync: true,
    },
    'width-3': wide(n / 2, 3),
    'width-8': wide(n / 5, 8),
    'width-50': wide(n / 25, 50),
    floats: job(
      'Float cells',
      splitting(withRivals(), () => read.floatPairs(n), read.inTurn),
      n,
      checksum(n) + n / 2,
    ),
    objects: job(
      'Object cells',
      splitting(withRivals(), () => read.objectPairs(n), read.objectsInTurn),
    ),
    selector: job(
      'A selector',
      selecting((record) => [record.id, record.name]),
    ),
    'key-list': job('A key list', selecting(['id', 'name'])),
  };
}
