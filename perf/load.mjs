import assert from 'node:assert/strict';
import { workloads } from './workloads/index.mjs';

/** Loads one contender of a workload. `run` is `undefined` if this engine lacks that contender. */
export async function load(name, contender, scale) {
  const { contenders, expected, isAsync = false } = workloads(Number(scale))[name];
  const run = await contenders[contender]();
  const check = (result) => assert.equal(run.check ? run.check(result) : result, expected);
  return { run, check, isAsync };
}
