import { expect } from 'chai';
import { memoize, tee, unzipLazy } from '../../src/index.js';
import { heap } from '../support/observe.js';
import { pair, range, strict } from '../support/strict-source.js';

const EDGES = range(12, 3).flatMap((bits) => range(3, 2 ** bits - 9));

function expectSame(cells) {
  const column = memoize(strict(cells));
  const read = column.toArray();
  expect(read).to.have.length(cells.length);
  const differs = (cell, i) => !Object.is(cell, read[i]) || !Object.is(cell, column.at(i));
  expect(cells.findIndex(differs)).to.equal(-1);
}

describe('storage', () => {
  it('gives back every cell when the source ends at or beside a block boundary', () => {
    for (const n of EDGES.filter((edge) => edge >= 0)) {
      for (const cell of [(i) => i, (i) => i / 3, String]) expectSame(range(n).map(cell));
    }
  });

  it('gives back any value unchanged, wherever it turns up among numbers', () => {
    const trap = { valueOf: () => expect.fail('a cell was converted') };
    const odd = [
      -0,
      0.5,
      NaN,
      Infinity,
      2 ** 31,
      -(2 ** 31) - 1,
      '1',
      1n,
      true,
      null,
      undefined,
      Symbol(),
      trap,
    ];
    for (const value of odd) {
      for (const at of [0, 1, 246, 247, 248, 249, 503, 504, 700]) {
        expectSame(range(1100).with(at, value));
        expectSame(range(1100, 0.5).with(at, value));
      }
    }
  });

  it('reads a million rows in one jump, and again from the buffer', () => {
    const rows = strict(pair);
    using columns = unzipLazy(rows);
    const [ints, chars] = columns;
    expect(chars.at(999_999)).to.equal('s999999');
    expect(
      ints
        .take(1e6)
        .toArray()
        .every((int, i) => int === i),
    ).to.equal(true);
    expect(rows.pulls).to.equal(1e6);
  });

  it('allocates little for a short read', () => {
    const before = heap();
    const columns = range(1000).map(() => memoize('abcde'));
    for (const column of columns) column.at(4);
    expect((heap() - before) / columns.length).to.be.below(3000);
  });

  for (const [kind, cell, bytes] of [
    ['an integer', (i) => i, 4],
    ['a float', (i) => i / 3, 8],
    ['a reference', () => 'x', 8],
  ]) {
    it(`holds ${kind} in ${bytes} bytes, however many columns tee makes`, () => {
      const before = heap();
      using columns = tee(strict(cell), 10);
      columns[0].at(2e6);
      expect((heap() - before) / 2e6).to.be.below(bytes + 1);
    });
  }
});
