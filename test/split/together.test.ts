import { expect } from 'chai';
import { BufferLimitError, fanOut, memoize, memoizeAsync, splitByAsync } from '../../src/index.js';
import { BiStream } from '../../src/pairs/index.js';
import { expectFailure, failure, heap, never, tick } from '../support/observe.js';
import { pairs, range, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const counting = (i) => i;

describeTwins('a window inside another split', ({ memoize, splitBy, source }) => {
  it('passes its cap error through peek and flatMap, and loses nothing', async () => {
    const feed = memoize(source(range(9)), { replay: 1, maxBuffered: 2 });
    const slow = feed.values();
    const outer = memoize(
      feed.flatMap((n) => [n, n]),
      { replay: false },
    );
    await expectFailure(() => outer.peek(5), BufferLimitError);
    await slow.return();
    expect(await outer.peek(5)).to.deep.equal([0, 0, 1, 1, 2]);
    expect(await outer.reduce((a, b) => a + b)).to.equal(72);
  });

  it('is no longer held up by an outer split whose last key is deleted', async () => {
    const feed = memoize(source(range(9)), { replay: 0, maxBuffered: 1 });
    const groups = splitBy(feed, () => 'all', { replay: false });
    await groups.get('all').take(2).toArray();
    await groups.delete('all');
    expect(await feed.toArray()).to.deep.equal(range(7, 2));
  });
});

describe('replay: n', () => {
  it('is taken by the unzip of a BiStream', () => {
    const [keys, values] = BiStream.from(pairs(5)).unzip({ replay: 2 });
    expect([keys.toArray(), values.toArray()]).to.deep.equal([range(5), ['s3', 's4']]);
  });

  it('stores its cells once, however many passes have yet to read them', () => {
    const column = memoize(range(20_000), { replay: 10_000 });
    column.at(9999);
    const before = heap();
    const passes = range(1000).map(() => column.values());
    column.at(19_999);
    // A copy for each pass would take 160 MB.
    expect(heap() - before).to.be.below(5e6);
    expect(passes.at(-1).toArray()).to.deep.equal(range(20_000));
  });
});

describe('an abort', () => {
  it('ends a peek, a pass far ahead and a flatMap that all wait on one window', async () => {
    const controller = new AbortController();
    const items = strictAsync(counting, { onPull: (i) => i > 0 && never() });
    const inner = strictAsync([], { onPull: never });
    const options = { replay: 3, maxBuffered: 3, whenFull: 'wait', signal: controller.signal };
    const feed = memoizeAsync(items, options);
    const reads = [feed.peek(3), feed.from(99).next(), feed.flatMap(() => inner).next()].map(
      failure,
    );
    await tick();
    controller.abort('stop');
    expect([await Promise.all(reads), items.closes, inner.closes]).to.deep.equal([
      ['stop', 'stop', 'stop'],
      1,
      1,
    ]);
  });

  it('of a fanOut inside a fanOut leaves the window that they read open for others', async () => {
    await using feed = memoizeAsync(strictAsync(counting), {
      replay: 2,
      maxBuffered: 2,
      whenFull: 'wait',
    });
    const controller = new AbortController();
    const nested = (items, signal) => fanOut(items, [(copy) => copy.forEach(never)], { signal });
    const result = failure(
      fanOut(feed, [nested, (items) => items.toArray()], { signal: controller.signal }),
    );
    await tick();
    controller.abort('stop');
    expect([await result, await feed.at(999)]).to.deep.equal(['stop', 999]);
  });
});

describe('fanOut', () => {
  it('gives each consumer a read-once column', async () => {
    const twice = async (items) => [await items.take(2).toArray(), await items.toArray()];
    expect(await fanOut(range(3), [twice])).to.deep.equal([[[0, 1], [2]]]);
  });

  it('serves 10,000 consumers, which route their items and stop at different points (slow)', async () => {
    const consumers = range(10_000).map((i) => async (items) => {
      const groups = splitByAsync(items, (n) => n % 2, { replay: 1 });
      return groups.get(1).at(i % 20);
    });
    const results = await fanOut(strictAsync(counting), consumers);
    expect(results.findIndex((cell, i) => cell !== 2 * (i % 20) + 1)).to.equal(-1);
  });
});
