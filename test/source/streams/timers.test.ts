import { install } from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { Readable } from 'node:stream';
import { memoizeAsync, zipAsync } from '../../../src/index.js';
import { isPending, never, tick } from '../../support/observe.js';
import { strictAsync } from '../../support/strict-source.js';

describe('under fake timers', () => {
  let clock;
  beforeEach(
    () =>
      (clock = install({
        toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
      })),
  );
  afterEach(() => clock.uninstall());

  for (const emitClose of [true, false]) {
    it(`a break from a stream ends, and leaves no timer (emitClose: ${emitClose})`, async () => {
      for (const destroy of [undefined, (error, done) => tick().then(() => done(error))]) {
        const stream = new Readable({ emitClose, destroy, read: () => stream.push('a') });
        const before = Object.getOwnPropertyDescriptor(stream, '_destroy');
        for await (const chunk of memoizeAsync(stream, { replay: false })) if (chunk) break;
        expect([stream.closed, clock.countTimers()]).to.deep.equal([true, 0]);
        expect(Object.getOwnPropertyDescriptor(stream, '_destroy')).to.deep.equal(before);
      }
    });

    it(`a stream that has closed already is disposed (emitClose: ${emitClose})`, async () => {
      const stream = new Readable({ emitClose });
      const column = memoizeAsync(stream);
      stream.destroy();
      await tick();
      expect(await isPending(column.dispose())).to.equal(false);
    });
  }

  it('a concurrent zipAsync ends while another source is stalled', async () => {
    const stalled = strictAsync([], { onPull: never });
    expect(await zipAsync([], stalled, { concurrent: true }).toArray()).to.deep.equal([]);
    expect(stalled.closes).to.equal(1);
  });

  it('a stream that never closes is waited for one second, by a single timer', async () => {
    const disposal = memoizeAsync(new Readable({ destroy() {} })).dispose();
    clock.tick(999);
    expect(await isPending(disposal)).to.equal(true);
    clock.next();
    expect([await isPending(disposal), clock.now]).to.deep.equal([false, 1000]);
  });
});
