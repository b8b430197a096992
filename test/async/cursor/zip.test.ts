import { expect } from 'chai';
import { BufferLimitError, memoizeAsync, teeAsync, zipAsync } from '../../../src/index.js';
import {
  expectFailure,
  failure,
  isPending,
  microtasks,
  never,
  outcome,
  tick,
  tracker,
} from '../../support/observe.js';
import { range, strictAsync } from '../../support/strict-source.js';
import { async } from '../../support/twins.js';

describe('zipAsync', () => {
  const stalled = () => strictAsync([], { onPull: never });

  it("pulls in turn by default, and starts a row's pulls together when concurrent", async () => {
    for (const [concurrent, pulls] of [
      [false, 0],
      [true, 1],
    ]) {
      const sources = [stalled(), strictAsync((i) => i)];
      await using rows = zipAsync(...sources, { concurrent });
      expect(await isPending(rows.next())).to.equal(true);
      expect(sources[1].pulls).to.equal(pulls);
    }
  });

  it('keeps the order of the sources, whichever answers first', async () => {
    const rows = zipAsync(strictAsync([1, 2], { onPull: tick }), strictAsync([...'abc']), {
      concurrent: true,
    });
    expect((await rows.toArray()).join(' ')).to.equal('1,a 2,b');
  });

  it('does not wait for a stalled source once another has ended or failed', async () => {
    for (const ending of [{}, { error: 0 }]) {
      const other = stalled();
      expect(
        await outcome(zipAsync(other, strictAsync([], ending), { concurrent: true })),
      ).to.deep.equal({ items: [], ...ending });
      expect(other.closes).to.equal(1);
    }
  });

  it('closes no source that ends in the same row, and loses no failure there', async () => {
    for (const ending of [{}, { error: 0 }]) {
      const sources = [strictAsync([1]), strictAsync([2], ending), strictAsync([3])];
      expect(await outcome(zipAsync(...sources, { concurrent: true }))).to.deep.equal({
        items: [[1, 2, 3]],
        ...ending,
      });
      expect(sources.map(({ closes }) => closes)).to.deep.equal([0, 0, 0]);
    }
  });

  it('keeps a cap error repeatable, whenever another source ends or fails', async () => {
    for (const delay of range(12)) {
      for (const ending of [{}, { error: 'boom' }]) {
        await using columns = async.tee(range(9), 2, { replay: false, maxBuffered: 1 });
        const other = strictAsync([0], { ...ending, onPull: () => microtasks(delay) });
        const rows = zipAsync(columns[0], other, { concurrent: true });
        const outer = async.memoize(rows, { replay: false });
        await outer.toArray().catch(() => {});
        await tick();
        await columns[1].dispose();
        const { error } = await outcome(outer);
        expect(error).to.equal(ending.error);
      }
    }
  });

  it('closes every source on an abort, and passes the reason on', async () => {
    const [controller, reasons, other] = [new AbortController(), [], stalled()];
    const stream = new ReadableStream({ cancel: (reason) => void reasons.push(reason) });
    const rows = zipAsync(other, stream, { signal: controller.signal });
    const read = failure(rows.next());
    controller.abort('stop');
    expect([await read, await failure(rows.next()), other.closes, reasons]).to.deep.equal([
      'stop',
      'stop',
      1,
      ['stop'],
    ]);
  });
});

describe('a concurrent zip that a cap error has interrupted', () => {
  const cappedPair = () => teeAsync(range(4), 2, { replay: false, maxBuffered: 2 });

  it('does not give the repeated read a cap error that belongs to the first', async () => {
    const [[a, laggingA], [b, laggingB]] = [cappedPair(), cappedPair()];
    const slowToReport = range(30).reduce((cursor) => cursor.map(Number), b.values());
    const rows = zipAsync(a, slowToReport, { concurrent: true });
    const repeated = rows.toArray().catch(() => {
      for (const lagging of [laggingA, laggingB]) void lagging.dispose();
      return rows.toArray();
    });
    expect(await repeated).to.deep.equal(range(4).map((i) => [i, i]));
  });

  it('frees the rows that it has gathered when its signal aborts', async () => {
    const [[a], stop, cells] = [cappedPair(), new AbortController(), tracker()];
    const fresh = { next: () => ({ value: cells.track(), done: false }) };
    const rows = zipAsync(a.take(9), fresh, { signal: stop.signal }).map(([, cell]) => cell);
    await expectFailure(rows.toArray(), BufferLimitError);
    expect(await cells.alive()).to.equal(2);
    stop.abort('stop');
    expect([await cells.alive(), await failure(rows.next())]).to.deep.equal([0, 'stop']);
  });

  it('keeps its rows if a column that it had read to the end is then disposed', async () => {
    const [[a, lagging], short] = [cappedPair(), memoizeAsync([0])];
    const rows = zipAsync(a, short, { mode: 'longest', concurrent: true });
    await expectFailure(rows.toArray(), BufferLimitError);
    await Promise.all([short.dispose(), lagging.dispose()]);
    expect((await rows.toArray()).map(([n]) => n)).to.deep.equal(range(4));
  });

  it('reports the disposal of a column whose end came only after the cap error', async () => {
    const [[a], slow] = [cappedPair(), memoizeAsync(strictAsync([0, 1], { onPull: tick }))];
    const rows = zipAsync(a, slow, { mode: 'longest', concurrent: true });
    await expectFailure(rows.toArray(), BufferLimitError);
    await slow.toArray();
    await tick();
    await slow.dispose();
    await expectFailure(rows.next(), Error, 'disposed');
  });
});
