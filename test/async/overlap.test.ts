import { expect } from 'chai';
import { memoizeAsync, teeAsync, unzipLazyAsync, zipAsync } from '../../src/index.js';
import { expectFailure, FALSY, outcome, tick } from '../support/observe.js';
import { pair, pairs, range, strict, strictAsync } from '../support/strict-source.js';

const values = async (steps) => (await Promise.all(steps)).map(({ value }) => value);

for (const replay of [true, false]) {
  describe(`overlapping async reads with replay: ${replay}`, () => {
    it('share one pull per item among ten readers', async () => {
      const items = strictAsync(range(20), { onPull: tick });
      const read = await Promise.all(
        teeAsync(items, 10, { replay }).map((column) => column.toArray()),
      );
      expect(read).to.deep.equal(range(10).map(() => range(20)));
      expect(items.pulls).to.equal(21);
    });

    it('get successive items in call order, even when a sibling has buffered some', async () => {
      const rows = strictAsync(pair, { onPull: tick });
      await using columns = unzipLazyAsync(rows, { replay });
      const [ints, chars] = columns;
      const pass = ints.values();
      const early = [pass.next(), pass.next(), pass.next()];
      await chars.take(2).toArray();
      const middle = [pass.next(), pass.next()];
      await chars.take(replay ? 8 : 6).toArray();
      const late = range(4).map(() => pass.next());
      expect(await values([...early, ...middle, ...late])).to.deep.equal(range(9));
      expect(rows.pulls).to.equal(9);
    });

    it('never take more than n, however many are asked for at once', async () => {
      const items = strictAsync((i) => i);
      await using column = memoizeAsync(items, { replay });
      const pass = column.take(2);
      expect(await values(range(4).map(() => pass.next()))).to.deep.equal([
        0,
        1,
        undefined,
        undefined,
      ]);
      expect(items.pulls).to.equal(2);
    });

    it('can number a hundred thousand', async () => {
      const pass = memoizeAsync(strictAsync(range(1e5 - 1)), { replay }).values();
      const read = await values(range(1e5).map(() => pass.next()));
      expect(read.findIndex((value, i) => value !== i)).to.equal(1e5 - 1);
    });

    it('each get their earlier items and then the error', async () => {
      for (const error of [new Error('boom'), ...FALSY]) {
        const columns = teeAsync(strictAsync([1, 2], { error, onPull: tick }), 3, { replay });
        expect(await Promise.all(columns.map(outcome))).to.deep.equal(
          range(3).map(() => ({ items: [1, 2], error })),
        );
      }
    });

    it('are not needed: one column can be drained after the other', async () => {
      const [ints, chars] = unzipLazyAsync(strictAsync(pairs(5000)), { replay });
      expect(
        [await ints.toArray(), await chars.toArray()].map(({ length }) => length),
      ).to.deep.equal([5000, 5000]);
    });
  });
}

describe('async cells and sources', () => {
  it('hands over a promise in a cell as it is', async () => {
    const cell = Promise.reject(new Error('not awaited'));
    cell.catch(() => {});
    const [cells] = unzipLazyAsync(strictAsync([[cell]]));
    expect((await cells.toArray())[0]).to.equal(cell);
    expect((await outcome(cells)).items[0]).to.equal(cell);
  });

  it('awaits the items of a sync source, and closes it when one rejects', async () => {
    const rows = strict((i) => (i < 1 ? Promise.resolve([i]) : Promise.reject('late')));
    expect(await outcome(unzipLazyAsync(rows)[0])).to.deep.equal({ items: [0], error: 'late' });
    expect(rows.closes).to.equal(1);
  });

  it('rejects when next() of the source throws at once', async () => {
    const pending = memoizeAsync({
      next() {
        throw new RangeError('at once');
      },
    })
      .values()
      .next();
    await expectFailure(pending, RangeError, 'at once');
  });

  it('lets a source await its own buffered positions', async () => {
    async function* doubling() {
      for (let i = 0; ; i++) yield i ? 2 * (await powers.at(i - 1)) : 1;
    }
    await using powers = memoizeAsync(doubling());
    expect(await powers.at(10)).to.equal(1024);
  });

  it('gives overlapping reads of zipAsync successive rows', async () => {
    const rows = zipAsync(strictAsync([1, 2], { onPull: tick }), strict(['a', 'b', 'c']));
    expect(await values([rows.next(), rows.next(), rows.next()])).to.deep.equal([
      [1, 'a'],
      [2, 'b'],
      undefined,
    ]);
  });
});
