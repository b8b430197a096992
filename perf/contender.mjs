// One contender on one workload, in a process of its own. Each message from race.mjs asks for a
// sample of so many milliseconds, and is answered with the mean seconds per run.
import assert from 'node:assert/strict';
import { Bench } from 'tinybench';
import { workloads } from './workloads/index.mjs';

const [name, contender, scale] = process.argv.slice(2);
const { contenders, expected, isAsync = false } = workloads(Number(scale))[name];
const run = await contenders[contender]();

async function sample(time) {
  let result;
  const task = isAsync ? async () => void (result = await run()) : () => void (result = run());
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  const [{ result: measured }] = await bench.add(contender, task, { async: isAsync }).run();
  assert.equal(run.check ? run.check(result) : result, expected);
  return measured.latency.mean / 1000;
}

process.on('message', async (time) => process.send(await sample(time)));
// A contender that this engine lacks has no `run`.
process.send(run !== undefined);
