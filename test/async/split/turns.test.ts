import { expect } from 'chai';
import { AsyncLocalStorage } from 'node:async_hooks';
import { memoizeAsync, teeAsync, zipAsync } from '../../../src/index.js';
import { heap, isPending, never, tick } from '../../support/observe.js';
import { range, strictAsync } from '../../support/strict-source.js';

const once = { replay: false };

/** A source that pauses before the item at `index`, until `resume` is called. */
function pausing(items, index) {
  let resume;
  const pause = new Promise((resolve) => (resume = resolve));
  return [strictAsync(items, { onPull: (i) => i === index && pause }), resume];
}

describe("a helper's read takes its turn among the reads on", () => {
  const cursors = {
    "a column's cursor": (items) => memoizeAsync(items, once).values(),
    'a map': (items) => memoizeAsync(items, once).map(Number),
    'an awaited filter': (items) => memoizeAsync(items, once).filter(async () => true),
    'a flatMap': (items) => memoizeAsync([0]).flatMap(() => items),
    'a zip': (items) => zipAsync(items),
  };
  for (const [name, make] of Object.entries(cursors)) {
    it(`${name}, whichever comes first`, async () => {
      const cursor = make(strictAsync(range(3)));
      const all = await Promise.all([cursor.toArray(), cursor.map(Number).toArray()]);
      expect(all.map((items) => items.map(Number))).to.deep.equal([[0, 1, 2], []]);

      const other = make(strictAsync(range(5)));
      const reads = [other.drop(0).next(), other.next(), other.chunks(2).next(), other.next()];
      const steps = await Promise.all(reads);
      expect(steps.map(({ value }) => `${value}`)).to.deep.equal(['0', '1', '2,3', '4']);
      await other.return();
    });

    it(`${name}, and leaving the helper gives a waiting toArray what it has`, async () => {
      const cursor = make(strictAsync(range(5), { onPull: (i) => i === 2 && never() }));
      const waiting = cursor.toArray();
      await tick();
      await cursor.take(1).return();
      expect((await waiting).map(Number)).to.deep.equal([0, 1]);
    });
  }
});

describe('a waiting bulk read of a read-once column keeps the cells that it has gathered', () => {
  const laterReads = {
    take: [(column) => column.take(2).toArray(), 'de'],
    next: [
      (column) =>
        column
          .values()
          .next()
          .then(({ value }) => [value]),
      'd',
    ],
    chunks: [
      (column) =>
        column
          .chunks(2)
          .next()
          .then(({ value }) => value),
      'de',
    ],
    toArray: [(column) => column.toArray(), 'de'],
  };
  for (const [name, [read, expected]] of Object.entries(laterReads)) {
    it(`from a later ${name}`, async () => {
      const [letters, resume] = pausing([...'abcde'], 2);
      const column = memoizeAsync(letters, once);
      const first = column.take(3).toArray();
      await tick();
      const later = read(column);
      expect(await isPending(later)).to.equal(true);
      resume();
      expect([(await first).join(''), (await later).join('')]).to.deep.equal(['abc', expected]);
      await column.dispose();
    });
  }

  it('from a later read that is left', async () => {
    const [letters, resume] = pausing([...'abcde'], 2);
    const column = memoizeAsync(letters, once);
    const first = column.take(3).toArray();
    await tick();
    const cursor = column.take(9);
    const later = cursor.toArray();
    await cursor.return();
    resume();
    expect([await first, await later]).to.deep.equal([[...'abc'], []]);
    await column.dispose();
  });

  it('but does not hold up a peek, or a take of nothing', async () => {
    const column = memoizeAsync(pausing([...'abc'], 2)[0], once);
    const cursor = column.take(3);
    void cursor.toArray();
    await tick();
    expect([await column.peek(1), await column.take(0).toArray()]).to.deep.equal([['a'], []]);
    await cursor.return();
    await column.dispose();
  });
});

describe('waiting reads', () => {
  it('of a read-once column are served in call order, also if a cursor has read before', async () => {
    const column = memoizeAsync(strictAsync(range(9), { onPull: tick }), once);
    const [a, b] = [column.values(), column.values()];
    const [first, second] = [a.next(), b.next()];
    await first;
    const steps = await Promise.all([second, a.next()]);
    expect(steps.map(({ value }) => value)).to.deep.equal([1, 2]);
    await column.dispose();
  });

  it('of a read-once column all end when it is disposed, also several on each cursor', async () => {
    const [column, other] = teeAsync(strictAsync([], { onPull: never }), 2, once);
    const cursors = [column.values(), column.values()];
    const reads = [...cursors, ...cursors].map((cursor) => cursor.next().catch(({ code }) => code));
    await column.dispose();
    expect(await Promise.all(reads)).to.deep.equal(Array(4).fill('ERR_DISPOSED'));
    await other.dispose();
  });

  it('of a chunk end on a return() of their upstream, but run no callback inside it', async () => {
    const [seen, items] = [[], strictAsync(range(9), { onPull: (i) => i === 2 && never() })];
    const upstream = memoizeAsync(items, once).map(Number);
    const read = upstream.chunks(5).forEach((chunk) => seen.push(chunk));
    await tick();
    const leaving = upstream.return();
    expect(seen).to.deep.equal([]);
    await Promise.all([leaving, read]);
    expect(seen).to.deep.equal([[0, 1]]);
  });

  it('for one index each leave nothing behind (slow)', async () => {
    const column = memoizeAsync(
      strictAsync(() => 0),
      { replay: 1 },
    );
    let index = 0;
    async function read(count) {
      for (let i = 0; i < count; i++) await column.at((index += 2));
    }
    await read(5_000);
    const before = heap();
    await read(50_000);
    expect(heap() - before).to.be.below(1e6);
    await column.dispose();
  });

  it('run the callbacks of a long chain in the context of their own reader', async () => {
    const storage = new AsyncLocalStorage();
    const columns = teeAsync(strictAsync(range(3)), 2, once);
    const note = (seen) => [seen, storage.getStore()].join('');
    const read = (column) =>
      range(40)
        .reduce(
          (cursor) => cursor.map(note),
          column.map(() => ''),
        )
        .toArray();
    const results = await Promise.all(columns.map((c, i) => storage.run(i, () => read(c))));
    expect(results).to.deep.equal(['0', '1'].map((i) => Array(3).fill(i.repeat(40))));
  });
});
