import { expect } from 'chai';
import { memoizeAsync } from '../../../src/index.js';
import { range, strictAsync } from '../../support/strict-source.js';

describe('leaving a helper while an item is on its way to it', () => {
  it('leaves that item in a read-once column that stays open', async () => {
    await using column = memoizeAsync(strictAsync(range(4)), { replay: false });
    // With the cell buffered, the column answers inside next(), and the helper hears of it later.
    await column.peek(1);
    const seen = [];
    const helper = column.take(9).map((cell) => seen.push(cell));
    const read = helper.next();
    await helper.return();
    expect([(await read).done, seen]).to.deep.equal([true, []]);
    expect(await column.toArray()).to.deep.equal(range(4));
  });

  it('does so too if the split has a signal', async () => {
    const { signal } = new AbortController();
    const column = memoizeAsync('abcd', { replay: false, signal });
    await column.peek(4);
    const helper = column.take(3).map((letter) => letter);
    void helper.next();
    await helper.return();
    expect(await column.toArray()).to.deep.equal([...'abcd']);
  });
});
