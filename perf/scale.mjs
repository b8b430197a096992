// Prints the median nanoseconds per cell of one job of scalings.mjs.
// Usage: node perf/scale.mjs index size [scale]
import assert from 'node:assert/strict';
import { median } from './harness/report.mjs';
import { scalings } from './workloads/scalings.mjs';

const [index, size, scale = 1] = process.argv.slice(2).map(Number);
const { run, cells } = scalings[index];

async function sample(milliseconds) {
  const times = [];
  for (const end = performance.now() + milliseconds; times.length < 3 || performance.now() < end;) {
    const start = performance.now();
    const delivered = await run(size);
    times.push(performance.now() - start);
    assert.equal(delivered, cells(size));
  }
  return median(times);
}

await sample(400 * scale);
console.log(((await sample(600 * scale)) * 1e6) / cells(size));
