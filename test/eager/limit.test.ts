import { expect } from 'chai';
import { parse } from 'csv-parse';
import { createReadStream, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { TILE } from '../../src/eager/tiles.js';
import * as root from '../../src/index.js';
import { eventually } from '../support/eventually.js';
import { allocationSpy, expectFailure, failure, FALSY, never, tick } from '../support/observe.js';
import { fixtures } from '../support/recipes.js';
import { pair, pairs, range, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const record = (i) => ({ n: i, s: `s${i}` });

describeTwins('limit', ({ unzip, unzipKeyed, unzipLazy, memoize, tee, source }) => {
  /** Each way to call it: the item at an index, and the call. */
  const calls = {
    rows: [pair, (from, options) => unzip(from, options)],
    select: [pair, (from, options) => unzip(from, ([n], i) => [n, i], options)],
    'a key list': [record, (from, options) => unzip(from, ['n', 's'], options)],
    fields: [record, (from, options) => unzipKeyed(from, { x: 'n', i: (_, i) => i }, options)],
    'found keys': [record, (from, options) => unzipKeyed(from, undefined, options)],
  };

  for (const [name, [itemAt, call]] of Object.entries(calls)) {
    const first = (count) => range(count).map(itemAt);

    it(`pulls that many items of an endless source, and closes it (${name})`, async () => {
      for (const limit of [0, 1, 2, 5, 1000]) {
        const items = source(itemAt);
        expect(await call(items, { limit })).to.deep.equal(await call(first(limit)));
        expect(items).to.include({ pulls: limit, closes: 1 });
      }
    });

    it(`closes a source of just that length, but not one that ends sooner (${name})`, async () => {
      for (const limit of [3, 4, 2 ** 53, Infinity, undefined]) {
        const items = source(first(3));
        expect(await call(items, { limit })).to.deep.equal(await call(first(3)));
        expect(items).to.include(limit === 3 ? { pulls: 3, closes: 1 } : { pulls: 4, closes: 0 });
      }
    });

    it(`reads no later item of an array or a Set, at the edges of a tile (${name})`, async () => {
      for (const limit of [0, 1, ...range(5, TILE - 1), ...range(5, 2 * TILE)]) {
        const expected = await call(first(limit));
        const items = first(3 * TILE);
        expect(await call(new Set([...first(limit), null]), { limit })).to.deep.equal(expected);
        Object.defineProperty(items, limit, { get: () => expect.fail('a later item was read') });
        expect(await call(items, { limit })).to.deep.equal(expected);
        expect(await call(first(limit), { limit: limit + 1 })).to.deep.equal(expected);
      }
    });

    it(`throws an error from closing, unless an item has failed first (${name})`, async () => {
      for (const closeError of [new Error('close'), ...FALSY]) {
        for (const limit of [0, 2]) {
          const items = source(itemAt, { closeError });
          expect(await failure(() => call(items, { limit }))).to.equal(closeError);
        }
      }
      const items = source([itemAt(0), null], { closeError: 'close' });
      expect(await failure(() => call(items, { limit: 2 }))).to.be.instanceOf(Error);
      expect(items.closes).to.equal(1);
    });

    it(`names a bad limit before it opens the source (${name})`, async () => {
      for (const limit of [-1, 1.5, NaN, '3', null, 3n]) {
        const items = source(itemAt);
        const kind = typeof limit === 'number' ? RangeError : TypeError;
        await expectFailure(() => call(items, { limit }), kind, 'limit must be an integer from 0');
        expect(items.opens).to.equal(0);
      }
    });
  }

  it('takes the width and the keys from the items that it reads', async () => {
    expect(await unzip([[1], [2, 3], [4, 5, 6]], { limit: 2, ragged: 'pad' })).to.deep.equal([
      [1, 2],
      [undefined, 3],
    ]);
    const items = source([{ a: 1 }, { b: 2 }]);
    expect(await unzipKeyed(items, undefined, { limit: 1 })).to.deep.equal({ a: [1] });
    expect(await unzip(source(pair), { limit: 0, width: 2 })).to.deep.equal([[], []]);
  });

  it('allocates for no more rows, and only once if the source has that many', async () => {
    const { Spy, sizesOf } = allocationSpy();
    const rows = range(5000).map((n) => ({ 0: n }));
    for (const call of [
      (from, options) => unzip(from, [0], { ...options, into: [Spy] }),
      (from, options) => unzipKeyed(from, [0], { ...options, into: Spy }),
      (from, options) => unzipKeyed(from, undefined, { ...options, into: Spy }),
    ]) {
      const sizesFor = (from, options) => sizesOf(() => call(from, options));
      for (const sizeHint of [undefined, 300, 5000, 1e9]) {
        for (const from of [rows, new Set(rows), source(rows)])
          expect(await sizesFor(from, { limit: 300, sizeHint })).to.deep.equal([300]);
      }
      expect(await sizesFor(source(rows), { limit: 300, sizeHint: 200 })).to.deep.equal([200, 300]);
      expect(await sizesFor(source(rows), { limit: 1e12 })).to.deep.equal([5000]);
    }
  });

  it('leaves a column with replay open, and closes a read-once one', async () => {
    const [kept, once] = [source(pair), source(pair)];
    const column = memoize(kept);
    expect(await unzip(column, { limit: 2 })).to.deep.equal(await unzip(pairs(2)));
    expect([kept.pulls, kept.closes, await column.at(2)]).to.deep.equal([2, 0, pair(2)]);
    await column.dispose();
    await unzip(memoize(once, { replay: false }), { limit: 2 });
    expect(once).to.include({ pulls: 2, closes: 1 });
  });

  it('stays within a cap of the same size, and leaves the column open at a cap error', async () => {
    const items = source(pair);
    const [column, lagging] = tee(items, 2, { replay: false, maxBuffered: 2 });
    expect((await unzip(column.take(9), { limit: 2 }))[0]).to.deep.equal([0, 1]);
    await expectFailure(() => unzip(column, { limit: 2 }), root.BufferLimitError);
    await lagging.dispose();
    expect((await unzip(column, { limit: 2 }))[0]).to.deep.equal([2, 3]);
    expect(items.closes).to.equal(1);
  });

  it('is not an option of the lazy splits', async () => {
    await expectFailure(() => unzipLazy([], { limit: 1 }), TypeError, "Unknown option 'limit'");
  });
});

describe('limit on a real source', () => {
  const { folder, later } = fixtures();

  it('does not wait for an async generator that would stall, but does for its clean-up', async () => {
    let isClosed = false;
    async function* stalling() {
      try {
        yield* pairs(3);
        await never();
      } finally {
        await tick();
        isClosed = true;
      }
    }
    const [numbers] = await root.unzipAsync(stalling(), { limit: 3 });
    expect([numbers, isClosed]).to.deep.equal([[0, 1, 2], true]);
  });

  it('stops waiting for a clean-up when the signal aborts', async () => {
    const [items, stop] = [strictAsync(pair, { onClose: never }), new AbortController()];
    const read = failure(root.unzipAsync(items, { limit: 1, signal: stop.signal }));
    await tick();
    stop.abort('stop');
    expect([await read, items.closes]).to.deep.equal(['stop', 1]);
  });

  it('destroys a Node stream and cancels a web stream, also with a limit of 0', async () => {
    for (const limit of [0, 2]) {
      const stream = Readable.from(pairs(99));
      let isCancelled = false;
      const web = new ReadableStream({
        pull: (controller) => controller.enqueue(pair(0)),
        cancel: () => void (isCancelled = true),
      });
      for (const from of [stream, web])
        expect((await root.unzipAsync(from, { limit, width: 2 }))[0]).to.have.length(limit);
      expect([stream.destroyed, isCancelled, web.locked]).to.deep.equal([true, true, false]);
    }
  });

  it('closes a large CSV file through its parser, with most of it unread', async () => {
    const path = join(folder(), 'large.csv');
    writeFileSync(path, `id,rain\n${'1,2.5\n'.repeat(2_000_000)}`);
    const file = createReadStream(path);
    const rows = pipeline(file, parse({ columns: true }), () => {});
    const options = { into: Float64Array, convert: 'checked', limit: 100 };
    const { rain } = await root.unzipKeyedAsync(rows, ['rain'], options);
    expect(rain).to.deep.equal(new Float64Array(100).fill(2.5));
    await eventually(() => file.closed);
    expect(file.bytesRead).to.be.below(statSync(path).size / 10);
  });

  it('releases a SQLite statement, so that its table can be dropped', function () {
    const sqlite = process.getBuiltinModule?.('node:sqlite');
    if (!sqlite?.StatementSync.prototype.iterate) this.skip();
    const database = new sqlite.DatabaseSync(':memory:');
    later(() => database.close());
    for (const limit of [0, 2, 3]) {
      database.exec('CREATE TABLE items (price); INSERT INTO items VALUES (0), (1), (2)');
      const rows = database.prepare('SELECT price FROM items').iterate();
      expect(root.unzipKeyed(rows, ['price'], { limit })).to.deep.equal({ price: range(limit) });
      database.exec('DROP TABLE items');
    }
  });
});
