// Prints one memory figure. In bytes, typed arrays count, though they lie outside the heap proper.
// Usage: node --expose-gc perf/heap.mjs held contender rows shared|distinct
//        node --expose-gc perf/heap.mjs peak job rows
//        node --expose-gc perf/heap.mjs behind contender events readers
//        node --expose-gc perf/heap.mjs flood reader lines
//        node --expose-gc perf/heap.mjs majorCollections job splits
import assert from 'node:assert/strict';
import { emitAll, newEmitter, subscribers, sumOf } from './workloads/live.mjs';
import { readFlood } from './workloads/memory/flood.mjs';
import { majorCollections } from './workloads/memory/short-splits.mjs';
import { streamings } from './workloads/memory/streamings.mjs';
import { checksum, distinctPairs, pairs } from './workloads/support/sources.mjs';
import { OURS, ours, syncRivals } from './workloads/support/splitters.mjs';

function used() {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function live() {
  globalThis.gc();
  return used();
}

/** The bytes per row that are held once one column has been read, and the other not. */
async function held(contender, rows, strings) {
  const split = await (contender === OURS ? ours() : syncRivals[contender])();
  const source = strings === 'shared' ? pairs : distinctPairs;
  const before = live();
  const [numbers, words] = split(source(rows), [(row) => row[0], (row) => row[1]]);
  let sum = 0;
  for (const number of numbers) sum += number;
  const bytes = live() - before;
  for (const word of words) sum += word.length;
  for (const [number, word] of source(rows)) sum -= number + word.length;
  assert.equal(sum, 0);
  return bytes / rows;
}

/** The most memory in use, garbage included, during a job of streamings.mjs. */
async function peak(job, rows) {
  let most = 0;
  const watch = (row) => {
    if (row[0] % 997 === 0) most = Math.max(most, used());
    return row;
  };
  live();
  assert.equal(await streamings[job](rows, watch), checksum(rows));
  return most;
}

/** The bytes that are held once every reader of an emitter is `events` behind. */
async function behind(contender, events, readers) {
  const emitter = newEmitter();
  const subscribe = (await subscribers[contender]())(emitter);
  const before = live();
  const cursors = Array.from({ length: Number(readers) }, subscribe);
  await emitAll(emitter, events);
  const bytes = live() - before;
  for (const cursor of cursors)
    assert.equal(await sumOf(cursor, events), (events * (events - 1)) / 2);
  return bytes;
}

/** The most memory in use, garbage included, while one fast reader takes a flood of lines. */
async function flood(reader, lines) {
  let most = live();
  const watch = (index) => index % 997 === 0 && (most = Math.max(most, used()));
  assert.equal(await readFlood(reader, lines, watch), lines);
  return most;
}

const [kind, subject, rows, detail] = process.argv.slice(2);
console.log(
  await { held, peak, behind, flood, majorCollections }[kind](subject, Number(rows), detail),
);
