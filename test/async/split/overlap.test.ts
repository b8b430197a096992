import { expect } from 'chai';
import {
  BufferLimitError,
  memoizeAsync,
  teeAsync,
  unzipLazyAsync,
  zipAsync,
} from '../../../src/index.js';
import { expectFailure, FALSY, never, outcome, tick } from '../../support/observe.js';
import { pair, pairs, range, strict, strictAsync } from '../../support/strict-source.js';
import { REPLAYS } from '../../support/ways.js';

const values = async (steps) => (await Promise.all(steps)).map(({ value }) => value);

for (const replay of REPLAYS) {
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

    it('settle in call order, whether they resolve or reject', async () => {
      const failing = () => memoizeAsync(strictAsync([], { error: 0 }), { replay });
      const throwing = () => memoizeAsync([1], { replay }).map(() => expect.fail());
      for (const cursor of [
        failing().values(),
        throwing(),
        memoizeAsync([], { replay }).values(),
      ]) {
        const order = [];
        const calls = [cursor.next(), cursor.toArray(), cursor.next()];
        const note = (i) => () => order.push(i);
        await Promise.all(calls.map((call, i) => call.then(note(i), note(i))));
        expect(order).to.deep.equal([0, 1, 2]);
      }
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

describe('concurrent bulk reads of one read-once column', () => {
  it('keep the cells in order when they both hit the cap', async () => {
    const [a, b] = teeAsync(strictAsync(range(9)), 2, { replay: false, maxBuffered: 4 });
    for (const reads of [
      [a, a],
      [a.take(7), a, a.take(8)],
    ]) {
      await Promise.all(reads.map((read) => expectFailure(read.toArray(), BufferLimitError)));
    }
    await b.dispose();
    expect(await a.toArray()).to.deep.equal(range(9));
  });

  it('each get a run of cells, in call order', async () => {
    const column = memoizeAsync(strictAsync(range(7)), { replay: false });
    const reads = [column.take(3), column.take(2), column].map((read) => read.toArray());
    expect(await Promise.all(reads)).to.deep.equal([
      [0, 1, 2],
      [3, 4],
      [5, 6],
    ]);
  });

  it('are not held up by a read to the end', async () => {
    const items = strictAsync((i) => i, { onPull: (i) => i > 1 && never() });
    const column = memoizeAsync(items, { replay: false });
    const all = column.toArray();
    expect(await column.take(1).toArray()).to.deep.equal([0]);
    await tick();
    await column.values().return();
    expect(await all).to.deep.equal([1]);
  });

  it('let a short one have what a longer one had gathered when it hit the cap', async () => {
    const columns = teeAsync(strictAsync(range(9)), 2, { replay: false, maxBuffered: 3 });
    const [long, short] = [columns[0].take(5).toArray(), columns[0].take(2).toArray()];
    await expectFailure(long, BufferLimitError);
    expect(await short).to.deep.equal([0, 1]);
    await columns.dispose();
  });
});

describe('many waiting reads', () => {
  it('are each answered as soon as their own row has come, in any order of asking', async () => {
    const items = strictAsync((i) => i, { onPull: tick });
    await using column = memoizeAsync(items);
    const indexes = range(300).map((i) => (i * 77) % 300);
    const leavers = indexes.map((n) => column.take(n + 1));
    const left = leavers.map((pass) => pass.toArray());
    const reads = indexes.map((i) => column.at(i).then((cell) => [cell, items.pulls <= i + 2]));
    for (const pass of leavers) void pass.return();
    expect(await Promise.all(reads)).to.deep.equal(indexes.map((i) => [i, true]));
    expect((await Promise.all(left)).flat()).to.deep.equal([]);
  });
});

// At this size, work that grows with the square of the readers takes minutes, and times out.
describe('150,000 readers of a tee with replay (slow) (large)', () => {
  const READERS = 150_000;

  it('can leave one by one, while the others read on', async () => {
    const columns = teeAsync(strictAsync(String), READERS, { maxBuffered: READERS });
    for (const [i, column] of columns.entries()) {
      if ((await column.at(i)) !== `${i}`) expect.fail(`reader ${i} got another cell`);
      await column.dispose();
    }
  });

  for (const options of [{}, { replay: 2, maxBuffered: 4, whenFull: 'evict' }]) {
    it(`can wait at different positions (replay: ${options.replay ?? true})`, async () => {
      await using columns = teeAsync(strictAsync(String), READERS, options);
      const cells = await Promise.all(columns.map((column, i) => column.at(i)));
      expect(cells.findIndex((cell, i) => cell !== `${i}`)).to.equal(-1);
    });
  }

  it('can leave one by one while they wait', async () => {
    const columns = teeAsync(strictAsync([], { onPull: never }), READERS);
    const passes = columns.map((column) => column.values());
    const reads = passes.map((pass) => pass.next());
    for (const [i, pass] of passes.entries()) await pass.return().then(() => columns[i].dispose());
    expect((await Promise.all(reads)).every(({ done }) => done)).to.equal(true);
  });
});
