import { expect } from 'chai';
import { BufferLimitError, tee as syncTee, unzipLazyAsync, zipAsync } from '../../src/index.js';
import { collect, collectAsync, toArray } from '../../src/collect/index.js';
import { BiStream } from '../../src/pairs/index.js';
import { expectFailure, failure, outcome } from '../support/observe.js';
import { range, strict } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const capped = { replay: false, maxBuffered: 2 };
const doubled = range(6).map((i) => [i, i]);

describeTwins("a column's cap error", ({ Enumerable, tee, memoize, zip, unzipLazy, source }) => {
  it('passes through zip, which gives every row once there is room', async () => {
    const [a, b, c] = tee(source(range(6)), 3, capped);
    const rows = zip(a, b);
    await expectFailure(() => rows.toArray(), BufferLimitError, 'column 2');
    await c.dispose();
    expect(await rows.toArray()).to.deep.equal(doubled);
  });

  it('loses no half-made row of zip, and closes none of its sources', async () => {
    const [a, b] = tee(source(range(3)), 2, capped);
    const letters = source([...'xyz']);
    const rows = zip(letters, a);
    await expectFailure(() => rows.toArray(), BufferLimitError);
    await expectFailure(() => rows.toArray(), BufferLimitError);
    expect(letters).to.include({ pulls: 3, closes: 0 });
    await b.dispose();
    expect((await rows.toArray()).join(' ')).to.equal('x,0 y,1 z,2');
  });

  for (const replay of [true, false]) {
    it(`passes through three splits (replay: ${replay})`, async () => {
      const [a, b] = tee(source(range(6)), 2, capped);
      const [, outer] = unzipLazy(memoize(zip(a, range(9)), { replay }), { replay });
      for (const row of [2, 4]) {
        await expectFailure(() => outer.toArray(), BufferLimitError, `Row ${row}`);
        await b.take(2).toArray();
      }
      expect(await outer.toArray()).to.deep.equal(range(6));
    });
  }

  it('leaves an outer split open, and able to close the column', async () => {
    const items = source((i) => [i]);
    const [a, b] = tee(items, 2, capped);
    const outer = new Enumerable(a);
    await expectFailure(() => outer.toArrays(), BufferLimitError);
    expect([outer.pulled, outer.done]).to.deep.equal([2, false]);
    await outer.dispose();
    await b.dispose();
    expect(items.closes).to.equal(1);
  });

  it('is a failure once it has ended a generator, and never looks like the end', async () => {
    const [a, b] = syncTee(strict(range(6)), 2, capped);
    const through = (function* () {
      yield* a;
    })();
    const other = source((i) => i);
    const rows = zip(other, memoize(through, { replay: false }));
    const error = await expectFailure(() => rows.toArray(), BufferLimitError);
    b.dispose();
    expect(await failure(() => rows.next())).to.equal(error);
    expect(other.closes).to.equal(1);
    a.dispose();
  });

  it('is a failure when select throws it', async () => {
    const error = new BufferLimitError('from elsewhere');
    const throwing = (i) => {
      if (i === 2) throw error;
      return [i];
    };
    const [a] = unzipLazy(source(range(4)), throwing, { replay: false });
    const outer = memoize(a, { replay: false });
    expect(await failure(() => outer.toArray())).to.equal(error);
    expect(await outcome(outer)).to.deep.equal({ items: [], error });
  });
});

describe("a sync column's cap error", () => {
  it('passes through the async functions', async () => {
    const [a, b, c] = syncTee(strict(range(6)), 3, capped);
    const [left] = unzipLazyAsync(zipAsync(a, b), { replay: false });
    await expectFailure(left.toArray(), BufferLimitError);
    c.dispose();
    expect(await left.toArray()).to.deep.equal(range(6));
  });

  it('passes through a pair stream', async () => {
    const [a, b, c] = syncTee(strict(range(6)), 3, capped);
    const stream = BiStream.concat(BiStream.zip(a, b)).filter(() => true);
    const [keys, values] = stream.take(5).unzip();
    await expectFailure(() => keys.toArray(), BufferLimitError);
    c.dispose();
    expect([keys.toArray(), values.toArray()]).to.deep.equal([range(5), range(5)]);
  });

  it('makes a consumer drop what it had read, and leaves the column open', async () => {
    for (const consume of [collect, collectAsync]) {
      const [a, b] = syncTee(strict(range(6)), 2, capped);
      await expectFailure(() => consume(a, toArray()), BufferLimitError);
      b.dispose();
      expect(a.toArray()).to.deep.equal([2, 3, 4, 5]);
    }
  });
});
