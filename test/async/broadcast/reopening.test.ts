import { install } from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { EventEmitter, on, once } from 'node:events';
import { Readable } from 'node:stream';
import { broadcast } from '../../../src/index.js';
import { LIMIT_MS } from '../../../src/source/stream-close.js';
import { failure, heap, isPending, never, outcome, tick } from '../../support/observe.js';
import { strictAsync } from '../../support/strict-source.js';

describe("opening a broadcast's source again", () => {
  let clock, log;
  beforeEach(() => {
    clock = install({ toFake: ['setTimeout', 'clearTimeout'] });
    log = [];
  });
  afterEach(() => {
    const timers = clock.countTimers();
    clock.uninstall();
    expect(timers, 'timers left').to.equal(0);
  });

  /** Each makes a source that logs its first pull, and whose clean-up lasts until `cleanUp` ends. */
  const sources = {
    'a generator with a pull in flight': async function* (signal, cleanUp) {
      log.push('subscribe');
      try {
        await once(signal, 'abort');
      } finally {
        await cleanUp();
      }
      yield;
    },
    'a Node stream': (_, cleanUp) =>
      new Readable({
        read: () => log.push('subscribe'),
        destroy: (error, done) => cleanUp().then(() => done(error)),
      }),
    'a web stream': (_, cancel) =>
      new ReadableStream({ pull: () => void log.push('subscribe'), cancel }, { highWaterMark: 0 }),
    'an iterator that arrives through a promise': async (_, onClose) =>
      strictAsync([], { onPull: () => (log.push('subscribe'), never()), onClose }),
  };

  /** A broadcast of such a source. `finish` ends the oldest clean-up. */
  function feedOf(make) {
    const running = [];
    const cleanUp = () => new Promise((done) => running.push(done)).then(() => log.push('closed'));
    const feed = broadcast((signal) => (log.push('open'), make(signal, cleanUp)));
    return { feed, finish: () => (running.shift()(), tick()) };
  }

  for (const [name, make] of Object.entries(sources)) {
    it(`pulls a new source only once the old one has cleaned up: ${name}`, async () => {
      const { feed, finish } = feedOf(make);
      const old = feed.values();
      await tick();
      await old.return();
      feed.values();
      expect(log).to.deep.equal(['open', 'subscribe', 'open']);
      await tick();
      await finish();
      expect(log.slice(3)).to.deep.equal(['closed', 'subscribe']);

      const disposals = [feed.dispose(), feed.dispose()];
      expect(await isPending(Promise.race(disposals))).to.equal(true);
      await finish();
      await Promise.all(disposals);
      expect(log.slice(5)).to.deep.equal(['closed']);
    });
  }

  const generator = sources['a generator with a pull in flight'];

  it('waits for the first source, also after openings that were never pulled', async () => {
    const { feed, finish } = feedOf(generator);
    for (let reload = 0; reload < 3; reload++) {
      const cursor = feed.values();
      await tick();
      await cursor.return();
      expect(clock.countTimers(), 'timers while nobody waits').to.equal(0);
    }
    feed.values();
    await tick();
    await finish();
    expect(log.filter((step) => step !== 'open')).to.deep.equal([
      'subscribe',
      'closed',
      'subscribe',
    ]);
    await Promise.all([feed.dispose(), tick().then(finish)]);
  });

  it('waits for a source that arrives after its readers have gone', async () => {
    let arrive;
    const late = strictAsync([], { onClose: () => tick().then(() => log.push('closed')) });
    const next = strictAsync([], { onPull: () => log.push('pull') });
    const opens = [new Promise((resolve) => (arrive = resolve)), next];
    const feed = broadcast(() => opens.shift());
    await feed.values().return();
    const read = feed.values().next();
    await tick();
    arrive(late);
    await read;
    expect(log).to.deep.equal(['closed', 'pull']);
  });

  it('waits a second at most, before a pull and in dispose', async () => {
    const { feed } = feedOf(generator);
    const old = feed.values();
    await tick();
    await old.return();
    feed.values();
    await tick();
    await clock.tickAsync(LIMIT_MS - 1);
    expect(log).to.deep.equal(['open', 'subscribe', 'open']);
    await clock.tickAsync(1);
    expect(log.slice(3)).to.deep.equal(['subscribe']);

    const disposal = feed.dispose();
    await clock.tickAsync(LIMIT_MS - 1);
    expect(await isPending(disposal)).to.equal(true);
    await clock.tickAsync(1);
    await disposal;
  });

  it('does not wait again for a source that it has given up on', async () => {
    const opens = [strictAsync([], { onClose: never }), strictAsync([1]), strictAsync([2])];
    const feed = broadcast(() => opens.shift());
    await feed.values().return();
    const delayed = feed.values().toArray();
    await tick();
    await clock.tickAsync(LIMIT_MS);
    const next = feed.values().toArray();
    expect(await isPending(next)).to.equal(false);
    expect([await delayed, await next]).to.deep.equal([[1], [2]]);
  });

  it('waits for the clean-up of a source that calls dispose from inside its next', async () => {
    let disposal;
    const feed = broadcast(async function* () {
      try {
        disposal = feed.dispose();
        yield;
      } finally {
        await tick();
        log.push('closed');
      }
    });
    await failure(feed.values().next());
    await disposal;
    expect(log).to.deep.equal(['closed']);
  });

  it('gives up on a clean-up after a second with no pull in flight too', async () => {
    const feed = broadcast(() => strictAsync([], { onClose: never }));
    feed.values();
    const disposal = feed.dispose();
    await clock.tickAsync(LIMIT_MS);
    expect(await isPending(disposal)).to.equal(false);
  });

  it('reports the error of a clean-up from dispose only within that second', async () => {
    for (const [ms, expected] of [
      [LIMIT_MS - 1, 'close'],
      [LIMIT_MS + 1, undefined],
    ]) {
      const onClose = () => new Promise((resolve) => setTimeout(resolve, ms));
      const feed = broadcast(() => strictAsync([], { onClose, closeError: 'close' }));
      feed.values();
      const disposal = feed.dispose().catch((error) => error);
      await clock.tickAsync(2 * LIMIT_MS);
      expect(await disposal).to.equal(expected);
    }
  });

  it('reports a failure to open without waiting, and no error from an old clean-up', async () => {
    let finish;
    const onClose = () => new Promise((resolve) => (finish = resolve));
    const opens = [strictAsync([], { onPull: never, onClose, closeError: 'close' })];
    const feed = broadcast(() => opens.shift() ?? Promise.reject('refused'));
    const old = feed.values();
    await tick();
    await old.return();
    expect(await failure(feed.values().next())).to.equal('refused');
    const disposal = feed.dispose();
    finish();
    await disposal;
  });

  it("loses none of an emitter's events while it waits", async () => {
    const emitter = new EventEmitter();
    const opens = [() => strictAsync([], { onClose: tick }), () => on(emitter, 'v')];
    const feed = broadcast(() => opens.shift()());
    void feed.values().return();
    const cursor = feed.values();
    emitter.emit('v', 1);
    expect((await cursor.next()).value).to.deep.equal([1]);
    await feed.dispose();
  });

  it('closes a generator that disposes the broadcast in a first step that had to wait', async () => {
    let disposal;
    function* second() {
      try {
        yield (disposal = feed.dispose()) && 1;
      } finally {
        log.push('closed');
      }
    }
    const opens = [strictAsync([], { onClose: tick }), second()];
    const feed = broadcast(() => opens.shift());
    void feed.values().return();
    await failure(feed.values().next());
    await disposal;
    expect(log).to.deep.equal(['closed']);
  });

  it('closes the old source first if the last reader leaves and joins again inside its next', async () => {
    let [cursor, read, opened] = [undefined, undefined, 0];
    const feed = broadcast(() => {
      const name = ['old', 'new'][opened++];
      function onPull(index) {
        if (index === 0) return void log.push(`subscribe ${name}`);
        if (name === 'new') return never();
        void cursor.return();
        read = feed.values().next();
      }
      const onClose = () => tick().then(() => log.push(`unsubscribe ${name}`));
      return strictAsync(() => name, { onPull, onClose });
    });
    cursor = feed.values();
    await tick();
    expect((await read).value).to.equal('new');
    expect(log).to.deep.equal(['subscribe old', 'unsubscribe old', 'subscribe new']);
    await feed.dispose();
  });

  for (const ending of [{}, { error: 'lost' }]) {
    it(`aborts the signal of a source that has ${'error' in ending ? 'failed' : 'ended'} before it opens again`, async () => {
      const feed = broadcast((signal) => {
        log.push('open');
        signal.onabort = () => log.push('abort');
        return strictAsync([1], ending);
      });
      const unread = feed.values();
      await tick();
      const late = feed.values();
      expect(log).to.deep.equal(['open', 'abort', 'open']);
      expect([await outcome(unread), await outcome(late)]).to.deep.equal(
        Array(2).fill({ items: [1], ...ending }),
      );
    });
  }
});

describe('a clean-up that keeps the readers of a broadcast waiting', () => {
  let clock;
  beforeEach(() => (clock = install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })));
  afterEach(() => clock.uninstall());

  /** A broadcast whose first reader has come and gone. Each source gives one item, and stalls. */
  async function feedOf(cleanUpOf) {
    let opened = 0;
    const feed = broadcast(() => {
      const index = opened++;
      return strictAsync(String, {
        onPull: (i) => i > 0 && never(),
        onClose: () => cleanUpOf(index),
        leftOpen: true,
      });
    });
    await feed.values().take(1).toArray();
    return feed;
  }

  /** For each reader in turn, the milliseconds that it waited for an item, or 'left'. */
  async function waitsOf(feed, patience, readers) {
    const waits = [];
    while (waits.length < readers) {
      const [cursor, start] = [feed.values(), clock.now];
      const read = cursor.next().then(({ done }) => (done ? 'left' : clock.now - start));
      await clock.tickAsync(patience);
      await cursor.return();
      waits.push(await read);
    }
    return waits;
  }

  const onlyFirst = (index) => index === 0 && never();

  it('is waited for one second by all of them together', async () => {
    expect(await waitsOf(await feedOf(onlyFirst), 400, 5)).to.deep.equal([
      'left',
      'left',
      200,
      0,
      0,
    ]);
    expect(clock.countTimers()).to.equal(0);
  });

  it('starves nobody if the clean-up of every source is stuck', async () => {
    const waits = await waitsOf(await feedOf(never), 600, 4);
    expect(waits).to.deep.equal(['left', 400, 'left', 400]);
  });

  it('uses up none of its second while nobody waits', async () => {
    const feed = await feedOf(onlyFirst);
    await waitsOf(feed, 400, 1);
    await clock.tickAsync(60_000);
    expect(await waitsOf(feed, LIMIT_MS, 1)).to.deep.equal([600]);
  });

  it('is waited for no longer if the clock is set back during a wait', async () => {
    const feed = await feedOf(onlyFirst);
    const cursor = feed.values();
    await clock.tickAsync(400);
    clock.setSystemTime(clock.now - 60_000);
    await cursor.return();
    expect(await waitsOf(feed, LIMIT_MS, 1)).to.deep.equal([LIMIT_MS]);
  });

  it('leaves a later clean-up its own second, if it finishes in time', async () => {
    const slow = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const feed = await feedOf((index) => (index === 0 ? slow(900) : never()));
    await waitsOf(feed, 800, 1);
    expect(await waitsOf(feed, LIMIT_MS, 1)).to.deep.equal([LIMIT_MS]);
  });

  it('leaves dispose only the rest of its second', async () => {
    const feed = await feedOf(onlyFirst);
    await waitsOf(feed, 400, 2);
    const disposal = feed.dispose().then(() => clock.now);
    await clock.tickAsync(LIMIT_MS);
    expect(await disposal).to.equal(LIMIT_MS);
  });

  it('changes nothing if it finishes after it was given up on', async () => {
    let finish;
    const feed = await feedOf((index) =>
      index === 0 ? new Promise((done) => (finish = done)) : never(),
    );
    await waitsOf(feed, LIMIT_MS + 1, 1);
    const waits = waitsOf(feed, LIMIT_MS, 1);
    finish();
    expect(await waits).to.deep.equal([LIMIT_MS]);
  });

  it('takes no memory, however many are stuck (slow)', async () => {
    const feed = broadcast(() => ({ next: never, return: never }));
    async function visit(times) {
      for (let i = 0; i < times; i++) await feed.values().return();
      await tick();
      return heap();
    }
    const before = await visit(2000);
    expect((await visit(15_000)) - before).to.be.below(15_000 * 50);
  });
});
