import { expect } from 'chai';
import { format, inspect } from 'node:util';
import { RowShapeError } from '../../src/index.js';
import { expectFailure, failure } from '../support/observe.js';
import { pair, pairs, range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';
import { REPLAYS } from '../support/ways.js';

describeTwins('columns', ({ Enumerable, unzipLazy, tee, memoize, zip, source, using }) => {
  it('are a real array where the width is stated', async () => {
    for (const columns of [
      unzipLazy(source(pair), { width: 2 }),
      unzipLazy(source(pair), [0, 1]),
      tee(source(pair)),
    ]) {
      expect(Array.isArray(columns)).to.equal(true);
      expect(Object.keys(columns)).to.deep.equal(['0', '1']);
      await columns[using]();
    }
  });

  it('can be destructured and indexed without a width, also over an empty source', async () => {
    const columns = unzipLazy(source([]));
    const [a, , c] = columns;
    expect(columns[0]).to.equal(a);
    expect(columns[2]).to.equal(c);
    expect(await c.toArray()).to.deep.equal([]);
    expect(await columns[5000].toArray()).to.deep.equal([]);
  });

  it('refuse to be counted without a width, and go on working', async () => {
    const rows = source(pairs(1));
    const columns = unzipLazy(rows);
    const counts = [
      () => columns.length,
      () => [...columns],
      () => (([, ...rest]) => rest)(columns),
      () => Array.from(columns),
      () => columns.map(String),
      () => columns.at(-1),
      () => Array.prototype.slice.call(columns),
    ];
    for (const count of counts) expect(count).to.throw(TypeError, 'Pass width');
    expect(rows.pulls).to.equal(0);
    expect(await columns[1].toArray()).to.deep.equal(['s0']);
  });

  it('are the same object each time a position is asked for', async () => {
    const rows = new Enumerable(source(pair), { width: 2 });
    expect(rows.column(1)).to.equal(rows.column(1)).and.equal(rows.columns()[1]);
    await rows.dispose();
  });

  it('refuse a position that is no index', async () => {
    const rows = new Enumerable(source(pair));
    for (const index of [-1, 0.5, 2 ** 20])
      await expectFailure(() => rows.column(index), RangeError, 'index');
    expect(rows.column(2 ** 20 - 1)).to.have.property('take');
    for (const key of ['-1', '1.5', '1a', 'a1', 'other'])
      expect(rows.columns()[key]).to.equal(undefined);
    await rows.dispose();
  });

  it('pull nothing and throw nothing when logged, inspected or awaited', async () => {
    const rows = range(3).map(() => source(pair, { leftOpen: true }));
    const enumerable = new Enumerable(rows[0]);
    const column = memoize(rows[1]);
    const open = enumerable.columns();
    for (const object of [
      enumerable,
      open,
      column,
      column.values(),
      column.take(1),
      zip(rows[2]),
    ]) {
      expect(
        inspect(object, { showHidden: true, getters: true, showProxy: true, depth: 9 }),
      ).to.be.a('string');
      expect(format('%s %o %j', object, object, object) + String(object)).to.not.include('s0');
      expect(await object).to.equal(object);
    }
    expect(rows.map(({ pulls }) => pulls)).to.deep.equal([0, 0, 0]);
    expect(Object.getPrototypeOf(open)[0]).to.equal(undefined);
  });
});

for (const replay of REPLAYS) {
  describeTwins(`a failed spread with replay: ${replay}`, ({ unzipLazy, source }) => {
    it('hands out nothing, so the last real column still closes the source', async () => {
      const rows = source(pair);
      const columns = unzipLazy(rows, { replay, maxBuffered: replay ? Math.max(9, replay) : 1 });
      const before = columns[1];
      expect(() => [...columns]).to.throw('Pass width');
      expect(columns[1]).to.equal(before);
      expect(await before.take(3).toArray()).to.deep.equal(['s0', 's1', 's2']);
      await before.dispose();
      expect(rows.closes).to.equal(1);
    });

    it('leaves every column to be asked for again', async () => {
      const columns = unzipLazy(source(pairs(2)), { replay });
      expect(() => Array.from(columns)).to.throw('Pass width');
      const [a, b] = columns;
      expect([await a.toArray(), await b.toArray()]).to.deep.equal([
        [0, 1],
        ['s0', 's1'],
      ]);
    });
  });
}

describeTwins('a failed loop over the columns', ({ unzipLazy, source }) => {
  it('keeps the cells, and tells the columns that it took back why', async () => {
    const rows = source(pair);
    const columns = unzipLazy(rows);
    await columns[0].at(1);
    const seen = [];
    expect(() => {
      for (const column of columns) seen.push(column);
    }).to.throw('Pass width');
    await expectFailure(() => seen[1].at(0), TypeError, 'Pass width');
    await seen[1].dispose();
    expect(await columns[1].take(3).toArray()).to.deep.equal(['s0', 's1', 's2']);
    await columns[0].dispose();
    await columns[1].dispose();
    expect(rows.closes).to.equal(1);
  });
});

describeTwins('the width limit', ({ unzipLazy, unzip, source }) => {
  const wide = new Uint8Array(2 ** 20 + 1);

  it('refuses a wider row at once, also one that would widen a padded table', async () => {
    for (const [rows, options] of [
      [[wide], {}],
      [[wide], { replay: 2 }],
      [[[1], wide], { ragged: 'pad' }],
    ]) {
      const [a] = unzipLazy(source(rows), options);
      const error = await expectFailure(() => a.toArray(), RowShapeError, '1048577', '1048576');
      expect(error.row).to.equal(rows.length - 1);
    }
  });

  it('is not on a row without replay, where only the columns taken are stored', async () => {
    const options = { replay: false, maxBuffered: 1 };
    const [a, b] = unzipLazy(source([wide, wide.with(0, 7)]), options);
    await failure(() => a.toArray());
    expect([(await b.toArray()).length, await a.toArray()]).to.deep.equal([2, [0, 7]]);
  });

  it('is not on the cells that a stated width ignores, nor on eager unzip (slow)', async () => {
    expect(await unzipLazy([wide], { width: 1, ragged: 'pad' })[0].toArray()).to.deep.equal([0]);
    expect((await unzip([wide])).length).to.equal(wide.length);
  });
});

describeTwins('a TupleEnumerable with a stated width', ({ Enumerable, source }) => {
  it('hands out only the columns asked for, and says how to get a late one', async () => {
    const items = source(pair);
    const rows = new Enumerable(items, { width: 2, replay: false, maxBuffered: 1 });
    expect(await rows.column(0).take(3).toArray()).to.deep.equal([0, 1, 2]);
    const { message } = await expectFailure(
      () => rows.column(1),
      TypeError,
      'before the first pull',
    );
    expect(message).to.not.include('width');
    await rows.column(0).dispose();
    expect(items.closes).to.equal(1);
  });
});
