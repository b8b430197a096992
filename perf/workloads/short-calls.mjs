// Eager calls on a few rows, as for a preview or a training batch. Setting up is most of their cost.
import { allInTurn, checksum, pairs, sumOfCells } from './support/sources.mjs';
import { OURS } from './support/splitters.mjs';

const into = [Float32Array, Float32Array, Int32Array];
const batch = () => Array.from({ length: 32 }, (_, i) => [i / 4, i / 2, i]);

const mapEachColumn = (rows) => [
  new Float32Array(rows.map((row) => row[0])),
  new Float32Array(rows.map((row) => row[1])),
  new Int32Array(rows.map((row) => row[2])),
];

function pushTen() {
  const [numbers, words] = [[], []];
  for (const row of pairs(Infinity)) {
    numbers.push(row[0]);
    if (words.push(row[1]) === 10) break;
  }
  return [numbers, words];
}

export function shortCalls(calls) {
  /** Each loader gets the rows, and gives the call to repeat. `check` sums the last result. */
  function job(title, makeRows, check, expected, loaders) {
    const contender = (load) => async () => {
      const call = await load(makeRows?.());
      function repeat() {
        let result;
        for (let i = 0; i < calls; i++) result = call();
        return result;
      }
      return Object.assign(repeat, { check });
    };
    const entries = Object.entries(loaders).map(([name, load]) => [name, contender(load)]);
    return {
      title,
      rows: calls,
      per: 'call',
      weight: 20,
      expected,
      contenders: Object.fromEntries(entries),
    };
  }
  const unzipOf = (library, options) => async (rows) => {
    const { unzip } = await import(library);
    return () => unzip(rows ?? pairs(Infinity), options);
  };
  return {
    'short-array': job('`unzip` of ten pairs', () => [...pairs(10)], allInTurn, checksum(10), {
      [OURS]: unzipOf(OURS),
      'es-toolkit': unzipOf('es-toolkit/array'),
    }),
    'short-limit': job('`limit: 10` on an endless generator', undefined, allInTurn, checksum(10), {
      [OURS]: unzipOf(OURS, { limit: 10 }),
      'a `for...of` that pushes': () => pushTen,
    }),
    'short-into': job('`into` for 32 rows', batch, sumOfCells, sumOfCells(batch()), {
      [OURS]: unzipOf(OURS, { into }),
      'a typed array of `map` per column': (rows) => () => mapEachColumn(rows),
    }),
  };
}
