import { expect } from 'chai';
import { BufferLimitError } from '../../src/index.js';
import { expectFailure, outcome } from '../support/observe.js';
import { pair, pairs, range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

describeTwins('maxBuffered', ({ Enumerable, unzipLazy, tee, source }) => {
  it('caps all rows with replay, holding one more out of reach', async () => {
    const rows = new Enumerable(source(pair), { maxBuffered: 3 });
    for (const read of [
      () => rows.column(0).at(3),
      () => rows.column(1).toArray(),
      () => rows.toArrays(),
    ]) {
      const error = await expectFailure(read, BufferLimitError, 'maxBuffered (3). Raise it');
      expect(error).to.include({ name: 'BufferLimitError', code: 'ERR_BUFFER_LIMIT' });
    }
    expect([rows.pulled, rows.buffered]).to.deep.equal([4, 3]);
    expect(await rows.column(1).take(3).toArray()).to.deep.equal(['s0', 's1', 's2']);
    await rows.dispose();
  });

  for (const replay of [true, false]) {
    it(`lets a source of exactly that many rows end or fail as usual (replay: ${replay})`, async () => {
      for (const ending of [{}, { error: 'boom' }]) {
        const [a] = unzipLazy(source(pairs(3), ending), { width: 2, replay, maxBuffered: 3 });
        expect(await outcome(a)).to.deep.equal({ items: range(3), ...ending });
      }
    });
  }

  it('names the lagging column, and loses nothing once that has caught up', async () => {
    const [a, b, c] = tee(source(range(4)), 3, { replay: false, maxBuffered: 2 });
    await b.values().return();
    const pass = a.values();
    await a.take(2).toArray();
    await expectFailure(() => pass.next(), BufferLimitError, 'Row 2', '(2)', 'column 2');
    await c.take(1).toArray();
    expect((await pass.next()).value).to.equal(2);
    await expectFailure(() => pass.next(), BufferLimitError, 'Row 3');
    await c.dispose();
    expect(await pass.toArray()).to.deep.equal([3]);
  });

  it('lets a toArray that hit the cap be repeated, with every item', async () => {
    const rows = new Enumerable(source(pairs(7)), { replay: false, maxBuffered: 3 });
    const [a, b] = rows.columns();
    const firstFive = a.take(5);
    await expectFailure(() => firstFive.toArray(), BufferLimitError);
    await b.take(3).toArray();
    await expectFailure(() => a.toArray(), BufferLimitError);
    expect(rows.buffered).to.equal(3);
    expect(await b.toArray()).to.deep.equal(['s3', 's4', 's5', 's6']);
    expect(await firstFive.toArray()).to.deep.equal(range(5));
    expect(await a.toArray()).to.deep.equal([5, 6]);
  });

  it('never stops columns that are read in step', async () => {
    const [a, b] = unzipLazy(source(pairs(50)), { replay: false, maxBuffered: 1 });
    const chars = b.values();
    const rows = [];
    for await (const int of a) rows.push([int, (await chars.next()).value]);
    expect(rows).to.deep.equal(pairs(50));
  });
});
