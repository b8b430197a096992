import { OURS } from './splitters.mjs';

const isPeer = (name) => name !== OURS && !name.startsWith('[');
export const figure = (n) => String(Number(n.toPrecision(n < 100 ? 2 : 3)));

/**
 * Compares the contenders of a workload, given each one's seconds in every round. A ratio is that
 * of the best rounds, since a shared machine only ever adds time; `low` and `high` are the extremes
 * of the ratio within a round.
 */
export function compare({ title, rows }, times) {
  const best = (name) => Math.min(...times[name]);
  const others = Object.keys(times)
    .filter((name) => name !== OURS)
    .map((name) => {
      const ratios = times[name].map((time, round) => time / times[OURS][round]);
      const ratio = best(name) / best(OURS);
      return {
        name,
        isPeer: isPeer(name),
        ratio,
        low: Math.min(...ratios),
        high: Math.max(...ratios),
      };
    })
    .sort((a, b) => b.isPeer - a.isPeer || a.ratio - b.ratio);
  return { title, rows, nanoseconds: (best(OURS) / rows) * 1e9, others };
}

export function table(head, rows) {
  return [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

export function speedTable(results) {
  const show = ({ name, ratio, low, high }) =>
    `${name} ${figure(ratio)}× (${figure(low)}–${figure(high)})`;
  const invert = ({ name, ratio, low, high }) => ({
    name: name.slice(1, -1),
    ratio: 1 / ratio,
    low: 1 / high,
    high: 1 / low,
  });
  return table(
    ['Workload', 'Rows', 'ns per row', 'Times as fast as', 'Times as long as'],
    results.map(({ title, rows, nanoseconds, others }) => [
      title,
      rows.toLocaleString('en'),
      figure(nanoseconds),
      others
        .filter((other) => other.isPeer)
        .map(show)
        .join('; '),
      others
        .filter((other) => !other.isPeer)
        .map(invert)
        .map(show)
        .join('; '),
    ]),
  );
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
