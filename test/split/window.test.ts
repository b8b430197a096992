import { expect } from 'chai';
import { inspect } from 'node:util';
import { collect, collectAsync, toArray } from '../../src/collect/index.js';
import { BufferLimitError, DisposedError, memoizeAsync } from '../../src/index.js';
import { expectFailure, failure, isPending, outcome, tick, tracker } from '../support/observe.js';
import { pair, range, strict, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const counting = (i) => i;
const first = (cursor, n) => cursor.take(n).toArray();

describeTwins('replay: n', ({ Enumerable, memoize, tee, splitBy, source }) => {
  it('starts a pass n cells back, at the time that the pass is made', async () => {
    const column = memoize(source(range(9)), { replay: 2 });
    const early = column.values();
    await first(column, 5);
    const late = column.values();
    expect(await column.toArray()).to.deep.equal(range(6, 3));
    expect([await early.toArray(), await late.toArray()]).to.deep.equal([range(9), range(6, 3)]);
  });

  it('gives a pass only what comes later with 0, and everything with Infinity', async () => {
    for (const [replay, expected] of [
      [0, [2, 3]],
      [Infinity, [0, 1]],
    ]) {
      const column = memoize(source(counting), { replay });
      await first(column, 2);
      expect(await first(column, 2)).to.deep.equal(expected);
      await column.dispose();
    }
  });

  it('ends only the pass that is left, and keeps the source open', async () => {
    const items = source(counting);
    const column = memoize(items, { replay: 1 });
    for await (const cell of column) if (cell === 2) break;
    expect([await first(column, 2), items.closes]).to.deep.equal([[2, 3], 0]);
    await column.dispose();
  });

  it('gives the last n cells and then the failure, even one in the middle of a row', async () => {
    const torn = Object.defineProperty([3, 3], 1, { get: () => expect.fail('getter') });
    const rows = new Enumerable(source([pair(0), pair(1), pair(2), torn]), { replay: 2 });
    const error = await failure(() => rows.column(1).toArray());
    expect(await outcome(rows.column(0))).to.deep.equal({ items: [1, 2], error });
  });

  it('counts indexes from the first cell ever, and names the oldest that it keeps', async () => {
    const column = memoize(source(counting), { replay: 3 });
    const ahead = column.from(20);
    expect([await column.at(99), await column.at(97)]).to.deep.equal([99, 97]);
    expect(await first(ahead, 2)).to.deep.equal([20, 21]);
    for (const method of ['at', 'from']) {
      await expectFailure(() => column[method](96), BufferLimitError, 'oldest index kept is 97');
    }
    await column.dispose();
    await expectFailure(() => column.at(0), DisposedError);
  });

  it('serves any column or key at any time, and refuses toArrays', async () => {
    const rows = new Enumerable(
      source((i) => range(i < 5 ? 2 : 3, i)),
      { replay: 3, ragged: 'pad' },
    );
    await first(rows.column(0), 6);
    expect(await first(rows.column(2), 4)).to.deep.equal([undefined, undefined, 7, 8]);
    expect([await rows.column(3).at(6), rows.buffered]).to.deep.equal([undefined, 3]);
    await expectFailure(() => rows.toArrays(), TypeError, 'replay: true');
    const groups = splitBy(source(range(20)), (n) => n % 3, { replay: 2, maxBuffered: 2 });
    await groups.get(0).toArray();
    expect(await groups.get(1).toArray()).to.deep.equal([16, 19]);
    expect(inspect(groups.get(2))).to.include('[ 14, 17 ] (ended)');
    await rows.dispose();
  });

  it('holds the last n cells and what passes have yet to read, and nothing else', async () => {
    const cells = tracker();
    const [a, b] = tee(
      source(() => cells.track()),
      2,
      { replay: 3 },
    );
    const read = (cursor, n) =>
      first(
        cursor.map(() => 0),
        n,
      );
    const [slow, other] = [a.values(), b.values()];
    a.values();
    await read(a, 20);
    await other.return();
    expect(await cells.alive()).to.equal(20);
    await a.dispose();
    expect(await cells.alive()).to.equal(3);
    await expectFailure(() => slow.next(), DisposedError);
    await b.dispose();
    expect(await cells.alive()).to.equal(0);
  });
});

describeTwins('replay: n under a cap', ({ memoize, tee, source }) => {
  const capped = (whenFull) => ({ replay: 1, maxBuffered: 3, whenFull });

  it('throws for a lagging pass and names its column, until that pass reads or leaves', async () => {
    const columns = tee(source(range(9)), 2, capped('throw'));
    const [fast, slow] = columns.map((column) => column.values());
    const error = await expectFailure(() => fast.toArray(), BufferLimitError, 'Row 3', 'pass');
    expect([error.column, (await slow.next()).value]).to.deep.equal([1, 0]);
    await expectFailure(() => fast.toArray(), BufferLimitError, 'Row 4');
    await slow.return();
    expect(await fast.toArray()).to.deep.equal(range(9));
  });

  it('evicts a lagging pass, and leaves its column and the other passes working', async () => {
    const column = memoize(source(range(9)), capped('evict'));
    const slow = column.take(4);
    expect(await column.toArray()).to.deep.equal(range(9));
    for (const method of [...Array(5).fill('next'), 'toArray']) {
      await expectFailure(
        () => slow[method](),
        BufferLimitError,
        'A pass over column 0 was evicted',
      );
    }
    expect(await column.toArray()).to.deep.equal([8]);
  });

  it('is not held up by a take that has all its cells, which keeps only those', async () => {
    const cells = tracker();
    const column = memoize(
      source((i) => cells.track({ i })),
      capped('throw'),
    );
    const [unread, read] = [column.take(2), column.take(1)];
    await read.next();
    await column
      .drop(50)
      .map(() => 0)
      .take(1)
      .toArray();
    expect(await cells.alive()).to.equal(3);
    expect(await unread.toArray()).to.deep.equal([{ i: 0 }, { i: 1 }]);
    await column.dispose();
  });

  it('leaves no pass behind when a cap error stops a read that made its own', async () => {
    const reads = [
      (column) => column.toArray(),
      (column) => column.at(4),
      (column) => (Symbol.iterator in column ? collect : collectAsync)(column, toArray()),
      (column) => collectAsync(column, toArray()),
    ];
    for (const read of reads) {
      const column = memoize(source(range(20)), capped('throw'));
      const slow = column.values();
      await expectFailure(() => read(column), BufferLimitError);
      await slow.return();
      expect((await column.toArray()).at(-1)).to.equal(19);
    }
  });
});

describe("replay: n with whenFull: 'wait'", () => {
  const options = { replay: 2, maxBuffered: 2, whenFull: 'wait' };

  it('waits for every pass that is full, also one that joins meanwhile', async () => {
    const column = memoizeAsync(strictAsync(range(9)), options);
    const slow = column.values();
    const all = column.toArray();
    await tick();
    const late = column.values();
    await slow.return();
    expect(await isPending(all)).to.equal(true);
    expect(await Promise.all([all, late.toArray()])).to.deep.equal([range(9), range(9)]);
  });

  it('lets a bulk read from an index ahead gather more than the cap', async () => {
    const column = memoizeAsync(strict(range(20)), options);
    expect(await column.from(10).toArray()).to.deep.equal(range(10, 10));
  });
});

describeTwins('new passes with replay: n', ({ memoize, tee, unzipLazy, source }) => {
  it('each get their own cells when another at the same index is left', async () => {
    const column = memoize(source(range(12)), { replay: 2 });
    const [left, kept] = [column.from(3), column.from(3)];
    await left.return();
    await column.toArray();
    expect(await kept.toArray()).to.deep.equal(range(9, 3));
  });

  it('lose nothing when a lagging pass over a disposed sibling is left', async () => {
    const columns = tee(source(range(20)), 2, { replay: 1 });
    const [gone, kept] = columns.map((column) => column.values());
    await columns[1].take(5).toArray();
    await columns[0].dispose();
    await gone.return();
    await columns[1].toArray();
    expect(await kept.toArray()).to.deep.equal(range(20));
  });

  it('count towards the cap at once, in a column that had room before', async () => {
    const rows = source(range(9).map((i) => [i, i]));
    const columns = unzipLazy(rows, { width: 2, replay: 2, maxBuffered: 2 });
    const [reader, lagging] = columns.map((column) => column.values());
    await expectFailure(() => reader.toArray(), BufferLimitError, 'column 1');
    const late = columns[0].values();
    await lagging.return();
    await expectFailure(() => reader.toArray(), BufferLimitError, 'Row 2', 'column 0');
    await late.return();
    expect(await reader.toArray()).to.deep.equal(range(9));
  });
});
