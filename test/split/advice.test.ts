// Rare cases that the manual states, and that no other test pins.
import { expect } from 'chai';
import { BufferLimitError } from '../../src/index.js';
import { expectFailure } from '../support/observe.js';
import { range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

describeTwins('the manual', ({ memoize, partition, splitBy, unzipLazy, zip, source }) => {
  it('is right that maxBuffered stops a search for a key only if a reader fills up', async () => {
    const search = (options) =>
      partition(source(range(50)), () => false, { maxBuffered: 5, ...options });
    for (const replay of [true, false]) {
      const columns = search({ replay });
      await expectFailure(() => columns[0].toArray(), BufferLimitError);
      await columns.dispose();
    }
    const alone = search({ replay: false });
    await alone[1].dispose();
    const dropping = ['evict', 'drop-oldest'].map((whenFull) =>
      search({ replay: false, whenFull }),
    );
    for (const [passed] of [alone, search({ replay: 2 }), ...dropping])
      expect(await passed.toArray()).to.deep.equal([]);
  });

  it('is right that delete drops the item that is held beyond the cap', async () => {
    const groups = splitBy(source([...'aaba']), String, { replay: 0, maxBuffered: 1 });
    groups.get('a').values();
    const b = groups.get('b').values();
    await expectFailure(() => b.next(), BufferLimitError);
    await groups.delete('a');
    expect(await groups.get('a').toArray()).to.deep.equal(['a']);
  });

  it('is right that a take whose cells have all arrived is neither evicted nor loses any', async () => {
    for (const whenFull of ['evict', 'drop-oldest']) {
      const column = memoize(source(range(50)), { replay: 0, maxBuffered: 3, whenFull });
      const head = column.take(3);
      await column.toArray();
      expect(await head.toArray()).to.deep.equal([0, 1, 2]);
    }
  });

  it('is right that zip keeps the columns of a numeric replay in step', async () => {
    const rows = range(9).map((i) => [i, -i]);
    const [a, b] = unzipLazy(source(rows), { replay: 1 });
    expect(await zip(a, b).toArray()).to.deep.equal(rows);
  });

  it('is right that select can copy a buffer that the source reuses', async () => {
    const reusing = (buffer = [0]) => source((i) => buffer.fill(i), { leftOpen: true });
    const [copies] = unzipLazy(reusing(), (buffer) => [buffer.slice()]);
    expect(await copies.take(2).toArray()).to.deep.equal([[0], [1]]);
    expect(await memoize(reusing()).take(2).toArray()).to.deep.equal([[1], [1]]);
  });
});
