// Every workload that is timed or counted. ../README.md says what one consists of.
import { bulk } from './bulk.mjs';
import { collectors } from './collectors.mjs';
import { columns } from './columns.mjs';
import { fanOut } from './fan-out.mjs';
import { helpers } from './helpers.mjs';
import { typedArrays } from './into.mjs';
import { live } from './live.mjs';
import { records } from './records.mjs';
import { routing } from './routing.mjs';
import { shortCalls } from './short-calls.mjs';
import { text } from './text.mjs';

function bothWays([name, workload]) {
  if (!workload.headline || workload.isAsync) return [[name, workload]];
  const used = { ...workload, title: `${workload.title}, used`, isUsed: true };
  return [
    [name, { ...workload, hasUsedTwin: true }],
    [`${name}-used`, used],
  ];
}

/** `scale` is 1 for a real run, and less to see only that everything works. */
export function workloads(scale) {
  const n = 1e6 * scale;
  const all = Object.entries({
    ...columns(n),
    ...fanOut(n),
    ...bulk(n),
    ...shortCalls(n / 100),
    ...typedArrays(n / 5),
    ...records(n / 5),
    ...text(n / 25),
    ...helpers(n),
    ...live(n),
    ...routing(n),
    ...collectors(n),
  }).flatMap(bothWays);
  return Object.fromEntries(all.toSorted(([, a], [, b]) => !a.headline - !b.headline));
}
