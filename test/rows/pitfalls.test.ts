// What docs/pitfalls.md says will happen. test/types/pitfalls.ts has the pitfalls of the types.
import { expect } from 'chai';
import lodash from 'lodash';
import { isDeepStrictEqual } from 'node:util';
import * as root from '../../src/index.js';
import { expectFailure, tick } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';

const { broadcast, fanOut, memoize, memoizeAsync, RowShapeError, unzip, unzipLazy } = root;

describe('the list of pitfalls is right that', () => {
  it('one column too many fails only when it is read', () => {
    const [a, , c] = unzipLazy([[1, 'a']]);
    expect(a.toArray()).to.deep.equal([1]);
    expect(() => c.toArray()).to.throw(RowShapeError);
  });

  it('a column is no array to lodash or to a deep comparison', () => {
    expect(lodash.sum(memoize([1, 2]))).to.equal(0);
    for (const make of [memoize, memoizeAsync])
      expect(isDeepStrictEqual(make([1, 2]), make([3]))).to.equal(true);
  });

  it('a key named length, and a select that returns an object, give no names', () => {
    expect(unzipLazy([{ length: 7 }], ['length']).length).to.equal(1);
    const columns = unzipLazy([1], (n) => ({ n }));
    expect(columns.n).to.equal(undefined);
    expect(() => columns[0].at(0)).to.throw(RowShapeError);
  });

  it('a misspelt key with into gives zeros or NaN', () => {
    const arrays = unzip([{ age: 7 }], ['aeg', 'agee'], { into: [Uint8Array, Float64Array] });
    expect(arrays.map(([cell]) => cell)).to.deep.equal([0, NaN]);
  });

  it('broadcast evicts a lone reader that does I/O, where fanOut waits for it', async () => {
    const feed = broadcast(() => strictAsync(range(99)), { maxBuffered: 9 });
    await expectFailure(feed.values().forEach(tick), root.BufferLimitError, 'evicted');
    const [read] = await fanOut(strictAsync(range(99)), [(items) => items.map(tick).toArray()]);
    expect(read).to.have.length(99);
  });
});
