import { expect } from 'chai';
import { expectFailure, outcome } from '../support/observe.js';
import { pair, pairs, range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

describeTwins('laziness', ({ Enumerable, unzipLazy, source }) => {
  it('opens the source at the call, and pulls nothing before a read', async () => {
    const rows = source(pair);
    const columns = unzipLazy(rows);
    const [ints] = columns;
    ints.values();
    ints.take(3);
    expect(await ints.take(0).toArray()).to.deep.equal([]);
    expect(rows).to.include({ opens: 1, pulls: 0 });
    await columns.dispose();
  });

  it('pulls as far as the furthest read, and no further', async () => {
    const rows = source(pair, { leftOpen: true });
    const [ints, chars] = unzipLazy(rows);
    expect(await ints.take(5).toArray()).to.deep.equal(range(5));
    expect(rows.pulls).to.equal(5);
    expect(await chars.take(3).toArray()).to.deep.equal(['s0', 's1', 's2']);
    expect(rows.pulls).to.equal(5);
    expect(await chars.at(7)).to.equal('s7');
    expect(rows).to.include({ pulls: 8, closes: 0 });
  });

  it('does not touch a source that has ended', async () => {
    const rows = source(pairs(2));
    const columns = unzipLazy(rows);
    for (const column of [columns[0], columns[1], columns[0]]) {
      expect(await column.toArray()).to.have.length(2);
      expect(await column.at(2)).to.equal(undefined);
    }
    await columns.dispose();
    expect(rows).to.include({ pulls: 3, closes: 0 });
  });

  it('starts every pass at the first item, lets passes nest, and ends only one on break', async () => {
    const [ints] = unzipLazy(source(pairs(3)));
    const seen = [];
    for await (const outer of ints) {
      for await (const inner of ints) {
        seen.push(`${outer}${inner}`);
        if (inner === 1) break;
      }
    }
    expect(seen).to.deep.equal(['00', '01', '10', '11', '20', '21']);
  });

  it('keeps an iterator done once it has been left', async () => {
    const [ints] = unzipLazy(source(pairs(3)));
    await ints.toArray();
    const pass = ints.values();
    await pass.next();
    expect(await pass.return()).to.deep.equal({ value: undefined, done: true });
    expect(await pass.next()).to.deep.equal({ value: undefined, done: true });
  });

  it('runs select once per item, when that item is pulled', async () => {
    const calls = [];
    const [lower, upper] = unzipLazy(source(['a', 'b', 'c'], { leftOpen: true }), (...args) => {
      calls.push(args);
      return [args[0], args[0].toUpperCase()];
    });
    expect(calls).to.deep.equal([]);
    expect([await upper.at(1), await lower.at(1)]).to.deep.equal(['B', 'b']);
    expect(calls).to.deep.equal([
      ['a', 0],
      ['b', 1],
    ]);
  });

  it('picks the keys as they were at the call, with undefined for a missing one', async () => {
    const symbol = Symbol();
    const keys = ['name', 0, symbol];
    const columns = unzipLazy(source([{ name: 'a', 0: 1, [symbol]: 2 }, {}]), keys);
    keys.reverse();
    const cells = [];
    for (const column of columns) cells.push(await column.toArray());
    expect(cells).to.deep.equal([
      ['a', undefined],
      [1, undefined],
      [2, undefined],
    ]);
  });

  it('copies the cells out of a row array that the source reuses', async () => {
    const row = [];
    const [ints, chars] = unzipLazy(source((i) => Object.assign(row, pair(i)), { leftOpen: true }));
    await ints.at(2);
    expect(await chars.take(3).toArray()).to.deep.equal(['s0', 's1', 's2']);
  });

  it('takes a bare iterator, and typed arrays as rows', async () => {
    let i = 0;
    const bare = { next: () => (i < 2 ? { value: Int8Array.of(i++, 9) } : { done: true }) };
    expect(await new Enumerable(bare).toArrays()).to.deep.equal([
      [0, 1],
      [9, 9],
    ]);
  });

  it('reports the rows pulled and held, and whether it is done', async () => {
    const rows = new Enumerable(source(pairs(3)));
    const figures = () => [rows.pulled, rows.buffered, rows.done, rows.disposed];
    expect(figures()).to.deep.equal([0, 0, false, false]);
    await rows.column(0).at(2);
    expect(figures()).to.deep.equal([3, 3, false, false]);
    expect(await rows.toArrays()).to.deep.equal([range(3), ['s0', 's1', 's2']]);
    expect(figures()).to.deep.equal([3, 3, true, false]);
    await rows.dispose();
    expect(figures()).to.deep.equal([3, 0, true, true]);
    expect(Reflect.set(rows, 'pulled', 0)).to.equal(false);
  });

  it('gives width empty arrays for an empty source, or none without a width', async () => {
    expect(await new Enumerable(source([]), { width: 2 }).toArrays()).to.deep.equal([[], []]);
    expect(await new Enumerable(source([])).toArrays()).to.deep.equal([]);
  });

  it('stores a column that is asked for only later', async () => {
    const rows = new Enumerable(source(pairs(2)));
    await rows.column(0).toArray();
    expect(await outcome(rows.column(1))).to.deep.equal({ items: ['s0', 's1'] });
  });

  it('refuses a bad count or index, and takes Infinity as a count', async () => {
    const [ints] = unzipLazy(source(pairs(2)));
    for (const bad of [-1, 1.5, NaN]) {
      expect(() => ints.take(bad)).to.throw(RangeError, /^n must/);
      await expectFailure(() => ints.at(bad), RangeError, 'index');
    }
    expect(() => ints.take()).to.throw(TypeError, /^n must/);
    await expectFailure(() => ints.at('1'), TypeError, 'index');
    await expectFailure(() => ints.at(Infinity), RangeError, 'index');
    expect(await ints.take(Infinity).toArray()).to.deep.equal([0, 1]);
  });
});
