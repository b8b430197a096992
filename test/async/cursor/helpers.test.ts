import { expect } from 'chai';
import { AsyncLocalStorage } from 'node:async_hooks';
import { memoizeAsync } from '../../../src/index.js';
import { neutral } from '../../support/cursor-methods.js';
import { failure, isPending, never, tick } from '../../support/observe.js';
import { range, strictAsync } from '../../support/strict-source.js';

const once = { replay: false };
const DONE = { value: undefined, done: true };

describe('an async helper', () => {
  it('awaits one callback at a time, and answers overlapping calls in order', async () => {
    let running = 0;
    const slowly = (fn) => async (n) => {
      expect(running++).to.equal(0);
      for (let i = n % 3; i < 3; i++) await tick();
      running--;
      return fn(n);
    };
    const helper = memoizeAsync(strictAsync(range(9)))
      .filter(slowly((n) => n % 2))
      .map(slowly((n) => -n));
    const calls = [helper.next(), helper.next(), helper.toArray(), helper.next()];
    expect(
      (await Promise.all(calls)).map((step) => (Array.isArray(step) ? step : step.value)),
    ).to.deep.equal([-1, -3, [-5, -7], undefined]);
  });

  it('hands on a promise in a cell as it is, unless map returns it', async () => {
    const cell = Promise.resolve(1);
    const column = memoizeAsync(strictAsync([cell]));
    expect(
      (
        await column
          .drop(0)
          .filter(() => true)
          .take(2)
          .chunks(1)
          .toArray()
      )[0][0],
    ).to.equal(cell);
    expect(await column.map((promise) => promise).toArray()).to.deep.equal([1]);
  });

  for (const [name, through] of Object.entries(neutral)) {
    it(`${name} is left at once, with a read stalled in the source`, async () => {
      const items = strictAsync([], { onPull: never });
      const helper = through(memoizeAsync(items, once));
      const reads = [helper.next(), helper.next()];
      await tick();
      await helper.return();
      expect([await Promise.all(reads), items.closes]).to.deep.equal([[DONE, DONE], 1]);
    });

    it(`${name} rejects at once on an abort, with no short chunk`, async () => {
      const controller = new AbortController();
      const items = strictAsync((i) => i, { onPull: (i) => i === 2 && never() });
      const helper = through(memoizeAsync(items, { signal: controller.signal })).chunks(5);
      const read = helper.next();
      expect(await isPending(read)).to.equal(true);
      controller.abort('stop');
      expect(await failure(read)).to.equal('stop');
    });
  }

  it('is left at once with a read stalled in its callback, and calls back no more', async () => {
    const items = strictAsync((i) => i);
    let calls = 0;
    const helper = memoizeAsync(items, once).map((n) => (calls++ < 1 ? n : never()));
    const [all, later] = [helper.toArray(), helper.next()];
    await tick();
    await helper.return();
    expect([await all, await later, await helper.next(), calls, items.closes]).to.deep.equal([
      [0],
      DONE,
      DONE,
      2,
      1,
    ]);
  });
});

describe('an async callback', () => {
  it('never runs inside the call that asks for its item', async () => {
    const column = memoizeAsync([1]);
    await column.toArray();
    let returned = false;
    const read = column.map(() => returned).toArray();
    returned = true;
    expect(await read).to.deep.equal([true]);
  });

  it('runs in the async context of its own reader, whoever caused the pull', async () => {
    const storage = new AsyncLocalStorage();
    const column = memoizeAsync(strictAsync(range(2), { onPull: tick }));
    const read = () => column.map(() => storage.getStore()).toArray();
    const seen = await Promise.all(['a', 'b'].map((name) => storage.run(name, read)));
    expect(seen.join(' ')).to.equal('a,a b,b');
  });

  it('may leave its own cursor, or ask it for the next item', async () => {
    const leaver = memoizeAsync(strictAsync(range(9)), once).map(() => void leaver.return());
    expect(await leaver.toArray()).to.deep.equal([]);
    let inner;
    const asker = memoizeAsync(strictAsync(range(2))).map((n) => ((inner ??= asker.next()), n));
    expect([(await asker.drop(0).next()).value, (await inner).value]).to.deep.equal([0, 1]);
    await asker.toArray();
  });
});

describe('leaving a chunk that waits', () => {
  it('leaves its cells in a read-once column that stays open', async () => {
    const items = strictAsync((i) => i + 1, { onPull: (i) => i === 3 && never() });
    await using column = memoizeAsync(items, once);
    const chunks = column.take(99).chunks(9);
    const read = chunks.next();
    await tick();
    await chunks.return();
    expect([await read, await column.take(3).toArray()]).to.deep.equal([DONE, [1, 2, 3]]);
  });
});
