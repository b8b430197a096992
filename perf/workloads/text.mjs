// Text into typed arrays, as from a CSV file. The rows are the first three columns of zipcodes.csv
// in vega-datasets, from GeoNames.
import { createRequire } from 'node:module';
import { readDataset } from './support/datasets.mjs';
import { sumOfCells } from './support/sources.mjs';
import { OURS } from './support/splitters.mjs';

const KEYS = ['zip_code', 'latitude', 'longitude'];

function byHand(rows) {
  const [zip, latitude, longitude] = KEYS.map(() => new Float64Array(rows.length));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    zip[i] = +row.zip_code;
    latitude[i] = +row.latitude;
    longitude[i] = +row.longitude;
  }
  return [zip, latitude, longitude];
}

/** The file has 42,049 rows, which is the most that `n` may be. */
export function text(n) {
  function read() {
    // The parser is loaded only here, since the process of every other workload imports this file.
    const { parse } = createRequire(import.meta.url)('csv-parse/sync');
    return parse(readDataset('zipcodes.csv'), { columns: true, to: n });
  }
  const contender = (load) => async () => {
    const [call, rows] = [await load(), read()];
    return Object.assign(() => call(rows), { check: sumOfCells });
  };
  const ours = (missing) => async () => {
    const { unzipKeyed } = await import(OURS);
    return (rows) => unzipKeyed(rows, KEYS, { into: Float64Array, convert: 'checked', missing });
  };
  return {
    'records-text': {
      title: 'Zip codes as text into typed arrays, checked',
      rows: n,
      expected: () => sumOfCells(byHand(read())),
      contenders: {
        [OURS]: contender(ours(undefined)),
        '[ours, with `missing`]': contender(ours(['', 'NA'])),
        '[a loop with `+text`]': contender(() => byHand),
      },
    },
  };
}
