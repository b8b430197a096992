// A workload has `contenders`, each of which loads its library and gives the function to time, and
// `expected`, which that function must return, or else its `check` of what it returns. For a
// count of instructions, `weight` says that one of its rows warms the code up as much as so many
// others, and `newestEngine` that a contender needs the newest Node.
import { bulk } from './bulk.mjs';
import { collectors } from './collectors.mjs';
import { columns } from './columns.mjs';
import { fanOut } from './fan-out.mjs';
import { helpers } from './helpers.mjs';
import { live } from './live.mjs';
import { routing } from './routing.mjs';

/** `scale` is 1 for a real run, and less to see only that everything works. */
export function workloads(scale) {
  const n = 1e6 * scale;
  const all = Object.entries({
    ...columns(n),
    ...fanOut(n),
    ...bulk(n),
    ...helpers(n),
    ...live(n),
    ...routing(n),
    ...collectors(n),
  });
  return Object.fromEntries(all.toSorted(([, a], [, b]) => !a.headline - !b.headline));
}
