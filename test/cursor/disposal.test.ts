import { expect } from 'chai';
import { BufferLimitError, DisposedError } from '../../src/index.js';
import { expectFailure, failure, heap, tracker } from '../support/observe.js';
import { range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const capped = { replay: false, maxBuffered: 50 };

describeTwins('disposal', ({ memoize, tee, zip, splitBy, source }) => {
  for (const [name, dispose] of Object.entries({
    'its column': (columns) => columns[0].dispose(),
    'the whole split': (columns) => columns.dispose(),
  })) {
    it(`of ${name} closes the inner source of an idle flatMap, and reports its error`, async () => {
      const [columns, inner] = [tee(source(range(9))), source(range(9), { closeError: 'close' })];
      const items = zip(columns[0], range(9)).flatMap(() => inner);
      await items.next();
      expect([await failure(() => dispose(columns)), inner.closes]).to.deep.equal(['close', 1]);
      await expectFailure(() => items.next(), DisposedError);
      await columns.dispose();
    });
  }

  it('of a column that a zip has read to its end leaves the inner source of a flatMap open', async () => {
    const short = memoize(source([]));
    const items = zip(short, [0], { mode: 'longest' }).flatMap(() => source([1, 2]));
    await items.next();
    await short.dispose();
    expect(await items.toArray()).to.deep.equal([2]);
  });

  it('from inside an inner source of flatMap has that closed by the next read', async () => {
    const column = memoize(source(range(9)));
    const inner = source(range(9), { onPull: (i) => void (i === 1 && column.dispose()) });
    await expectFailure(() => column.flatMap(() => inner).toArray(), DisposedError);
    expect(inner.closes).to.equal(1);
  });

  it('keeps no record of the inner sources that a flatMap has finished (slow)', async () => {
    const column = memoize(
      source((i) => i),
      { replay: false },
    );
    const items = column.flatMap((i) => new Set([i]));
    const before = heap();
    await items.drop(100_000).next();
    expect(heap() - before).to.be.below(2e6);
    await column.dispose();
  });

  it('is not needed to free the cells behind a dropped flatMap', async () => {
    const cells = tracker();
    const kept = await (async () => {
      const [first, second] = tee(
        source(() => cells.track(), { leftOpen: true }),
        2,
        { replay: false },
      );
      await second.flatMap(() => source(range(9), { leftOpen: true })).next();
      return first;
    })();
    await kept.take(50).forEach(() => {});
    expect(await cells.alive()).to.equal(0);
  });

  for (const [name, through] of Object.entries({
    'a take that is used up': (cursor) => cursor.take(1),
    'a zip whose other source is used up': (cursor) => zip([0], cursor),
  })) {
    it(`does not look like the end of ${name}`, async () => {
      const column = memoize(source(range(9)));
      const cursor = through(column.values());
      await cursor.next();
      await column.dispose();
      await expectFailure(() => cursor.next(), DisposedError);
    });
  }

  it('takes away the rows that a zip had gathered, and closes its other sources', async () => {
    const [columns, other] = [tee(source(range(99)), 2, capped), source((i) => i)];
    const rows = zip(columns[0], other);
    await expectFailure(() => rows.toArray(), BufferLimitError);
    await columns.dispose();
    for (const method of ['next', 'toArray'])
      await expectFailure(() => rows[method](), DisposedError);
    expect(other.closes).to.equal(1);
  });

  it('of a column that has ended does not stop a zip to the longest', async () => {
    const [short] = tee(source([0]), 1);
    const rows = zip(short, source(range(3)), { mode: 'longest' });
    await rows.next();
    await rows.next();
    await short.dispose();
    expect(await rows.toArray()).to.deep.equal([[undefined, 2]]);
  });

  for (const [name, through] of Object.entries({
    'a helper': (column, track) => column.map(() => track()),
    'a helper on a zip': (column, track) => zip(column, range(99)).map(() => track()),
  })) {
    it(`frees what ${name} had gathered, while that is still held`, async () => {
      const [columns, made] = [tee(source(range(99)), 2, capped), tracker()];
      const helper = through(columns[0], made.track);
      await expectFailure(() => helper.toArray(), BufferLimitError);
      expect(await made.alive()).to.equal(50);
      await columns.dispose();
      expect(await made.alive()).to.equal(0);
      await expectFailure(() => helper.next(), DisposedError);
    });
  }

  it('is not needed to free what a dropped helper had gathered', async () => {
    const [columns, made] = [tee(source(range(99)), 2, capped), tracker()];
    await expectFailure(() => columns[0].map(() => made.track()).toArray(), BufferLimitError);
    await columns[1].take(51).toArray();
    expect(await made.alive()).to.equal(0);
    await columns.dispose();
  });

  it('frees the keys of a Groups that is still held', async () => {
    const keys = tracker();
    const groups = splitBy(source(range(20)), () => keys.track());
    await (async () => {
      for await (const key of groups.keys()) groups.get(key);
    })();
    await groups.dispose();
    expect(await keys.alive()).to.equal(0);
    await expectFailure(() => groups.get(1).toArray(), DisposedError);
  });
});
