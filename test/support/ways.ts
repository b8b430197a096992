import { strictAsync } from './strict-source.js';
import { async, describeTwins } from './twins.js';

/** A value of `replay` for each kind of store. The number is more than most tests read. */
export const REPLAYS = [true, 200_000, false];

const pairOf = (whole) => ({ whole, columns: [whole[0], whole[1]] });
const groups = (whole) => ({ whole, columns: [whole.get(0), whole.get(1)] });

/**
 * Every way to make two columns of whole items. A way that `routes` gives item `i` to column
 * `i % 2`, and the others give it to both.
 */
export const ways = {
  unzipLazy: {
    make: (api, source, options) => pairOf(api.unzipLazy(source, (item) => [item, item], options)),
  },
  tee: { make: (api, source, options) => pairOf(api.tee(source, 2, options)) },
  partition: {
    routes: true,
    make: (api, source, options) => pairOf(api.partition(source, (_, i) => i % 2 === 0, options)),
  },
  splitBy: {
    routes: true,
    make: (api, source, options) => groups(api.splitBy(source, (_, i) => i % 2, options)),
  },
};

/** The options for live sources. `until` never aborts, so it must change nothing. */
export const LIVE = {
  until: () => ({ until: new AbortController().signal }),
  readAhead: () => ({ readAhead: true }),
};

/**
 * Runs one suite over every way, side and mode, and with each live option. Over the items 0, 1, 2
 * and so on, `cells(column, n)` are the first `n` cells of a column.
 */
export function describeWays(title, suite) {
  for (const [name, { make, routes }] of Object.entries(ways)) {
    for (const replay of REPLAYS) {
      const run = (api, live = () => ({})) =>
        suite({
          ...api,
          replay,
          readAhead: live === LIVE.readAhead,
          stride: routes ? 2 : 1,
          split: (source, options) => make(api, source, { replay, ...live(), ...options }),
          cells: (column, n) => Array.from({ length: n }, (_, k) => (routes ? 2 * k + column : k)),
        });
      const mode = `${title}: ${name} with replay: ${replay}`;
      describeTwins(mode, run);
      for (const [option, live] of Object.entries(LIVE))
        describe(`${mode} and ${option}`, () => run({ ...async, source: strictAsync }, live));
    }
  }
}
