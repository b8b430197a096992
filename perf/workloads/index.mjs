// A workload has `contenders`, each of which loads its library and gives the function to time, and
// `expected`, which that function must return, or else its `check` of what it returns. For a
// count of instructions, `weight` says that one of its rows warms the code up as much as so many
// others, and `newestEngine` that a contender needs the newest Node.
//
// Each sync headline workload also runs in a used process, under its name with `-used` added. That
// process first does the work of other-work.mjs, and then the `otherWork` of the function to time.
import { bulk } from './bulk.mjs';
import { collectors } from './collectors.mjs';
import { columns } from './columns.mjs';
import { fanOut } from './fan-out.mjs';
import { helpers } from './helpers.mjs';
import { typedArrays } from './into.mjs';
import { live } from './live.mjs';
import { records } from './records.mjs';
import { routing } from './routing.mjs';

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
    ...typedArrays(n / 5),
    ...records(n / 5),
    ...helpers(n),
    ...live(n),
    ...routing(n),
    ...collectors(n),
  }).flatMap(bothWays);
  return Object.fromEntries(all.toSorted(([, a], [, b]) => !a.headline - !b.headline));
}
