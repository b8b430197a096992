import { expect } from 'chai';
import { getEventListeners } from 'node:events';
import { DisposedError, memoizeAsync, zipAsync } from '../../../src/index.js';
import { expectFailure, failure, never, tick, tracker } from '../../support/observe.js';
import { strictAsync } from '../../support/strict-source.js';

describe('a read that waits in a callback', () => {
  const stalls = {
    map: (from) => from.map(never),
    filter: (from) => from.filter(never),
    takeWhile: (from) => from.takeWhile(never),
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

describe('an abort', () => {
  const aborts = {
    'from inside the callback': (controller) => controller.abort('stop'),
    'while the callback is awaited': (controller) => tick().then(() => controller.abort('stop')),
    'while the source is pulled': (controller) => void tick().then(() => controller.abort('stop')),
  };
  for (const [when, abort] of Object.entries(aborts)) {
    for (const [name, read] of Object.entries({
      toArray: (helper) => helper.toArray(),
      chunks: (helper) => helper.chunks(99).next(),
    })) {
      it(`${when} frees what a held helper had gathered for ${name}`, async () => {
        const [controller, made] = [new AbortController(), tracker()];
        const items = strictAsync((i) => i, { onPull: (i) => i > 20 && never() });
        const helper = memoizeAsync(items, { signal: controller.signal }).map((i) => {
          const aborting = i === 20 && abort(controller);
          return aborting ? aborting.then(() => made.track()) : made.track();
        });
        expect(await failure(read(helper))).to.equal('stop');
        expect(await made.alive()).to.equal(0);
        expect(await failure(helper.next())).to.equal('stop');
      });
    }
  }

  it('closes the inner source of an idle flatMap, also after the source has ended', async () => {
    const [controller, inner] = [new AbortController(), strictAsync((i) => i)];
    const column = memoizeAsync(strictAsync([1]), { signal: controller.signal });
    await column.toArray();
    await column.flatMap(() => inner).next();
    controller.abort('stop');
    expect([inner.closes, getEventListeners(controller.signal, 'abort')]).to.deep.equal([1, []]);
  });
});
