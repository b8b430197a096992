import assert from 'node:assert/strict';
import { workloads } from '../workloads/index.mjs';
import { useLibrary } from '../workloads/support/other-work.mjs';

/** Loads one contender of a workload. `run` is `undefined` if this engine lacks that contender. */
export async function load(name, contender, scale) {
  const { contenders, expected, isAsync = false, isUsed } = workloads(Number(scale))[name];
  const run = await contenders[contender]();
  if (isUsed && run !== undefined) {
    await useLibrary();
    await run.otherWork?.();
  }
  const wanted = typeof expected === 'function' ? expected() : expected;
  const check = (result) => assert.equal(run.check ? run.check(result) : result, wanted);
  return { run, check, isAsync };
}
