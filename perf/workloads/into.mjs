// `unzip` and `unzipKeyed` into three typed arrays, beside the code that a user would write in its place.
import { sumOfCells } from './support/sources.mjs';
import { OURS } from './support/splitters.mjs';

const into = [Int16Array, Uint16Array, Float32Array];

const flight = (i) => ({ delay: (i % 200) - 50, distance: i % 3000, time: (i % 96) / 4 });

const tuple = (i) => [(i % 200) - 50, i % 3000, (i % 96) / 4];

function* oneByOne(rows) {
  yield* rows;
}

const copies = (rows) => rows.map((row) => row.slice());

/** The sum of `i % period` for the first `n` values of `i`. */
function sumOfCycle(n, period) {
  const upTo = (count) => (count * (count - 1)) / 2;
  return Math.floor(n / period) * upTo(period) + upTo(n % period);
}

const tuplesByHand = (rows) => [
  new Int16Array(rows.map((row) => row[0])),
  new Uint16Array(rows.map((row) => row[1])),
  new Float32Array(rows.map((row) => row[2])),
];

const objectsByHand = (rows) => [
  new Int16Array(rows.map((row) => row.delay)),
  new Uint16Array(rows.map((row) => row.distance)),
  new Float32Array(rows.map((row) => row.time)),
];

function fillByHand(rows) {
  const [delay, distance, time] = into.map((Type) => new Type(rows.length));
  let i = 0;
  for (const row of oneByOne(rows)) {
    delay[i] = row[0];
    distance[i] = row[1];
    time[i++] = row[2];
  }
  return [delay, distance, time];
}

export function typedArrays(n) {
  /** `ours` gets the library's exports. */
  function job(title, makeInput, ours, name, byHand) {
    const contender = (load) => async () => {
      const [call, input] = [await load(), makeInput()];
      return Object.assign(() => call(input), { check: sumOfCells });
    };
    return {
      title,
      headline: true,
      rows: n,
      expected: sumOfCycle(n, 200) - 50 * n + sumOfCycle(n, 3000) + sumOfCycle(n, 96) / 4,
      contenders: {
        [OURS]: contender(async () => ours(await import(OURS))),
        [name]: contender(() => byHand),
      },
    };
  }
  const tuples = () => Array.from({ length: n }, (_, i) => tuple(i));
  const objects = () => Array.from({ length: n }, (_, i) => flight(i));
  const select = (row) => [row.delay, row.distance, row.time];
  const keys = ['delay', 'distance', 'time'];
  const functions = {
    delay: (row) => row.delay,
    distance: (row) => row.distance,
    time: (row) => row.time,
  };
  const byName = { into: Object.fromEntries(keys.map((key, i) => [key, into[i]])) };
  const mapping = 'a typed array of `map` per column';
  return {
    'into-tuples': job(
      '`into` from tuples',
      tuples,
      ({ unzip }) =>
        (rows) =>
          unzip(rows, { into }),
      mapping,
      tuplesByHand,
    ),
    // Each run gets new rows, as from a parser. It shows what `expectRowsFor` buys, in src/eager/.
    'into-new-tuples': job(
      '`into` from new tuples',
      tuples,
      ({ unzip }) =>
        (rows) =>
          unzip(copies(rows), { into }),
      mapping,
      (rows) => tuplesByHand(copies(rows)),
    ),
    'into-select': job(
      '`into` from objects, with `select`',
      objects,
      ({ unzip }) =>
        (rows) =>
          unzip(rows, select, { into }),
      mapping,
      objectsByHand,
    ),
    'into-keys': job(
      '`into` from objects, with a key list',
      objects,
      ({ unzip }) =>
        (rows) =>
          unzip(rows, keys, { into }),
      mapping,
      objectsByHand,
    ),
    'into-generator': job(
      '`into` from a generator, with `sizeHint`',
      tuples,
      ({ unzip }) =>
        (rows) =>
          unzip(oneByOne(rows), { into, sizeHint: n }),
      'a loop that fills typed arrays',
      fillByHand,
    ),
    'keyed-keys': job(
      '`unzipKeyed` with keys',
      objects,
      ({ unzipKeyed }) =>
        (rows) =>
          unzipKeyed(rows, keys, byName),
      mapping,
      objectsByHand,
    ),
    'keyed-functions': job(
      '`unzipKeyed` with functions',
      objects,
      ({ unzipKeyed }) =>
        (rows) =>
          unzipKeyed(rows, functions, byName),
      mapping,
      objectsByHand,
    ),
  };
}
