import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { broadcast } from '../../../src/index.js';
import { feedOf, first } from '../../support/feed.js';
import { failure, tick } from '../../support/observe.js';
import { range, strictAsync } from '../../support/strict-source.js';

describe('onEvict', () => {
  it('is called once, and for the evicted pass alone', async () => {
    const { feed, emit } = feedOf({ maxBuffered: 2 });
    const calls = [];
    const join = (name) => feed.values({ onEvict: (error) => calls.push([name, error]) });
    const [stalled, left, healthy] = ['stalled', 'left', 'healthy'].map(join);
    await left.return();
    const reading = first(healthy, 9);
    await emit(...range(9));
    await failure(stalled.next());
    await stalled.return();
    expect(await reading).to.deep.equal(range(9));
    await feed.dispose();
    expect(calls.map(([name]) => name)).to.deep.equal(['stalled']);
  });

  it('gets the error that the reads throw, and may join the broadcast again', async () => {
    const { feed, emit, state } = feedOf({ maxBuffered: 1 });
    let again, given;
    const stalled = feed.values({ onEvict: (error) => ([given, again] = [error, feed.values()]) });
    await emit(1, 2);
    expect(await failure(stalled.next())).to.equal(given);
    await emit(3);
    expect([await first(again, 1), state()]).to.deep.equal([[3], [1, 1, [true, false]]]);
    await feed.dispose();
  });

  it("comes after the source's return(), which may dispose the broadcast", async () => {
    const log = [];
    const onClose = () => void log.push('closed', feed.readers, feed.dispose());
    const feed = broadcast(() => strictAsync((i) => i, { onClose }), { maxBuffered: 1 });
    feed.values({ onEvict: () => log.push('evicted') });
    await tick();
    expect(await Promise.all(log)).to.deep.equal(['closed', 0, undefined, 'evicted']);
  });

  it("is not called under 'drop-oldest'", async () => {
    const { feed, emit } = feedOf({ maxBuffered: 1, whenFull: 'drop-oldest' });
    let calls = 0;
    const cursor = feed.values({ onEvict: () => calls++ });
    await emit(1, 2, 3);
    expect([await first(cursor, 1), calls]).to.deep.equal([[3], 0]);
    await feed.dispose();
  });

  it('has what it throws reported as uncaught, while the other passes go on (slow)', () => {
    const program = `
      const feed = require('./dist/cjs').broadcast(() => 'abcd', { maxBuffered: 1 });
      process.on('unhandledRejection', () => console.log('rejection'));
      process.on('uncaughtException', (error) => console.log(error));
      feed.values({ onEvict() { throw 'thrown'; } });
      feed.values().toArray().then((all) => setImmediate(() => console.log(all.join(''))));`;
    expect(`${execFileSync(process.execPath, ['-e', program])}`).to.equal('thrown\nabcd\n');
  });

  it('is checked before a pass is made', async () => {
    const { feed, state } = feedOf();
    for (const [options, part] of [
      [{ onEvict: 1 }, 'onEvict must be a function, not 1'],
      [{ onevict() {} }, "Unknown option 'onevict'. Use onEvict."],
      [() => {}, 'options must be an object'],
    ])
      expect(() => feed.values(options)).to.throw(TypeError, part);
    await tick();
    expect(state()).to.deep.equal([0, 0, []]);
  });
});
