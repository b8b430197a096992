import { expect } from 'chai';
import { BufferLimitError } from '../../src/index.js';
import { expectFailure, outcome, tracker } from '../support/observe.js';
import { range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';
import { ways } from '../support/ways.js';

const capped = { replay: 2, maxBuffered: 4 };
const loopOver = (column) => (column[Symbol.iterator] ?? column[Symbol.asyncIterator]).call(column);

/** Reads until a held pass makes the read throw a cap error, and then leaves that pass. */
async function stop(column, start) {
  const held = column.values();
  const stopped = start(column);
  expect((await outcome(stopped)).error).to.be.instanceOf(BufferLimitError);
  await held.return();
  return stopped;
}

describeTwins('a loop that a cap error has stopped', (api) => {
  const { memoize, source, tee, zip } = api;

  for (const [name, { make }] of Object.entries(ways)) {
    it(`holds up no later read of ${name}`, async () => {
      const { whole, columns } = make(
        api,
        source((i) => i),
        capped,
      );
      await stop(columns[0], (column) => column);
      expect(await columns[0].take(100).toArray()).to.have.length(100);
      await whole.dispose();
    });
  }

  it('has lost nothing if it is read again, and then counts again', async () => {
    const column = memoize(source(range(40)), capped);
    const iterator = await stop(column, loopOver);
    const other = column.values();
    for (let i = 0; i < 20; i++) await other.next();
    expect((await iterator.next()).value).to.equal(4);
    await expectFailure(() => other.next(), BufferLimitError);
    await other.return();
    expect(await iterator.toArray()).to.deep.equal(range(35, 5));
  });

  it('counts at once when it is read again, also for the item that is held', async () => {
    const { columns, whole } = ways.unzipLazy.make(api, source(range(40)), capped);
    const iterator = await stop(columns[0], loopOver);
    const [reader, lagging] = columns.map((column) => column.values());
    for (let i = 0; i < 9; i++) await Promise.all([reader.next(), lagging.next()]);
    const { message } = await expectFailure(() => reader.toArray(), BufferLimitError, 'column 1');
    await iterator.next();
    await lagging.return();
    await expectFailure(() => reader.toArray(), BufferLimitError, message.slice(0, 7), 'column 0');
    await whole.dispose();
  });

  it("loses only its oldest cells under 'drop-oldest', once it counts again", async () => {
    const [near, lagging] = tee(source(range(40)), 2, { replay: false, maxBuffered: 2 });
    const column = memoize(near, { ...capped, whenFull: 'drop-oldest' });
    const iterator = loopOver(column);
    expect((await outcome(iterator)).items).to.deep.equal([0, 1]);
    await lagging.dispose();
    await column.take(20).toArray();
    expect((await iterator.next()).value).to.equal(2);
    await column.toArray();
    expect(await iterator.toArray()).to.deep.equal(range(4, 36));
  });

  it('keeps no cells once nothing references it', async () => {
    const cells = tracker();
    const column = memoize(
      source(() => cells.track()),
      capped,
    );
    await stop(column, (same) => same);
    await column.take(100).forEach(() => {});
    expect(await cells.alive()).to.equal(2);
    await column.dispose();
  });

  it('does not count again if it is read after its column was disposed', async () => {
    const columns = tee(source(range(40)), 2, capped);
    const iterator = await stop(columns[0], loopOver);
    await columns[1].take(10).toArray();
    await columns[0].dispose();
    await expectFailure(() => iterator.next(), Error, 'disposed');
    expect((await columns[1].toArray()).at(-1)).to.equal(39);
  });

  for (const [name, start] of Object.entries({
    'values()': (column) => column.values(),
    from: (column) => column.from(0),
    take: (column) => column.take(99),
    'a helper': (column) => column.map(Number),
    'a flatMap': (column) => memoize([0]).flatMap(() => column),
    'a zip': (column) => zip(column),
    'a nested split': (column) => memoize(column),
  })) {
    it(`goes on counting if it is over ${name}`, async () => {
      const column = memoize(source(range(40)), capped);
      await stop(column, start);
      await expectFailure(() => column.toArray(), BufferLimitError);
      await column.dispose();
    });
  }
});
