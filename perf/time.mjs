// Times one contender on one workload, and prints the mean seconds per run.
// Usage: node perf/time.mjs workload contender [scale]
import Benchmark from 'benchmark';
import assert from 'node:assert/strict';
import { workloads } from './workloads.mjs';

const [name, contender, scale = 1] = process.argv.slice(2);
const { contenders, expected, isAsync } = workloads(Number(scale))[name];
const run = await contenders[contender]();
const verify = (result) => assert.equal(run.check ? run.check(result) : result, expected);
const seconds = Math.min(Number(scale), 1);

// Warm up, so that the samples are of optimised code.
const warm = performance.now() + 300 * seconds;
do verify(await run());
while (performance.now() < warm);

let result;
const fn = isAsync
  ? (deferred) => run().then((value) => ((result = value), deferred.resolve()))
  : () => void (result = run());
const options = { defer: isAsync, minSamples: 3, minTime: 0.1 * seconds, maxTime: 0.7 * seconds };
const benchmark = new Benchmark({ fn, ...options });
await new Promise((resolve) => benchmark.on('complete', resolve).run());
if (benchmark.error) throw benchmark.error;
verify(result);
console.log(benchmark.stats.mean);
