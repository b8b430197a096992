import { install } from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { broadcast } from '../../../src/index.js';
import { feedOf, first } from '../../support/feed.js';
import { failure, tick } from '../../support/observe.js';

describe('linger', () => {
  let clock;
  beforeEach(() => (clock = install({ toFake: ['setTimeout', 'clearTimeout'] })));
  afterEach(() => {
    const timers = clock.countTimers();
    clock.uninstall();
    expect(timers, 'timers left').to.equal(0);
  });

  it('keeps reading the source, and starts the time anew whenever the last pass goes', async () => {
    const { feed, emit, state } = feedOf({ replay: 2, maxBuffered: 2, linger: 5000 });
    await feed.values().return();
    await emit(1, 2, 3, 4);
    await clock.tickAsync(4999);
    const cursor = feed.values();
    expect([await first(cursor, 2), clock.countTimers()]).to.deep.equal([[3, 4], 0]);
    await cursor.return();
    await clock.tickAsync(4999);
    expect(state()).to.deep.equal([0, 1, [false]]);
    await clock.tickAsync(1);
    expect(state()).to.deep.equal([0, 0, [true]]);

    const late = feed.values();
    await emit(5);
    expect([await first(late, 1), state()]).to.deep.equal([[5], [1, 1, [true, false]]]);
    await feed.dispose();
  });

  it('starts when the last pass is evicted', async () => {
    const { feed, emit, state } = feedOf({ maxBuffered: 1, linger: 10 });
    const stalled = feed.values();
    await emit(1, 2);
    expect(state()).to.deep.equal([0, 1, [false]]);
    await clock.tickAsync(10);
    expect(state()).to.deep.equal([0, 0, [true]]);
    expect((await failure(stalled.next())).code).to.equal('ERR_BUFFER_LIMIT');
  });

  for (const linger of [2 ** 31 - 1, Infinity]) {
    for (const [how, end] of Object.entries({
      disposal: ({ feed }) => feed.dispose(),
      'the failure of the source': ({ emitter }) => emitter.emit('error', new Error('lost')),
    })) {
      it(`of ${linger} ends at once with ${how}`, async () => {
        const made = feedOf({ linger });
        await made.feed.values().return();
        await tick();
        expect(clock.countTimers()).to.equal(linger === Infinity ? 0 : 1);
        expect(made.state()).to.deep.equal([0, 1, [false]]);
        await end(made);
        await tick();
        expect(made.state()).to.deep.equal([0, 0, [true]]);
      });
    }
  }

  it('ends at once with the end of the source, and the next pass opens it anew', async () => {
    const [streams, signals] = [[new PassThrough(), Readable.from('b')], []];
    const feed = broadcast((signal) => streams[signals.push(signal) - 1], {
      replay: 1,
      linger: 10,
    });
    await feed.values().return();
    expect(clock.countTimers()).to.equal(1);
    await once(streams[0].end('a'), 'close');
    await tick();
    expect([clock.countTimers(), signals[0].aborted]).to.deep.equal([0, true]);
    expect(await feed.values().toArray()).to.deep.equal(['b']);
  });

  it('does not start after the source has failed', async () => {
    const { feed, emitter, state } = feedOf({ linger: 10 });
    const cursor = feed.values();
    emitter.emit('error', new Error('lost'));
    await tick();
    await cursor.return();
    expect(state()).to.deep.equal([0, 0, [true]]);
  });
});
