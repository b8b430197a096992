import { expect } from 'chai';
import { EventEmitter, on } from 'node:events';
import { PassThrough } from 'node:stream';
import { inspect } from 'node:util';
import {
  broadcast,
  BufferLimitError,
  DisposedError,
  teeAsync,
  zipAsync,
} from '../../../src/index.js';
import { feedOf, first } from '../../support/feed.js';
import {
  expectFailure,
  failure,
  FALSY,
  heap,
  isPending,
  never,
  outcome,
  tick,
  tracker,
} from '../../support/observe.js';
import { range, strictAsync } from '../../support/strict-source.js';

describe('broadcast', () => {
  it('opens for the first pass, closes after the last while quiet, and opens anew', async () => {
    const { feed, emit, state } = feedOf({ replay: 2 });
    expect(state()).to.deep.equal([0, 0, []]);
    const a = feed.values();
    expect(state()).to.deep.equal([1, 1, [false]]);
    await emit(1, 2, 3);
    const b = feed[Symbol.asyncIterator]();
    expect([await first(a, 3), await first(b, 2)]).to.deep.equal([
      [1, 2, 3],
      [2, 3],
    ]);
    const waiting = b.next();
    await a.return();
    await a.return();
    expect(state()).to.deep.equal([1, 1, [false]]);
    await b.return();
    expect([(await waiting).done, state()]).to.deep.equal([true, [0, 0, [true]]]);
    const c = feed.values();
    await emit(4);
    expect([await first(c, 1), state()]).to.deep.equal([[4], [1, 1, [true, false]]]);
    await c.return();
  });

  it('gives a new pass nothing from before by default', async () => {
    const { feed, emit } = feedOf();
    const early = feed.values();
    await emit(1);
    const late = feed.values();
    await emit(2);
    expect([await first(early, 2), await first(late, 1)]).to.deep.equal([[1, 2], [2]]);
    await feed.dispose();
  });

  it('counts a pass as gone when a helper or a zip on it is left', async () => {
    const { feed, emit, state } = feedOf();
    const reads = [feed.values().take(1).toArray(), zipAsync('a', feed).toArray()];
    await emit(1);
    expect([await Promise.all(reads), state()]).to.deep.equal([
      [[[1]], [['a', [1]]]],
      [0, 0, [true]],
    ]);
  });

  it('evicts a stalled pass at 10,000 unread items, plus those that are replayed', async () => {
    for (const [options, cap] of [
      [{}, 10_000],
      [{ replay: 12_000 }, 22_000],
    ]) {
      const items = strictAsync((i) => i);
      const feed = broadcast(() => items, options);
      const stalled = feed.values();
      while (feed.readers > 0) await tick();
      expect(items).to.include({ pulls: cap + 1, closes: 1 });
      const error = await expectFailure(stalled.next(), BufferLimitError, 'reader', 'items');
      expect(error.message)
        .to.include(`(${cap})`)
        .and.not.match(/column|row|cell|pass over/i);
    }
  });

  it('leaves a new pass room beyond a large replay', async () => {
    const { feed, emit } = feedOf({ replay: 10_000, linger: Infinity });
    await feed.values().return();
    await emit(...range(10_000));
    const cursor = feed.values();
    await emit(10_000);
    expect(await first(cursor, 10_001)).to.deep.equal(range(10_001));
    await feed.dispose();
  });

  it('lets a healthy pass go on while another is evicted or loses its oldest items', async () => {
    for (const whenFull of ['evict', 'drop-oldest']) {
      const { feed, emit } = feedOf({ maxBuffered: 2, whenFull });
      const [stalled, healthy] = [feed.values(), first(feed.values(), 9)];
      await emit(...range(9));
      expect([await healthy, feed.readers]).to.deep.equal([range(9), whenFull === 'evict' ? 1 : 2]);
      if (whenFull === 'evict') await expectFailure(stalled.next(), BufferLimitError);
      else expect(await first(stalled, 2)).to.deep.equal([7, 8]);
      await feed.dispose();
    }
  });

  it('goes on counting a pass that the cap of its source has interrupted', async () => {
    const [near, lagging] = teeAsync(strictAsync(range(4)), 2, { replay: false, maxBuffered: 2 });
    const feed = broadcast(() => near);
    const cursor = feed.values();
    await expectFailure(cursor.toArray(), BufferLimitError);
    await lagging.dispose();
    expect([feed.readers, await cursor.toArray()]).to.deep.equal([1, range(4)]);
  });

  it('frees its cells after the last pass, while the cursors are still held', async () => {
    const cells = tracker();
    const { feed, emit } = feedOf({ replay: 3, maxBuffered: 5 });
    const [left, evicted] = [feed.values(), feed.values()];
    await left.return();
    await emit(...range(6).map(() => cells.track()));
    expect(await cells.alive()).to.equal(0);
    expect([(await left.next()).done, (await failure(evicted.next())).code]).to.deep.equal([
      true,
      'ERR_BUFFER_LIMIT',
    ]);
  });

  for (const ending of [{}, { error: 0 }]) {
    it(`frees the cells of dropped passes after the source's ${'error' in ending ? 'failure' : 'end'}`, async () => {
      const cells = tracker();
      async function* five() {
        for (let i = 0; i < 5; i++) yield cells.track();
        if ('error' in ending) throw ending.error;
      }
      const feed = broadcast(five);
      for (let opening = 0; opening < 20; opening++) await (feed.values(), tick());
      expect(await cells.alive()).to.equal(0);

      // A pass that is still held keeps only the cell that it has not read.
      const held = feed.values();
      feed.values();
      for (let i = 0; i < 4; i++) await held.next().then(() => {});
      expect(await cells.alive()).to.equal(1);
      expect(feed.readers).to.be.above(0);
      await feed.dispose();
      expect(await cells.alive()).to.equal(0);
      await expectFailure(held.next(), DisposedError);
    });

    it(`gives passes under way their cells and then the ${'error' in ending ? 'failure' : 'end'}, and opens anew`, async () => {
      let opens = 0;
      const feed = broadcast(() => strictAsync([++opens], ending), { replay: 9 });
      const early = [feed.values(), feed.values().chunks(5)];
      await tick();
      const late = feed.values();
      expect(feed.readers).to.equal(3);
      expect(await Promise.all([...early, late].map(outcome))).to.deep.equal(
        [[1], [[1]], [2]].map((items) => ({ items, ...ending })),
      );
      expect(feed.readers).to.equal(0);
    });
  }

  it('frees the cells of a pass that is read after the end, and then dropped', async () => {
    const cells = tracker();
    function* nine() {
      for (let i = 0; i < 9; i++) yield cells.track();
    }
    const feed = broadcast(nine, { maxBuffered: 4, whenFull: 'drop-oldest' });
    const passes = [feed.values(), feed.values()];
    await tick();
    const read = (pass) => pass.next().then(() => {});
    await read(passes.pop());
    for (let i = 0; i < 3; i++) await read(passes[0]);
    expect(await cells.alive()).to.equal(1);
    await feed.dispose();
  });

  it('keeps its open source when the last pass of an earlier one goes', async () => {
    const sources = [strictAsync([1]), strictAsync([], { onPull: never })];
    const feed = broadcast(() => sources.shift() ?? expect.fail('opened a third time'));
    const early = feed.values();
    await tick();
    const late = feed.values();
    expect(await early.toArray()).to.deep.equal([1]);
    const waiting = [late.next(), feed.values().next()];
    expect(await isPending(Promise.race(waiting))).to.equal(true);
    await Promise.allSettled([...waiting, feed.dispose()]);
  });

  it('runs no abort listener while it answers a read', async () => {
    const log = [];
    const feed = broadcast((signal) => {
      signal.onabort = () => log.push(inspect(reads[1]).includes('pending') ? 'early' : 'abort');
      return strictAsync([]);
    });
    const cursor = feed.values();
    const reads = [cursor.next(), cursor.next()];
    await reads[0];
    expect(log).to.deep.equal(['abort']);
  });

  it('gives the chunks of a Node stream to every pass, and then its error', async () => {
    const stream = new PassThrough({ objectMode: true });
    const feed = broadcast(() => stream);
    const reads = [outcome(feed), outcome(feed)];
    for (const chunk of 'ab') stream.write(chunk);
    await tick();
    const error = new Error('reset');
    stream.destroy(error);
    expect(await Promise.all(reads)).to.deep.equal(Array(2).fill({ items: ['a', 'b'], error }));
  });

  it('destroys a quiet Node stream when its last pass leaves', async () => {
    const stream = new PassThrough();
    const cursor = broadcast(() => stream).values();
    await tick();
    await cursor.return();
    expect(stream.destroyed).to.equal(true);
  });

  it('fails its passes with what open throws or rejects with, and tries again for the next', async () => {
    for (const error of [new Error('refused'), ...FALSY]) {
      const throwing = () => {
        throw error;
      };
      for (const fail of [throwing, async () => throwing()]) {
        const opens = [fail, () => 'ab'];
        const feed = broadcast(() => opens.shift()());
        const cursor = feed.values();
        await tick();
        expect([await failure(cursor.next()), await failure(cursor.next())]).to.deep.equal([
          error,
          error,
        ]);
        expect([await feed.values().toArray(), feed.readers]).to.deep.equal([['a', 'b'], 0]);
      }
    }
    await expectFailure(
      broadcast(() => 7)
        .values()
        .next(),
      TypeError,
      'What open returns must be',
    );
  });

  it('reads a source that arrives through a promise, but does not await one that has a then', async () => {
    const thenable = Object.assign(strictAsync([2]), { then: () => expect.fail('awaited') });
    for (const [open, cell] of [
      [() => tick().then(() => strictAsync([1])), 1],
      [() => thenable, 2],
    ])
      expect(await broadcast(open).values().toArray()).to.deep.equal([cell]);
  });

  for (const [how, stop] of Object.entries({
    'the last pass has gone': (_, cursor) => cursor.return(),
    disposal: (feed) => feed.dispose(),
  })) {
    it(`closes a source that arrives after ${how}, without pulling it`, async () => {
      for (const wait of [() => {}, tick]) {
        let arrive;
        const items = strictAsync([1], { closeError: 'close' });
        const feed = broadcast(() => new Promise((resolve) => (arrive = resolve)));
        const cursor = feed.values();
        await wait();
        const stopping = stop(feed, cursor);
        await tick();
        arrive(items);
        await Promise.all([stopping, tick()]);
        expect(items).to.include({ pulls: 0, closes: 1 });
      }
    });
  }

  it('can be joined from inside open, and from a listener to its signal', async () => {
    const cursors = [];
    let opens = 0;
    const feed = broadcast((signal) => {
      if (++opens === 1) {
        cursors.push(feed.values());
        signal.addEventListener('abort', () => cursors.push(feed.values()));
      }
      return [opens];
    });
    expect([await feed.values().toArray(), await cursors[0].toArray()]).to.deep.equal([[1], [1]]);
    expect(await cursors[1].toArray()).to.deep.equal([2]);
  });

  it('is disposed for good, by either name, also for passes over a source that has ended', async () => {
    for (const key of ['dispose', Symbol.asyncDispose]) {
      const [sources, signals] = [[strictAsync([1]), strictAsync([], { onPull: never })], []];
      const feed = broadcast((signal) => sources[signals.push(signal) - 1]);
      const draining = feed.values();
      await tick();
      const waiting = failure(feed.values().next());
      await feed[key]();
      await feed[key]();
      for (const error of [
        await waiting,
        await failure(draining.next()),
        await failure(feed.values().next()),
      ])
        expect(error)
          .to.be.instanceOf(DisposedError)
          .and.have.property('message')
          .that.includes('broadcast');
      expect([feed.readers, signals.map((s) => s.aborted)]).to.deep.equal([0, [true, true]]);
    }
  });

  it('reports an error from closing to dispose, if no pull is in flight', async () => {
    const feed = broadcast(() => strictAsync([1], { closeError: 'close' }));
    feed.values();
    expect([await failure(feed.dispose()), await feed.dispose()]).to.deep.equal([
      'close',
      undefined,
    ]);
  });

  it('prints its number of readers, and opens nothing for that', () => {
    const feed = broadcast(() => expect.fail('opened'));
    expect([inspect(feed), feed.toJSON()]).to.deep.equal(Array(2).fill('Broadcast { readers: 0 }'));
  });

  it('refuses bad arguments with their cause', () => {
    expect(() => broadcast([1])).to.throw(TypeError, 'open must be a function, not an array');
    for (const [options, part] of [
      [{ replay: true }, 'replay must be an integer'],
      [{ replay: Infinity }, 'replay must be an integer'],
      [{ replay: 5, maxBuffered: 4 }, 'at least replay'],
      [{ whenFull: 'wait' }, "'evict' or 'drop-oldest'"],
      [{ linger: -1 }, 'not Infinity, must be an integer from 0 to 2147483647, not -1'],
      [{ linger: 2 ** 31 }, RangeError],
      [{ linger: 0.5 }, RangeError],
      [{ linger: '5' }, TypeError],
      [{ readAhead: true }, "Unknown option 'readAhead'"],
    ])
      expect(() => broadcast(never, options)).to.throw(part);
    expect(() => broadcast(never, { signal: AbortSignal.abort() })).to.throw(/whenFull\.$/);
  });

  it('keeps the heap flat over many openings (slow)', async () => {
    const emitter = new EventEmitter();
    const feed = broadcast(() => on(emitter, 'v'), { replay: 3 });
    async function visit(count) {
      for (let i = 0; i < count; i++) {
        const cursor = feed.values();
        emitter.emit('v', i);
        await cursor.next();
        await cursor.return();
      }
    }
    await visit(2_000);
    const before = heap();
    await visit(20_000);
    expect(heap() - before).to.be.below(500_000);
  });
});
