import { expect } from 'chai';
import { DisposedError, RowShapeError } from '../../src/index.js';
import { expectFailure, failure, outcome, tracker } from '../support/observe.js';
import { pair, pairs } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const once = { replay: false };

describeTwins('replay: false', ({ Enumerable, unzipLazy, source }) => {
  it('goes on where the last pass stood, and take leaves the column open', async () => {
    const [ints] = unzipLazy(source(pairs(6)), once);
    expect(await ints.take(2).toArray()).to.deep.equal([0, 1]);
    expect((await ints.values().next()).value).to.equal(2);
    for await (const int of ints.take(2)) if (int === 3) break;
    expect(await ints.toArray()).to.deep.equal([4, 5]);
    expect(await ints.toArray()).to.deep.equal([]);
  });

  it('closes a column on break, and the source with the last column', async () => {
    const rows = source(pair);
    const table = new Enumerable(rows, once);
    const [ints, chars] = table.columns();
    for await (const int of ints) if (int === 1) break;
    expect(await ints.toArray()).to.deep.equal([]);
    expect([rows.pulls, rows.closes]).to.deep.equal([2, 0]);
    for await (const char of chars) if (char === 's3') break;
    expect([rows.pulls, rows.closes, table.done, table.disposed]).to.deep.equal([
      4,
      1,
      true,
      false,
    ]);
  });

  it('does not close the source under a sibling when one column is left twice', async () => {
    const rows = source(pair);
    const [ints, chars] = unzipLazy(rows, once);
    const pass = ints.values();
    await pass.return();
    await pass.return();
    await ints.values().return();
    await ints.dispose();
    await ints.values().return();
    await expectFailure(() => ints.toArray(), DisposedError);
    expect(await chars.take(1).toArray()).to.deep.equal(['s0']);
    await chars.values().return();
    expect(rows.closes).to.equal(1);
  });

  it('reports an error from closing to the column that left last', async () => {
    const [ints] = unzipLazy(source(pair, { closeError: 'close' }), once);
    expect(await failure(() => ints.values().return())).to.equal('close');
  });

  it('does not keep the source open for a column beyond the width', async () => {
    const rows = [source(pair), source(pair)];
    const [a, , beyond] = unzipLazy(rows[0], { ...once, maxBuffered: 1 });
    expect(await a.take(3).toArray()).to.deep.equal([0, 1, 2]);
    await a.values().return();
    await expectFailure(() => beyond.toArray(), RowShapeError);
    await expectFailure(() => unzipLazy(rows[1], once)[2].toArray(), RowShapeError);
    expect(rows.map(({ closes }) => closes)).to.deep.equal([1, 1]);
  });

  it('neither pulls nor stays open for a column beyond a stated width', async () => {
    const rows = source(pair);
    const table = new Enumerable(rows, { ...once, width: 2 });
    const [inside, beyond] = [table.column(0), table.column(2)];
    await expectFailure(() => beyond.toArray(), RowShapeError);
    await inside.values().return();
    expect(rows).to.include({ pulls: 0, closes: 1 });
  });

  it('refuses at and toArrays, naming replay', async () => {
    const rows = new Enumerable(source(pair), once);
    await expectFailure(() => rows.column(0).at(0), TypeError, 'at()', 'replay');
    await expectFailure(() => rows.toArrays(), TypeError, 'toArrays()', 'replay');
    await rows.dispose();
  });

  it('refuses a column asked for after the first pull, or after the source was closed', async () => {
    for (const use of [
      (column) => column.take(1).toArray(),
      (column) => column.values().return(),
    ]) {
      const rows = new Enumerable(source(pair), once);
      const first = rows.column(0);
      await use(first);
      expect(() => rows.column(1)).to.throw(TypeError, /Column 1 .*replay: false.*first pull/);
      expect(rows.column(0)).to.equal(first);
      await rows.dispose();
    }
  });

  it('keeps throwing the failure after the items before it', async () => {
    const [ints, chars] = unzipLazy(source(pairs(1), { error: 0 }), once);
    expect(await outcome(ints)).to.deep.equal({ items: [0], error: 0 });
    expect(await outcome(ints)).to.deep.equal({ items: [], error: 0 });
    expect(await failure(() => chars.toArray())).to.equal(0);
    expect(await outcome(chars)).to.deep.equal({ items: [], error: 0 });
  });

  it('counts as buffered the distance from the slowest open column to the fastest', async () => {
    const rows = new Enumerable(source(pair), once);
    const [a, b] = rows.columns();
    await a.take(5).toArray();
    await b.take(2).toArray();
    expect(rows.buffered).to.equal(3);
    await b.values().return();
    expect([rows.pulled, rows.buffered]).to.deep.equal([5, 0]);
    await rows.dispose();
  });

  it('lets go of each value as its column gives it out', async () => {
    const cells = tracker();
    const [a, b] = unzipLazy(
      source(() => [cells.track(), 0], { leftOpen: true }),
      once,
    );
    await b.take(10).toArray();
    for (let left = 9; left >= 0; left--) {
      await a
        .values()
        .next()
        .then?.(() => {});
      expect(await cells.alive()).to.equal(left);
    }
  });

  for (const rowsRead of [1, 2, 100]) {
    it(`keeps not one value of a column that nothing references, after ${rowsRead} rows`, async () => {
      const cells = tracker();
      const rows = source(() => [cells.track(), 0], { leftOpen: true });
      const b = (() => unzipLazy(rows, { ...once, width: 2 })[1])();
      await b.take(rowsRead).toArray();
      expect(await cells.alive()).to.equal(0);
      expect(await b.take(1).toArray()).to.deep.equal([0]);
    });
  }
});
