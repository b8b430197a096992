import { expect } from 'chai';
import { getEventListeners } from 'node:events';
import { BufferLimitError, DisposedError, memoizeAsync, zipAsync } from '../../src/index.js';
import { expectFailure, failure, never, tick, tracker } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const capped = { replay: false, maxBuffered: 50 };

describe('a read that waits in a callback', () => {
  const stalls = {
    map: (from) => from.map(never),
    filter: (from) => from.filter(never),
    'a chain': (from) => from.drop(0).map(never).chunks(2).take(5),
    'a map of a zip': (from) => zipAsync(from, [1]).map(never),
  };

  for (const [name, stall] of Object.entries(stalls)) {
    for (const sourceIsDone of [false, true]) {
      it(`of ${name} rejects on an abort${sourceIsDone ? ', after the source has ended' : ''}`, async () => {
        const controller = new AbortController();
        const column = memoizeAsync(strictAsync([1]), { signal: controller.signal });
        if (sourceIsDone) await column.toArray();
        const cursor = stall(column);
        const reads = [failure(cursor.toArray()), failure(cursor.next())];
        await tick();
        controller.abort('stop');
        expect(await Promise.all(reads)).to.deep.equal(['stop', 'stop']);
        expect(getEventListeners(controller.signal, 'abort')).to.deep.equal([]);
      });
    }

    it(`of ${name} rejects on disposal`, async () => {
      const column = memoizeAsync(strictAsync([1]));
      const read = expectFailure(stall(column).next(), DisposedError);
      await tick();
      await Promise.all([read, column.dispose()]);
    });
  }

  it("rejects on the abort of a zip's own signal, which closes its sources", async () => {
    const [controller, items] = [new AbortController(), strictAsync((i) => i)];
    const read = failure(zipAsync(items, { signal: controller.signal }).map(never).next());
    await tick();
    controller.abort('stop');
    expect([await read, items.closes]).to.deep.equal(['stop', 1]);
  });

  it('leaves no abort listener behind once it is answered', async () => {
    const { signal } = new AbortController();
    const column = memoizeAsync(strictAsync([1, 2]), { signal });
    await column.toArray();
    await column.map(tick).toArray();
    await zipAsync([1], { signal }).map(tick).toArray();
    expect(getEventListeners(signal, 'abort')).to.deep.equal([]);
  });
});

describeTwins('disposal', ({ tee, zip, splitBy, source }) => {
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
