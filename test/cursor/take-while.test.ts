import { expect } from 'chai';
import { broadcast, DisposedError, memoizeAsync } from '../../src/index.js';
import { expectFailure, failure, microtasks } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const once = { replay: false };
const DONE = { value: undefined, done: true };

describeTwins('takeWhile', ({ memoize, tee, unzipLazy, zip, source }) => {
  it('ends at the first cell that fails, which a column with replay still has', async () => {
    const items = source((i) => i);
    const columns = unzipLazy(items, (n) => [n, n * n]);
    const small = columns[1].takeWhile((square) => square < 30);
    expect(items.pulls).to.equal(0);
    expect(await small.toArray()).to.deep.equal([0, 1, 4, 9, 16, 25]);
    expect([await small.next(), await columns[1].at(6)]).to.deep.equal([DONE, 36]);
    expect(items).to.include({ pulls: 7, closes: 0 });
    await columns.dispose();
  });

  it('closes a read-once column in the read that meets that cell', async () => {
    const items = source((i) => i);
    const helper = memoize(items, once).takeWhile((_, index) => index !== 1);
    expect([(await helper.next()).value, items.closes]).to.deep.equal([0, 0]);
    expect([await helper.next(), items.pulls, items.closes]).to.deep.equal([DONE, 2, 1]);
  });

  it('takes any truthy result for a pass, and closes no source that ends first', async () => {
    const items = source([1, 'a', {}]);
    const helper = memoize(items, once).takeWhile((item) => item);
    expect([await helper.toArray(), items.closes]).to.deep.equal([[1, 'a', {}], 0]);
    for (const falsy of [0, '', null, undefined, NaN]) {
      const none = memoize([falsy, 1]).takeWhile((item) => item);
      expect(await none.toArray()).to.deep.equal([]);
    }
  });

  it('throws an error from closing once, as find does', async () => {
    const items = source((i) => i, { closeError: 'close' });
    const helper = memoize(items, once).takeWhile(() => false);
    expect([await failure(() => helper.next()), await helper.next()]).to.deep.equal([
      'close',
      DONE,
    ]);
  });

  it('no longer holds up the other column of a capped split', async () => {
    const [a, b] = tee(source(range(9)), 2, { ...once, maxBuffered: 3 });
    expect(await a.takeWhile((n) => n < 2).toArray()).to.deep.equal([0, 1]);
    expect(await b.toArray()).to.deep.equal(range(9));
  });

  it('closes every source of a zip, and ends a chunk short', async () => {
    const sources = [source((i) => i), source((i) => -i)];
    const rows = zip(...sources).takeWhile(([n]) => n < 3);
    const chunks = rows.map(([n]) => n).chunks(2);
    expect(await chunks.toArray()).to.deep.equal([[0, 1], [2]]);
    for (const items of sources) expect(items).to.include({ pulls: 4, closes: 1 });
  });

  it('does not take disposal from inside its test for the end', async () => {
    const column = memoize(source((i) => i));
    const helper = column.takeWhile(() => void column.dispose());
    await expectFailure(() => helper.next(), DisposedError);
  });
});

describe('the async takeWhile', () => {
  it('awaits its test, and pulls no further for reads that overlap', async () => {
    const items = strictAsync((i) => i);
    const helper = memoizeAsync(items, once).takeWhile((n) => microtasks(9).then(() => n < 2));
    const reads = await Promise.all(range(5).map(() => helper.next()));
    expect(reads.map(({ value }) => value)).to.deep.equal([0, 1, ...Array(3)]);
    expect(items).to.include({ pulls: 3, closes: 1 });
  });

  it('leaves the pass of a broadcast', async () => {
    const feed = broadcast(() => range(9));
    const small = feed.values().takeWhile((n) => n < 2);
    expect([await small.toArray(), feed.readers]).to.deep.equal([[0, 1], 0]);
  });
});
