// A TCP connection that is flooded with 50-byte lines. The sender is a process of its own, and the
// lines become events, so nothing slows it down but the reader's event loop.
// Usage, for the sender alone: node perf/workloads/memory/flood.mjs port lines
import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { broadcast, memoizeAsync } from 'tuple-enumerable';

const SCRIPT = fileURLToPath(import.meta.url);
const LINE = `${'x'.repeat(49)}\n`;

/** Each gives what the one reader loops over. */
export const floodReaders = {
  'A plain loop': (events) => events,
  broadcast: (events) => broadcast(() => events),
  readAhead: (events) => memoizeAsync(events, { readAhead: true, replay: false }),
};

/** Reads a flood of `count` lines, calls `watch` with the index of each, and gives their number. */
export async function readFlood(reader, count, watch) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  spawn(process.execPath, [SCRIPT, server.address().port, count], { stdio: 'inherit' });
  const [input] = await once(server, 'connection');
  server.close();
  const events = on(createInterface({ input }), 'line', { close: ['close'] });
  let received = 0;
  for await (const [line] of floodReaders[reader](events))
    if (line.length === LINE.length - 1) watch(received++);
  return received;
}

function* batches(count) {
  for (let left = count; left > 0; left -= 10_000) yield LINE.repeat(Math.min(left, 10_000));
}

if (process.argv[1] === SCRIPT) {
  const [port, count] = process.argv.slice(2).map(Number);
  await pipeline(batches(count), connect(port, '127.0.0.1'));
}
