import { expect } from 'chai';
import { unzipLazy, unzipLazyAsync } from '../../src/index.js';
import { heap, tick } from '../support/observe.js';
import { strict, strictAsync } from '../support/strict-source.js';
import { async, sync } from '../support/twins.js';
import { ways } from '../support/ways.js';

/** A leak costs at least a pointer per row, and the tests allow two bytes. */
const ROWS = 500_000;

/** Ways to get rid of column 0. Each gives column 1. */
const fates = {
  'is never taken': (split) => split({})[1],
  'is skipped in the pattern': (split) => (([, b]) => b)(split({})),
  'is skipped in a real array': (split) => (([, b]) => b)(split({ width: 2 })),
  'is left with break': (split, keep) => {
    const [a, b] = keep(split({}));
    a.values().return();
    return b;
  },
  'is disposed': (split, keep) => {
    const [a, b] = keep(split({}));
    a.dispose();
    return b;
  },
};

describe('the heap stays flat over an endless source (slow)', () => {
  const sides = {
    sync: [unzipLazy, strict, {}],
    async: [unzipLazyAsync, strictAsync, {}],
    'async with a signal': [unzipLazyAsync, strictAsync, { signal: new AbortController().signal }],
  };
  for (const [side, [unzip, source, extra]] of Object.entries(sides)) {
    for (const [fate, prepare] of Object.entries(fates)) {
      it(`when one column ${fate} (${side})`, async () => {
        const kept = [];
        const rows = source((i) => [{ i }, i], { leftOpen: true });
        const split = (options) => unzip(rows, { replay: false, ...extra, ...options });
        const pass = prepare(split, (columns) => (kept.push(columns), columns)).values();
        const before = heap();
        // No turn of the event loop passes here, so nothing can rely on a WeakRef or a finalizer.
        for (let i = 0; i < ROWS; i++) {
          const step = pass.next();
          if (side !== 'sync') await step;
        }
        expect(heap() - before).to.be.below(2 * ROWS);
        expect((await pass.next()).value).to.equal(ROWS);
        for (const columns of kept) await columns.dispose();
      });
    }
  }
});

describe('the heap stays flat over an endless routed source (slow)', () => {
  const once = { replay: false };
  const rarely = (_, i) => i % 1000 === 0;
  /** Each gives the column of every thousandth item, and whatever else it holds on to. */
  const routings = {
    'when the other side of a partition is dropped': (api, items) => [
      api.partition(items, rarely, once)[0],
    ],
    'when the other side is evicted': (api, items) =>
      api.partition(items, rarely, { ...once, maxBuffered: 9, whenFull: 'evict' }),
    'when every other item has a new key that nobody asked for'(api, items) {
      const groups = api.splitBy(items, (item, i) => (rarely(item, i) ? 'rare' : item), once);
      return [groups.get('rare'), groups];
    },
  };
  for (const [side, api] of Object.entries({ sync, async })) {
    for (const [when, route] of Object.entries(routings)) {
      it(`${when} (${side})`, async () => {
        const held = route(
          api,
          strict((i) => ({ i }), { leftOpen: true }),
        );
        const before = heap();
        expect((await held[0].drop(ROWS / 1000).next()).value).to.deep.equal({ i: ROWS });
        expect(heap() - before).to.be.below(2 * ROWS);
        for (const object of held) await object.dispose();
      });
    }
  }
});

describe('the heap stays flat with replay: n (slow)', () => {
  const objects = () => strict((i) => ({ i }), { leftOpen: true });
  const drain = async (cursor, count) => {
    for (let i = 0; i < count; i++) await cursor.next();
  };

  for (const [side, api] of Object.entries({ sync, async })) {
    for (const [name, { make }] of Object.entries(ways)) {
      it(`while one column of ${name} is read, and a pass over the other is dropped (${side})`, async () => {
        const { whole, columns } = make(api, objects(), { replay: 100 });
        columns[1].values();
        const before = heap();
        await columns[0]
          .chunks(100)
          .drop(ROWS / 200)
          .next();
        expect(heap() - before).to.be.below(2 * ROWS);
        await whole.dispose();
      });
    }

    for (const extra of [{}, { maxBuffered: 100, whenFull: 'evict' }]) {
      it(`while readers join and leave${extra.whenFull ? ', under a cap' : ''} (${side})`, async () => {
        const column = api.memoize(objects(), { replay: 2, ...extra });
        const before = heap();
        for (let i = 0; i < ROWS / 10; i++) {
          const [now, later] = [column.values(), column.from(1e9 + i)];
          await drain(now, 3);
          await now.return();
          await later.return();
        }
        expect(heap() - before).to.be.below(2 * ROWS);
        await column.dispose();
      });
    }

    it(`while readers come after the end (${side})`, async () => {
      const column = api.memoize([1, 2], { replay: 1, maxBuffered: 1 });
      await column.toArray();
      const before = heap();
      for (let i = 0; i < ROWS / 10; i++) await drain(column.values(), 2);
      expect(heap() - before).to.be.below(2 * ROWS);
      await column.dispose();
    });

    for (const replay of [false, 1]) {
      it(`over endless keys that are deleted, with replay: ${replay} (${side})`, async () => {
        const groups = api.splitBy(objects(), ({ i }) => i >> 1, { replay });
        const keys = groups.keys().values();
        const before = heap();
        for (let i = 0; i < ROWS / 10; i++) {
          const { value: key } = await keys.next();
          await groups.get(key).take(2).toArray();
          await groups.delete(key);
        }
        expect(heap() - before).to.be.below(2 * ROWS);
        await groups.dispose();
      });
    }
  }
});

describe('columns that may be evicted (slow)', () => {
  it('leave nothing behind once they are disposed and dropped', async () => {
    const count = ROWS / 5;
    const before = heap();
    sync.tee([], count, { replay: false, maxBuffered: 1, whenFull: 'evict' }).dispose();
    await tick();
    expect(heap() - before).to.be.below(5 * count);
  });
});
