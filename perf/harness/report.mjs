import { OURS } from '../workloads/support/splitters.mjs';

export const figure = (n) =>
  n < 10 ? n.toFixed(n < 2 ? 2 : 1) : String(Math.round(Number(n.toPrecision(3))));

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const summary = (numbers) => ({
  median: median(numbers),
  low: Math.min(...numbers),
  high: Math.max(...numbers),
});

/** A name in brackets is no rival: a loop that does only part of the job, or another of our ways. */
export const isFloor = (name) => name.startsWith('[');

/** How many times as fast as a contender we were, or for a floor how many times as long we took. */
export function ratio(times, name) {
  const ratios = times[name]?.map((time, round) => time / times[OURS][round]);
  return ratios && summary(isFloor(name) ? ratios.map((r) => 1 / r) : ratios);
}

export function table(head, rows) {
  return [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** `results` has each workload with its `times` on every engine. */
export function speedTable(engines, results) {
  const show = (found, unit) =>
    found ? `${figure(found.median)}${unit} (${figure(found.low)}–${figure(found.high)})` : '–';
  const rowsOf = ({ title, rows, per = 'row', contenders, times }) => [
    [
      `**${title}**`,
      `ns per ${per}`,
      ...times.map((of) => show(summary(of[OURS].map((time) => (time / rows) * 1e9)), '')),
    ],
    ...Object.keys(contenders)
      .filter((name) => name !== OURS)
      .map((name) => [
        '',
        isFloor(name) ? `times as long as ${name.slice(1, -1)}` : name,
        ...times.map((of) => show(ratio(of, name), '×')),
      ]),
  ];
  return table(['Workload', 'Against', ...engines], results.flatMap(rowsOf));
}

/** `results` has each workload with its `counts` of instructions per row, by contender. */
export function countTable(results) {
  const whole = (count) => Math.round(count).toLocaleString('en');
  const rowsOf = ({ title, per = 'row', version, counts }) => [
    [`**${title}**, per ${per}, ${version}`, OURS, whole(counts[OURS]), ''],
    ...Object.entries(counts)
      .filter(([name, count]) => name !== OURS && count !== undefined)
      .map(([name, count]) => [
        '',
        isFloor(name) ? name.slice(1, -1) : name,
        whole(count),
        `${figure(count / counts[OURS])}×`,
      ]),
  ];
  return table(
    ['Workload', 'Contender', 'Instructions', 'Times the first'],
    results.flatMap(rowsOf),
  );
}
