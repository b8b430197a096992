import { expect } from 'chai';
import { EventEmitter, on } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import * as root from '../../../src/index.js';
import { freezeDate } from '../../support/clock.js';
import { expectFailure, heap, outcome, tick } from '../../support/observe.js';
import { range, strict, strictAsync } from '../../support/strict-source.js';
import { async, sync } from '../../support/twins.js';
import { REPLAYS, ways } from '../../support/ways.js';

const { BufferLimitError, memoizeAsync, splitByAsync, teeAsync, unzipLazyAsync } = root;
const ahead = { readAhead: true };
const counting = (i) => i;

function emitted(count, options) {
  const emitter = new EventEmitter();
  const column = memoizeAsync(on(emitter, 'v'), { ...ahead, ...options });
  const emit = (values) => (values.forEach((value) => emitter.emit('v', value)), tick());
  return emit(range(count)).then(() => ({ column, emit }));
}

describe('readAhead over an emitter', () => {
  freezeDate();

  it('shows a slow reader only the latest value', async () => {
    const { column } = await emitted(100, {
      replay: false,
      maxBuffered: 1,
      whenFull: 'drop-oldest',
    });
    expect(await column.take(1).toArray()).to.deep.equal([[99]]);
    await column.dispose();
  });

  it('gives the first client the last few events, and evicts it if it stalls', async () => {
    const { column, emit } = await emitted(1000, { replay: 3, maxBuffered: 9, whenFull: 'evict' });
    expect((await column.peek(3)).flat()).to.deep.equal([997, 998, 999]);
    const stalled = column.values();
    await emit(range(7));
    await expectFailure(stalled.next(), BufferLimitError, 'evicted');
    await column.dispose();
  });
});

describe('readAhead', () => {
  for (const [name, { make, routes }] of Object.entries(ways)) {
    for (const replay of REPLAYS) {
      it(`reads ${name} to its failure with no reader, and keeps that (replay: ${replay})`, async () => {
        const items = strictAsync(range(4), { error: 0 });
        const { columns } = make(async, items, { replay, ...ahead });
        await tick();
        expect(items.pulls).to.equal(5);
        expect(await outcome(columns[1])).to.deep.equal({
          items: routes ? [1, 3] : range(4),
          error: 0,
        });
      });
    }
  }

  for (const whenFull of ['throw', 'wait']) {
    for (const replay of [false, 0]) {
      it(`pauses at the cap, and goes on when there is room ('${whenFull}', replay: ${replay})`, async () => {
        const items = strictAsync(counting);
        const columns = teeAsync(items, 2, { ...ahead, replay, maxBuffered: 3, whenFull });
        const [a, b] = columns.map((column) => column.values());
        const pullsAfter = async (action) => (await action, await tick(), items.pulls);
        expect([
          await pullsAfter(),
          await pullsAfter(a.next().then(() => a.next())),
          await pullsAfter(b.next()),
          await pullsAfter(b.return()),
          await pullsAfter(a.map(Number).next()),
        ]).to.deep.equal([4, 4, 5, 6, 7]);
        await columns.dispose();
      });
    }
  }

  it('gives a cap error only to a read that needs the held item', async () => {
    const items = strictAsync(counting);
    const column = memoizeAsync(items, { ...ahead, maxBuffered: 3 });
    await tick();
    expect([items.pulls, await column.at(2)]).to.deep.equal([4, 2]);
    await expectFailure(column.at(3), BufferLimitError);
    await column.dispose();
  });

  it('pauses at the cap of the column that it reads, and goes on at the next read', async () => {
    const items = strictAsync(range(6));
    const [near, lagging] = teeAsync(items, 2, { replay: false, maxBuffered: 2 });
    const column = memoizeAsync(near, ahead);
    await tick();
    await expectFailure(column.at(2), BufferLimitError);
    await lagging.dispose();
    await sleep(5);
    expect(items.pulls).to.equal(3);
    expect(await column.toArray()).to.deep.equal(range(6));
  });

  it('reads ahead again, with no reader, once a read has got past the cap of its source', async () => {
    const items = strictAsync(range(9));
    const [near, lagging] = teeAsync(items, 2, { replay: false, maxBuffered: 2 });
    const column = memoizeAsync(near, ahead);
    await tick();
    await lagging.dispose();
    expect(await column.at(2)).to.equal(2);
    await tick();
    expect(items.over).to.equal(true);
  });

  it('lets the caller take read-once columns first', async () => {
    const [, chars] = unzipLazyAsync(strict([[1, 'a']]), { ...ahead, replay: false });
    const odd = splitByAsync(strict(range(4)), (n) => n % 2, { ...ahead, replay: false }).get(1);
    await tick();
    expect([await chars.toArray(), await odd.toArray()]).to.deep.equal([['a'], [1, 3]]);
  });

  for (const [name, { make }] of Object.entries(ways)) {
    for (const options of [
      { replay: 100 },
      { replay: false, maxBuffered: 100, whenFull: 'drop-oldest' },
    ]) {
      it(`keeps the heap flat over ${name} with no reader (replay: ${options.replay}) (slow)`, async () => {
        const [items, stop] = [strict((i) => ({ i })), new AbortController()];
        const { columns } = make(async, items, { ...ahead, ...options, until: stop.signal });
        const before = heap();
        while (items.pulls < 300_000) await tick();
        expect(heap() - before).to.be.below(600_000);
        stop.abort();
        expect(await columns[0].toArray()).to.have.length(100);
      });
    }
  }
});

describe('a bad live option', () => {
  it('is refused with its cause, before the source is opened', () => {
    for (const [options, part] of [
      [{ readAhead: 16 }, 'use maxBuffered'],
      [{ readAhead: 'yes' }, "readAhead must be false or true, not 'yes'"],
      [{ until: new AbortController() }, 'until must be an AbortSignal'],
    ]) {
      const items = strictAsync([]);
      expect(() => memoizeAsync(items, options)).to.throw(TypeError, part);
      expect(items.opens).to.equal(0);
    }
  });

  it('in a sync function names its twin', () => {
    for (const options of [ahead, { until: AbortSignal.abort() }]) {
      expect(() => root.memoize([], options)).to.throw(TypeError, 'memoizeAsync');
      expect(() => new sync.Enumerable([], options)).to.throw(TypeError, 'AsyncTupleEnumerable');
      for (const [name, { make }] of Object.entries(ways))
        expect(() => make(sync, [], options)).to.throw(TypeError, `${name}Async`);
    }
  });
});
