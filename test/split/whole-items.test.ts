import { expect } from 'chai';
import { DisposedError } from '../../src/index.js';
import { expectFailure } from '../support/observe.js';
import { describeTwins } from '../support/twins.js';
import { REPLAYS } from '../support/ways.js';

describeTwins('tee and memoize', ({ tee, memoize, source }) => {
  const items = [{}, [1], undefined, null, 0];

  for (const replay of REPLAYS) {
    it(`give each column the very same items (replay: ${replay})`, async () => {
      const columns = tee(source(items), 3, { replay });
      expect(columns).to.have.length(3);
      for (const column of columns) expect(await column.toArray()).to.have.ordered.members(items);
    });

    it(`keep the others whole when the first column is disposed (replay: ${replay})`, async () => {
      const [a, b] = tee(source(items), undefined, { replay });
      await a.take(2).toArray();
      await a.dispose();
      await expectFailure(() => a.values().next(), DisposedError);
      expect(await b.toArray()).to.have.ordered.members(items);
    });
  }

  it('replay a one-shot source', async () => {
    const column = memoize(source(items));
    expect([await column.toArray(), await column.toArray()]).to.deep.equal([items, items]);
  });

  it('can make no columns, and still close the source', async () => {
    const unread = source(items);
    const columns = tee(unread, 0);
    expect(columns).to.deep.equal([]);
    await columns.dispose();
    expect(unread.closes).to.equal(1);
  });
});
