// Runs each cell of the table of streams in docs/comparison.md. `node:stream/iter` needs Node 26 and its flag.
import { expect } from 'chai';
import { from } from 'ix/asynciterable';
import { memoize } from 'ix/asynciterable/operators';
import { readFileSync } from 'node:fs';
import { memoizeAsync } from '../../../src/index.js';
import { outcome, tick } from '../../support/observe.js';
import { range } from '../../support/strict-source.js';

const KB = 1024;
const bytes = (i) => new Uint8Array(KB).fill(i);

function counted(length, { item = bytes, fails = false } = {}) {
  const source = { pulls: 0 };
  source.items = (async function* () {
    while (source.pulls < length) yield item(source.pulls++);
    if (fails) throw new Error('boom');
  })();
  return source;
}

/** Each shares a source as well as it can, and gives a function that makes one more reader. */
const peers = {
  Here(source) {
    const column = memoizeAsync(source, { replay: 3, maxBuffered: 16, whenFull: 'wait' });
    return () => column.values();
  },
  IxJS(source) {
    const shared = from(source).pipe(memoize());
    return () => shared;
  },
  'Web `tee`'(source) {
    const branches = ReadableStream.from(source).tee();
    return () => branches.shift();
  },
  '`node:stream/iter`'(source) {
    const { share } = process.getBuiltinModule('node:stream/iter');
    const shared = share(source, { budget: 16 * KB, backpressure: 'unbounded' });
    return () => {
      const batches = shared.pull();
      return (async function* () {
        for await (const batch of batches) yield* batch;
      })();
    };
  },
};

const rows = {
  async 'Shares items of any type'(share) {
    const { items } = await outcome(share(counted(1, { item: (id) => ({ id }) }).items)());
    return items[0]?.id === 0;
  },
  async 'Pulls nothing until you read'(share) {
    const source = counted(9);
    share(source.items)();
    await tick();
    return source.pulls === 0;
  },
  async 'Can make a fast reader wait for a slow one'(share) {
    const source = counted(99);
    const reader = share(source.items);
    await reader()[Symbol.asyncIterator]().next();
    void outcome(reader());
    await tick();
    return source.pulls < 50;
  },
  async 'Gives a late reader just the last n items'(share) {
    const reader = share(counted(99).items);
    await outcome(reader());
    const { items } = await outcome(reader());
    return items.map(([i]) => i).join() === range(3, 96).join();
  },
  async 'Gives a slow reader its items before an error'(share) {
    const reader = share(counted(5, { fails: true }).items);
    const [fast, slow] = [reader(), reader()];
    await outcome(fast);
    const { items, error } = await outcome(slow);
    return items.length === 5 && error?.message === 'boom';
  },
};

describe('the table that compares ways to share a stream', () => {
  const lines = readFileSync('docs/comparison.md', 'utf8').split('\n');
  const hasStreamIter = Boolean(process.getBuiltinModule?.('node:stream/iter'));

  for (const [column, [name, share]] of Object.entries(peers).entries()) {
    if (name.includes('stream/iter') && !hasStreamIter) continue;
    for (const [claim, holds] of Object.entries(rows)) {
      it(`is right about ${name}: ${claim}`, async () => {
        const cells = lines.find((line) => line.startsWith(`| ${claim} |`)).split(' | ');
        expect(cells[column + 1].startsWith('Yes')).to.equal(await holds(share));
      });
    }
  }
});
