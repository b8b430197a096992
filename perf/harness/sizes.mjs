// The README's jobs at several sizes. A ratio at one size says little about another, since the share
// of the garbage collector and of the processor's caches changes.
import { workloads } from '../workloads/index.mjs';
import { OURS } from '../workloads/support/splitters.mjs';
import { race } from './race.mjs';
import { figure, isFloor, ratio, table } from './report.mjs';

/** Each table has its numbers of rows, and by workload the rivals to show. */
export const sizeTables = {
  sizes: {
    sizes: [1000, 100_000, 1_000_000],
    rivals: {
      'lockstep-used': ['a hand-written memoizing unzip'],
      'set-up-used': ['cached-iterable'],
      'to-array-used': ['a `for...of` that pushes'],
      'into-tuples-used': ['a typed array of `map` per column'],
      'into-generator-used': ['a loop that fills typed arrays'],
      'async-readers': ['cached-iterable'],
    },
  },
  flights: {
    sizes: [1000, 200_000],
    rivals: {
      'records-unchecked-used': ['[a hand-written indexed loop]'],
      'records-checked-used': [
        '[ours, unchecked]',
        'flechette',
        'apache-arrow',
        '[a hand-written indexed loop]',
      ],
      'records-found-used': ['arquero'],
    },
  },
};

/**
 * How many times as fast as each rival we are: the median over the rounds of all heats. `scale` sets
 * the size. The scale of the whole benchmark sets only the `pace`, the time spent on each race.
 */
async function speeds(engine, name, rivals, scale, { rounds, heats, scale: pace }) {
  const times = Object.fromEntries([OURS, ...rivals].map((who) => [who, []]));
  for (let heat = 0; heat < heats; heat++) {
    const raced = await race(engine, name, Object.keys(times), { rounds, scale, pace });
    for (const who in times) times[who].push(...raced[who]);
  }
  return rivals.map((rival) => figure(ratio(times, rival).median ** (isFloor(rival) ? -1 : 1)));
}

export async function sizeTable(tableName, engines, settings) {
  const chosen = sizeTables[tableName];
  // A smoke test, whose scale is below 1, runs only the smallest size.
  const sizes = settings.scale < 1 ? chosen.sizes.slice(0, 1) : chosen.sizes;
  const lines = [];
  for (const [name, rivals] of Object.entries(chosen.rivals)) {
    const { title, rows, weight = 1 } = workloads(1)[name];
    const cells = rivals.map((rival) => [title, rival]);
    for (const engine of engines) {
      const bySize = [];
      for (const size of sizes)
        bySize.push(await speeds(engine, name, rivals, size / (rows * weight), settings));
      cells.forEach((line, i) => line.push(bySize.map((byRival) => byRival[i]).join(' / ')));
    }
    lines.push(...cells);
  }
  const label = sizes.map((size) => size.toLocaleString('en')).join(' / ');
  return table(
    [`Speed at ${label} rows`, 'Against', ...engines.map(({ version }) => version)],
    lines,
  );
}
