import { expect } from 'chai';
import { format, inspect } from 'node:util';
import { expectFailure } from '../support/observe.js';
import { pair, pairs, range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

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
