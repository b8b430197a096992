// Runs one contender on one workload a number of times, for instructions.mjs to count.
// Usage: node perf/repeat.mjs workload contender scale runs
import { load } from './harness/load.mjs';

const [name, contender, scale, runs] = process.argv.slice(2);
const { run, check } = await load(name, contender, scale);

if (run !== undefined) {
  let result;
  for (let i = 0; i < Number(runs); i++) result = await run();
  check(result);
  console.log('checked');
}
