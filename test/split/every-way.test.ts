import { expect } from 'chai';
import { getEventListeners } from 'node:events';
import { DisposedError } from '../../src/index.js';
import {
  expectFailure,
  failure,
  FALSY,
  never,
  outcome,
  tick,
  tracker,
} from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';
import { async } from '../support/twins.js';
import { describeWays } from '../support/ways.js';

const counting = (i) => i;

describeWays('laziness', ({ split, cells, source, replay, stride, readAhead }) => {
  if (readAhead) return;

  it('opens the source at the call, and pulls until the asked cell and no further', async () => {
    const items = source(counting);
    const { whole, columns } = split(items);
    expect(await columns[0].take(0).toArray()).to.deep.equal([]);
    expect(items).to.include({ opens: 1, pulls: 0 });
    expect(await columns[0].take(3).toArray()).to.deep.equal(cells(0, 3));
    expect(await columns[1].take(2).toArray()).to.deep.equal(cells(1, 2));
    expect(items.pulls).to.equal(cells(0, 3)[2] + 1);
    await whole.dispose();
  });

  it('starts again with replay and goes on without, and leaves an ended source alone', async () => {
    const items = source(range(3 * stride));
    const { columns } = split(items);
    await columns[1].take(1).toArray();
    expect(await columns[1].toArray()).to.deep.equal(cells(1, 3).slice(replay ? 0 : 1));
    expect(await columns[0].toArray()).to.deep.equal(cells(0, 3));
    if (replay)
      expect([await columns[1].at(2), await columns[1].at(3)]).to.deep.equal([
        cells(1, 3)[2],
        undefined,
      ]);
    expect(items.pulls).to.equal(3 * stride + 1);
  });
});

describeWays('failure', ({ split, cells, source, stride }) => {
  it('gives each column its items from before, and then the same value every time', async () => {
    for (const error of [new Error('boom'), ...FALSY]) {
      for (const [c, column] of split(source(range(2 * stride), { error })).columns.entries()) {
        expect(await outcome(column)).to.deep.equal({ items: cells(c, 2), error });
        expect(await failure(() => column.toArray())).to.equal(error);
      }
    }
  });
});

describeWays('disposal', ({ split, cells, source, using, replay, stride, readAhead }) => {
  /** An endless source. One that is read ahead goes quiet after `count` items, as a live one does. */
  const endless = (item, count, options) =>
    source(item, { ...(readAhead && { onPull: (i) => i === count && never() }), ...options });

  it('closes an unread source once, by either name, and throws what closing throws', async () => {
    for (const key of ['dispose', using]) {
      const items = source(counting, { closeError: 0 });
      const { whole, columns } = split(items);
      expect(await failure(() => whole[key]())).to.equal(0);
      await whole[key]();
      expect(items).to.include({ pulls: 0, closes: 1 });
      for (const column of columns) await expectFailure(() => column.toArray(), DisposedError);
    }
  });

  it('frees one column and leaves the other working, then frees all', async () => {
    const objects = tracker();
    const { whole, columns } = split(endless(() => objects.track(), (replay ? 10 : 20) * stride));
    const [a, b] = columns;
    const count = async (column, n) => (await column.take(n).toArray()).length;
    await count(b, 10);
    await a.dispose();
    await expectFailure(() => a.toArray(), DisposedError);
    expect([await count(b, 10), await objects.alive()]).to.deep.equal([10, replay ? 10 : 0]);
    await whole.dispose();
    expect(await objects.alive()).to.equal(0);
  });

  it('closes the source after the pull when called from inside it', async () => {
    const items = source(counting, { onPull: (i) => i === 1 && void whole.dispose() });
    const { whole, columns } = split(items);
    await expectFailure(() => columns[0].toArray(), DisposedError);
    expect(items).to.include({ pulls: 2, closes: 1 });
  });

  if (replay) return;

  it('closes the source with the last column to be left', async () => {
    const items = endless(counting, 2 * stride);
    const { columns } = split(items);
    for (const [c, column] of columns.entries()) {
      expect(items.closes).to.equal(0);
      for await (const cell of column) if (cell === cells(c, 2)[1]) break;
    }
    expect(items).to.include({ pulls: 2 * stride + (readAhead ? 1 : 0), closes: 1 });
  });

  it('keeps no value for a column that nothing references', async () => {
    const objects = tracker();
    for (const options of [{}, { maxBuffered: 99, whenFull: 'evict' }]) {
      const kept = (() =>
        split(
          endless(() => objects.track(), 20 * stride, { leftOpen: true }),
          options,
        ).columns[1])();
      await kept
        .drop(19)
        .next()
        .then?.(() => {});
      expect(await objects.alive()).to.equal(0);
      await kept.dispose();
    }
  });
});

describeWays('waiting', ({ split, cells, source, using, stride }) => {
  if (using !== async.using || source !== strictAsync) return;

  it('answers overlapping calls in order, with one pull per item', async () => {
    const items = source(range(5 * stride), { onPull: tick });
    const passes = split(items).columns.map((column) => column.values());
    const reads = passes.map((pass) => Promise.all(range(6).map(() => pass.next())));
    for (const [c, steps] of (await Promise.all(reads)).entries()) {
      expect(steps.map(({ value }) => value)).to.deep.equal([...cells(c, 5), undefined]);
    }
    expect(items.pulls).to.equal(5 * stride + 1);
  });

  it('lets one reader leave at once, and dispose rejects the other', async () => {
    const items = source([], { onPull: never, onClose: never });
    const { whole, columns } = split(items);
    const pass = columns[0].values();
    const [left, other] = [pass.next(), failure(columns[1].toArray())];
    await pass.return();
    expect((await left).done).to.equal(true);
    await whole.dispose();
    expect([(await other).code, items.closes]).to.deep.equal(['ERR_DISPOSED', 1]);
  });

  it('rejects waiting and later reads on an abort, and frees the values', async () => {
    const [controller, objects] = [new AbortController(), tracker()];
    const items = source(() => objects.track(), { onPull: (i) => i === 6 && never() });
    const { columns } = split(items, { signal: controller.signal });
    const waiting = failure(columns[0].toArray());
    expect(await objects.alive()).to.equal(6);
    controller.abort('stop');
    expect([
      await waiting,
      await objects.alive(),
      await failure(columns[1].toArray()),
    ]).to.deep.equal(['stop', 0, 'stop']);
    expect([items.closes, getEventListeners(controller.signal, 'abort').length]).to.deep.equal([
      1, 0,
    ]);
  });
});
