// The README's jobs at three sizes. A ratio at one size says little about another, since the share
// of the garbage collector and of the processor's caches changes.
import { race } from './race.mjs';
import { figure, ratio, table } from './report.mjs';
import { OURS } from './splitters.mjs';
import { workloads } from './workloads/index.mjs';

const ROWS = [1000, 100_000, 1_000_000];

/** By workload, the rival that the README names. */
const RIVALS = {
  'lockstep-used': 'a hand-written memoizing unzip',
  'set-up-used': 'cached-iterable',
  'to-array-used': 'a `for...of` that pushes',
  'into-tuples-used': 'a typed array of `map` per column',
  'keyed-keys-used': 'a typed array of `map` per column',
  'into-generator-used': 'a loop that fills typed arrays',
  'async-readers': 'cached-iterable',
};

/**
 * How many times as fast as the rival we are: the median over the rounds of all heats. `scale` sets
 * the size. The scale of the whole benchmark sets only the `pace`, the time spent on each race.
 */
async function speed(engine, name, scale, { rounds, heats, scale: pace }) {
  const times = { [OURS]: [], [RIVALS[name]]: [] };
  for (let heat = 0; heat < heats; heat++) {
    const raced = await race(engine, name, Object.keys(times), { rounds, scale, pace });
    for (const who in times) times[who].push(...raced[who]);
  }
  return figure(ratio(times, RIVALS[name]).median);
}

export async function sizeTable(engines, settings) {
  // A smoke test, whose scale is below 1, runs only the smallest size.
  const sizes = settings.scale < 1 ? ROWS.slice(0, 1) : ROWS;
  const lines = [];
  for (const [name, rival] of Object.entries(RIVALS)) {
    const { title, rows, weight = 1 } = workloads(1)[name];
    const cells = [];
    for (const engine of engines) {
      const speeds = [];
      for (const size of sizes)
        speeds.push(await speed(engine, name, size / (rows * weight), settings));
      cells.push(speeds.join(' / '));
    }
    lines.push([title, rival, ...cells]);
  }
  const label = sizes.map((size) => size.toLocaleString('en')).join(' / ');
  return table(
    [`Speed at ${label} rows`, 'Against', ...engines.map(({ version }) => version)],
    lines,
  );
}
