// Prints one memory figure in bytes. Typed arrays count, though they lie outside the heap proper.
// Usage: node --expose-gc perf/heap.mjs held contender rows
//        node --expose-gc perf/heap.mjs peak sync|async rows
import assert from 'node:assert/strict';
import { asyncPairs, checksum, concurrently, inLockstep, pairs } from './sources.mjs';
import { OURS, ours, oursAsync, syncPeers } from './splitters.mjs';

function used() {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function live() {
  globalThis.gc();
  return used();
}

/** The bytes per row that are held once one column has been read, and the other not. */
async function held(contender, rows) {
  const split = await (contender === OURS ? ours() : syncPeers[contender])();
  const before = live();
  const [numbers, words] = split(pairs(rows), [(row) => row[0], (row) => row[1]]);
  let sum = 0;
  for (const number of numbers) sum += number;
  const bytes = live() - before;
  for (const word of words) sum += word.length;
  assert.equal(sum, checksum(rows));
  return bytes / rows;
}

/** The most memory in use, garbage included, while both columns are read with `replay: false`. */
async function peak(side, rows) {
  let most = 0;
  const sample = (row) => {
    if (row[0] % 997 === 0) most = Math.max(most, used());
    return row;
  };
  const split = await (side === 'sync' ? ours : oursAsync)(sample, { replay: false })();
  live();
  assert.equal(
    await (side === 'sync'
      ? inLockstep(split(pairs(rows)))
      : concurrently(split(asyncPairs(rows)))),
    checksum(rows),
  );
  return most;
}

const [kind, subject, rows] = process.argv.slice(2);
console.log(await { held, peak }[kind](subject, Number(rows)));
