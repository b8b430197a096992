import { expect } from 'chai';
import { memoize, tee, unzipLazy } from '../../src/index.js';
import { BLOCK } from '../../src/store/replay-store.js';
import { heap } from '../support/observe.js';
import { pair, range, strict } from '../support/strict-source.js';

/** The lengths around each size that the tail doubles to, and around the first few blocks. */
const EDGES = range(Math.log2(BLOCK), 3).flatMap((bits) => range(3, 2 ** bits - 1));

function expectSame(cells) {
  const column = memoize(strict(cells));
  const read = column.toArray();
  expect(read).to.have.length(cells.length);
  const differs = (cell, i) => !Object.is(cell, read[i]) || !Object.is(cell, column.at(i));
  expect(cells.findIndex(differs)).to.equal(-1);
}

describe('storage', () => {
  it('gives back every cell when the source ends at or beside a block boundary', () => {
    for (const n of [0, 1, ...EDGES]) {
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
      for (const at of [0, 1, BLOCK - 1, BLOCK]) {
        expectSame(range(2 * BLOCK + 1).with(at, value));
        expectSame(range(2 * BLOCK + 1, 0.5).with(at, value));
      }
    }
  });

  it('does so too where blocks of several kinds follow each other', () => {
    for (const value of [-0, 0.5, NaN, 2 ** 31, '1', undefined]) {
      for (const at of [BLOCK + 1, 2 * BLOCK - 1, 2 * BLOCK]) {
        expectSame(range(3 * BLOCK + 1).with(at, value));
        expectSame(
          range(3 * BLOCK + 1, 0.5)
            .with(at, value)
            .with(2 * BLOCK + 8, null),
        );
      }
    }
  });

  it('gives the same cells in bulk from any position, across blocks of every kind', () => {
    const cells = range(4.5 * BLOCK)
      .with(2 * BLOCK + 9, 0.5)
      .with(3 * BLOCK + 9, 'text');
    for (const size of [7, BLOCK, BLOCK + 900]) {
      const pass = memoize(cells).values();
      const first = pass.next().value;
      expect([first, ...pass.chunks(size).toArray().flat()].join()).to.equal(cells.join());
    }
  });

  it('reads a million rows in one jump, and again from the buffer (slow)', () => {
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
    it(`holds ${kind} in ${bytes} bytes, however many columns tee makes (slow)`, () => {
      const before = heap();
      using columns = tee(strict(cell), 10);
      columns[0].at(2e6);
      expect((heap() - before) / 2e6).to.be.below(bytes + 1);
    });
  }
});
