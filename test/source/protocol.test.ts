import { expect } from 'chai';
import { memoize, memoizeAsync, unzipLazyAsync } from '../../src/index.js';
import { failure, FALSY, outcome } from '../support/observe.js';
import { range, strict } from '../support/strict-source.js';
import { async, describeTwins } from '../support/twins.js';

describeTwins('the iterator protocol', ({ memoize, unzip, zip, source, using }) => {
  const isAsync = using === async.using;
  const delegating = isAsync
    ? async function* (cells) {
        yield* cells;
      }
    : function* (cells) {
        yield* cells;
      };

  it('calls the next that a generator has been given in place of its own', async () => {
    const generator = delegating([1, 2]);
    const own = generator.next.bind(generator);
    let calls = 0;
    generator.next = () => (calls++, own());
    expect([await memoize(generator).toArray(), calls]).to.deep.equal([[1, 2], 3]);
  });

  it('looks up next once', async () => {
    for (const read of [(s) => memoize(s).toArray(), (s) => zip(s).toArray(), unzip]) {
      for (const bare of [true, false]) {
        let lookUps = 0;
        const rows = [[1], [2], [3]].values();
        const iterator = {
          get next() {
            lookUps++;
            return () => rows.next();
          },
        };
        const result = await read(bare ? iterator : { [Symbol.iterator]: () => iterator });
        expect([result.flat(2), lookUps]).to.deep.equal([[1, 2, 3], 1]);
      }
    }
  });

  it("follows an array as its iterator would, or uses the array's own", async () => {
    const growing = [1];
    const column = memoize(growing);
    await column.at(0);
    growing.push(2);
    expect(await column.toArray()).to.deep.equal([1, 2]);
    growing.push(3);
    expect(await column.at(2)).to.equal(undefined);
    const own = Object.assign([1], { [Symbol.iterator]: () => [2].values() });
    expect(await zip(own).toArray()).to.deep.equal([[2]]);
  });

  const cursors = {
    'a column': (items) => memoize(items, { replay: false }),
    zip: (items) => zip(items),
  };
  for (const [name, make] of Object.entries(cursors)) {
    it(`passes a generator's return value through yield* of ${name}`, async () => {
      const items = source(range(3));
      const generator = delegating(make(items));
      await generator.next();
      expect(await generator.return(42)).to.deep.equal({ value: 42, done: true });
      expect(items.closes).to.equal(1);
    });

    it(`passes a generator's throw through yield* of ${name}, even if closing fails`, async () => {
      for (const error of [new Error('thrown'), ...FALSY]) {
        const items = source(range(3), { closeError: 'close' });
        const generator = delegating(make(items));
        await generator.next();
        expect(await failure(() => generator.throw(error))).to.equal(error);
        expect(items.closes).to.equal(1);
      }
    });
  }

  it('ends only that pass on throw, with replay', async () => {
    const column = memoize(source(range(3)));
    const pass = column.values();
    await failure(() => pass.throw(0));
    expect([(await pass.next()).done, await column.toArray()]).to.deep.equal([true, range(3)]);
  });

  it('closes the sources of zip from the last to the first, however it stops', async () => {
    const stops = [
      (sources) => zip(...sources).return(),
      (sources) => zip(...sources, []).toArray(),
      (sources) => failure(() => zip(...sources, source([], { error: 0 })).next()),
    ];
    for (const stop of stops) {
      const closed = [];
      await stop(
        range(3).map((i) => ({ next: () => ({ value: i }), return: () => (closed.push(i), {}) })),
      );
      expect(closed).to.deep.equal([2, 1, 0]);
    }
  });
});

describe('a bare sync iterator in an async function', () => {
  const bare = (items) => strict(items)[Symbol.iterator]();

  it('has its promises awaited, also under a key list', async () => {
    const [ids] = unzipLazyAsync(bare([Promise.resolve({ id: 1 }), { id: 2 }]), ['id']);
    expect(await ids.toArray()).to.deep.equal([1, 2]);
  });

  it('is closed when one of them rejects', async () => {
    const items = bare((i) => (i < 1 ? i : Promise.reject('late')));
    expect(await outcome(memoizeAsync(items))).to.deep.equal({ items: [0], error: 'late' });
  });

  it('is not closed after its end or failure, however soon disposal follows', async () => {
    for (const ending of [{}, { error: 0 }]) {
      const items = strict([], ending);
      const column = memoizeAsync(items[Symbol.iterator]());
      await Promise.all([failure(column.at(0)), column.dispose()]);
      expect(items).to.include({ pulls: 1, closes: 0 });
    }
  });

  it('differs from a bare async one, whose promises stay as they are', async () => {
    const value = Promise.resolve(1);
    const [cell] = await memoizeAsync({ next: async () => ({ value }) })
      .take(1)
      .toArray();
    expect(cell).to.equal(value);
  });
});

describe('using on a sync cursor', () => {
  it('leaves the pass at the end of the scope', () => {
    const items = strict(range(3));
    {
      using pass = memoize(items, { replay: false }).values();
      expect(pass.next().value).to.equal(0);
    }
    expect(items.closes).to.equal(1);
  });
});
