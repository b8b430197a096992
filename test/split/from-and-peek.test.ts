import { expect } from 'chai';
import { BufferLimitError, DisposedError, memoize, memoizeAsync } from '../../src/index.js';
import { expectFailure, failure, isPending, outcome, tick } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';
import { describeWays } from '../support/ways.js';

const counting = (i) => i;

describeWays('from', ({ split, cells, source, replay, stride }) => {
  it(replay ? 'starts at an index, behind or ahead' : 'needs replay', async () => {
    const items = source(range(6 * stride));
    const {
      whole,
      columns: [column],
    } = split(items);
    if (replay) {
      const passes = [4, 1, 6, 99].map((index) => column.from(index));
      expect(items.pulls).to.equal(0);
      for (const [i, pass] of passes.entries()) {
        expect(await pass.toArray()).to.deep.equal(cells(0, 6).slice([4, 1, 6, 99][i]));
      }
      for (const index of [-1, 0.5, Infinity])
        expect(() => column.from(index)).to.throw(RangeError, 'index');
    } else {
      expect(() => column.from(0)).to.throw(TypeError, 'from() needs replay');
    }
    await whole.dispose();
  });
});

describe('paging through a buffered column', () => {
  // Walking to each page would take 20 billion steps.
  it('does not walk the cells before the page', () => {
    const column = memoize(range(200_000));
    for (const method of ['from', 'drop']) {
      const wrong = range(200_000).findIndex((i) => column[method](i).next().value !== i);
      expect(wrong).to.equal(-1);
    }
    expect(column.drop(Infinity).toArray()).to.deep.equal([]);
  });
});

describeWays('peek', ({ split, cells, source, stride, readAhead }) => {
  if (readAhead) return;

  it('pulls only what it needs, and consumes nothing', async () => {
    const items = source(range(4 * stride));
    const [column] = split(items).columns;
    expect([await column.peek(0), items.pulls]).to.deep.equal([[], 0]);
    expect([await column.peek(2), await column.peek(1)]).to.deep.equal([cells(0, 2), cells(0, 1)]);
    expect(items.pulls).to.equal(stride + 1);
    expect([await column.peek(9), await column.toArray()]).to.deep.equal([
      cells(0, 4),
      cells(0, 4),
    ]);
  });

  it('throws a failure that comes too soon, and leaves the cells before it', async () => {
    const {
      whole,
      columns: [column],
    } = split(source(range(2 * stride), { error: 0 }));
    expect(await failure(() => column.peek(3))).to.equal(0);
    expect(await column.peek(2)).to.deep.equal(cells(0, 2));
    expect(await outcome(column)).to.deep.equal({ items: cells(0, 2), error: 0 });
    await whole.dispose();
    await expectFailure(() => column.peek(1), DisposedError);
  });
});

describeTwins('peek', ({ memoize, tee, source }) => {
  it('refuses an n that the buffer cannot hold', async () => {
    const cases = [
      [{ maxBuffered: 2 }, 'maxBuffered (2)'],
      [{ replay: false, maxBuffered: 2 }, 'maxBuffered (2)'],
      [{ replay: 2, maxBuffered: 9 }, 'replay (2)'],
    ];
    for (const [options, limit] of cases) {
      const column = memoize(range(5), options);
      await expectFailure(() => column.peek(3), RangeError, limit);
      await expectFailure(() => column.peek('1'), TypeError, 'n must');
      expect(await column.peek(2)).to.deep.equal([0, 1]);
    }
  });

  it('looks ahead of a loop over a read-once column', async () => {
    const column = memoize(source(range(4)), { replay: false, maxBuffered: 1 });
    const seen = [];
    for await (const cell of column) seen.push([cell, ...(await column.peek(1))]);
    expect(seen).to.deep.equal([[0, 1], [1, 2], [2, 3], [3]]);
  });

  it('can be repeated after a cap error', async () => {
    const [a, b] = tee(source(range(5)), 2, { replay: false, maxBuffered: 2 });
    await a.take(1).toArray();
    await expectFailure(() => a.peek(2), BufferLimitError);
    await b.dispose();
    expect([await a.peek(2), await a.toArray()]).to.deep.equal([[1, 2], range(4, 1)]);
  });
});

describe('an async peek of a read-once column', () => {
  it('sees the cells that other reads take meanwhile', async () => {
    await using column = memoizeAsync(strictAsync(counting), { replay: false });
    const reads = [column.take(1).toArray(), column.peek(3), column.take(2).toArray()];
    expect(await Promise.all(reads)).to.deep.equal([[0], [0, 1, 2], [1, 2]]);
  });

  it('holds up no later read when it is given up on', async () => {
    const items = strictAsync(counting, {
      onPull: (i) => (i < 2 ? tick() : new Promise(() => {})),
    });
    const column = memoizeAsync(items, { replay: false });
    const peek = failure(column.peek(3));
    expect(await isPending(peek)).to.equal(true);
    expect(await column.take(2).toArray()).to.deep.equal([0, 1]);
    await column.dispose();
    expect(await peek).to.be.instanceOf(DisposedError);
  });
});
