// What docs/pitfalls.md says will happen. test/types/pitfalls.ts has the pitfalls of the types.
import { expect } from 'chai';
import lodash from 'lodash';
import { isDeepStrictEqual } from 'node:util';
import * as root from '../../src/index.js';
import { expectFailure, heap, isPending, tick, tracker } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';

const { broadcast, fanOut, memoize, memoizeAsync, RowShapeError, unzip, unzipLazy } = root;

describe('the list of pitfalls is right that', () => {
  it('one column too many fails only when it is read', () => {
    const [a, , c] = unzipLazy([[1, 'a']]);
    expect(a.toArray()).to.deep.equal([1]);
    expect(() => c.toArray()).to.throw(RowShapeError);
  });

  it('a column is no array to lodash or to a deep comparison', () => {
    const names = ['isEmpty', 'size', 'map', 'sortBy', 'countBy'];
    expect(names.map((name) => lodash[name](memoize([1, 2])))).to.deep.equal([true, 0, [], [], {}]);
    for (const make of [memoize, memoizeAsync]) {
      const [a, b] = [make([1, 2]), make([3])];
      expect([isDeepStrictEqual(a, b), lodash.isEqual(a, b)]).to.deep.equal([true, true]);
      expect(JSON.stringify(a)).to.equal(JSON.stringify(b));
    }
  });

  it('find, break and zip close a read-once column, but not if they read its take', () => {
    const restAfter = (read) => {
      const column = memoize('abc', { replay: false });
      read(column);
      return column.toArray().join('');
    };
    const loop = (cells) => {
      for (const cell of cells) if (cell) break;
    };
    const reads = [
      (column) => column.find(Boolean),
      loop,
      (column) => root.zip([1], column).toArray(),
    ];
    expect(reads.map(restAfter)).to.deep.equal(['', '', '']);
    const shielded = reads.map((read) => restAfter((column) => read(column.take(Infinity))));
    expect(shielded).to.deep.equal(['bc', 'bc', 'bc']);
  });

  it('a skipped column of a stated width grows while the array is held, until it is disposed', async () => {
    const cells = tracker();
    const columns = unzipLazy(range(9), (n) => [cells.track(), n], { width: 2, replay: false });
    const [, ys] = columns;
    ys.toArray();
    expect(await cells.alive()).to.equal(9);
    columns[0].dispose();
    expect(await cells.alive()).to.equal(0);
  });

  it("a column that has only had take(2) blocks the others under 'wait'", async () => {
    const [a, b] = root.teeAsync(range(9), 2, { replay: false, maxBuffered: 2, whenFull: 'wait' });
    const all = b.toArray();
    await a.take(2).toArray();
    expect(await isPending(all)).to.equal(true);
    await a.dispose();
    expect(await all).to.deep.equal(range(9));
  });

  it('into turns null into 0 and wraps integers, and a spread loses the names of unzip', () => {
    const columns = unzip([{ x: null }, { x: 300 }], ['x'], { into: [Uint8Array] });
    expect([[...columns.x], { ...columns }.x]).to.deep.equal([[0, 44], undefined]);
  });

  it("unzip cannot be lodash's callback, without an arrow function", () => {
    const groups = { a: [[1, 2]] };
    expect(() => lodash.mapValues(groups, unzip)).to.throw(TypeError);
    expect(lodash.mapValues(groups, (rows) => unzip(rows))).to.deep.equal({ a: [[1], [2]] });
  });

  it('a key list reads what an item inherits, and names no column at or length', () => {
    const columns = unzipLazy([{ at: 1, length: 2 }], ['at', 'length', 'constructor']);
    expect([columns.at, columns.length]).to.deep.equal([Array.prototype.at, 3]);
    expect(columns.map((column) => column.at(0))).to.deep.equal([1, 2, Object]);
  });

  it('reading one read-once column first holds more than the default does (slow)', () => {
    function heldBy(replay) {
      const before = heap();
      using columns = unzipLazy(Array(200_000).keys(), (n) => [n, 'a'], { width: 2, replay });
      columns[0].forEach(() => {});
      return heap() - before;
    }
    expect(heldBy(false)).to.be.above(2 * heldBy(true));
  });

  it('broadcast evicts a lone reader that does I/O, where fanOut waits for it', async () => {
    const feed = broadcast(() => strictAsync(range(99)), { maxBuffered: 9 });
    await expectFailure(feed.values().forEach(tick), root.BufferLimitError, 'evicted');
    const [read] = await fanOut(strictAsync(range(99)), [(items) => items.map(tick).toArray()]);
    expect(read).to.have.length(99);
  });
});
