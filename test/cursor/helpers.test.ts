import { expect } from 'chai';
import { BufferLimitError, DisposedError, memoize } from '../../src/index.js';
import { neutral } from '../support/cursor-methods.js';
import { expectFailure, failure, FALSY, outcome } from '../support/observe.js';
import { range, strict } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const once = { replay: false };
const DONE = { value: undefined, done: true };

describeTwins('helpers', ({ memoize, tee, zip, source }) => {
  it('are lazy, chain, and give callbacks the index', async () => {
    const items = source((i) => i * 10);
    const column = memoize(items);
    const chain = column
      .drop(1)
      .filter((_, i) => i % 2 === 0)
      .map((n, i) => `${i}:${n}`)
      .take(3);
    expect(items.pulls).to.equal(0);
    expect(await chain.toArray()).to.deep.equal(['0:10', '1:30', '2:50']);
    expect(items).to.include({ pulls: 6, closes: 0 });
    await column.dispose();
  });

  it('work on the cursor of zip', async () => {
    expect(
      await zip(source([1, 2]), 'ab')
        .map((row) => row.join(''))
        .toArray(),
    ).to.deep.equal(['1a', '2b']);
  });

  it("close a read-once column with a cursor's take, but not with the column's", async () => {
    const items = source((i) => i);
    const column = memoize(items, once);
    expect(await column.take(2).map(String).take(1).toArray()).to.deep.equal(['0']);
    const pass = column.values().take(1);
    expect([(await pass.next()).value, items.closes]).to.deep.equal([1, 0]);
    expect([await pass.next(), items.pulls, items.closes]).to.deep.equal([DONE, 2, 1]);
  });

  it('end, and close what they read, when a callback throws', async () => {
    for (const method of ['map', 'filter', 'takeWhile']) {
      const items = source((i) => i, { closeError: 'close' });
      const helper = memoize(items, once)[method](() => {
        throw new BufferLimitError('from the callback');
      });
      await expectFailure(() => helper.toArray(), BufferLimitError);
      expect([await helper.next(), items.closes]).to.deep.equal([DONE, 1]);
    }
  });

  it('name a bad argument at the call, and close the cursor as the native ones do', async () => {
    const calls = [
      ['map', undefined, TypeError, 'fn must'],
      ['filter', 'name', TypeError, 'test must'],
      ['takeWhile', 3, TypeError, 'test must'],
      ...[-1, NaN, undefined].flatMap((n) =>
        ['drop', 'take'].map((m) => [m, n, RangeError, 'n must']),
      ),
      ...[0, 1.5, Infinity].map((n) => ['chunks', n, RangeError, 'n must']),
      ['chunks', '2', TypeError, 'n must'],
    ];
    for (const [method, argument, kind, text] of calls) {
      const items = source((i) => i);
      expect(() => memoize(items, once).values()[method](argument)).to.throw(kind, text);
      expect(items.closes).to.equal(1);
    }
    expect(await memoize('abcd').drop('1').take(2.9).toArray()).to.deep.equal(['b', 'c']);
  });

  for (const [name, through] of Object.entries(neutral)) {
    it(`${name} gives the cells before a failure, and then throws it every time`, async () => {
      for (const error of [new Error('boom'), ...FALSY]) {
        const helper = through(memoize(source(range(4), { error }), once));
        const read = await outcome(helper);
        expect([read.items.flat(2), 'error' in read, read.error]).to.deep.equal([
          range(4),
          true,
          error,
        ]);
        for (const method of ['next', 'toArray', 'next'])
          expect(await failure(() => helper[method]())).to.equal(error);
      }
    });

    for (const how of ['next', 'toArray']) {
      it(`${name} lets ${how}() be repeated after the cap, and loses nothing`, async () => {
        const [a, b] = tee(source(range(11)), 2, { ...once, maxBuffered: 2 });
        const [helper, cells] = [through(a), []];
        let refusals = 0;
        for (let over = false; !over;) {
          try {
            const result = await helper[how]();
            over = result.done ?? true;
            cells.push(how === 'toArray' ? result : over ? [] : result.value);
          } catch (error) {
            expect(error).to.be.instanceOf(BufferLimitError);
            refusals++;
            await b.take(2).toArray();
          }
        }
        expect([cells.flat(3), refusals]).to.deep.equal([range(11), 5]);
      });
    }

    it(`${name} throws after disposal, also with cells left over from a cap error`, async () => {
      const columns = tee(source(range(20)), 2, { ...once, maxBuffered: 7 });
      const helper = through(columns[0]);
      await expectFailure(() => helper.toArray(), BufferLimitError);
      await columns.dispose();
      for (const method of ['next', 'next', 'toArray'])
        await expectFailure(() => helper[method](), DisposedError);
    });

    it(`${name} closes what it reads when it is left, even unread, and stays done`, async () => {
      const items = source((i) => i);
      const helper = through(memoize(items, once));
      await helper.return();
      expect([await helper.next(), await helper.toArray(), items.closes]).to.deep.equal([
        DONE,
        [],
        1,
      ]);
    });
  }

  it('call back once per cell, however often the cap interrupts', async () => {
    const [a, b] = tee(source(range(5)), 2, { ...once, maxBuffered: 3 });
    const seen = [];
    const helper = a.map((cell, i) => seen.push([cell, i]));
    await expectFailure(() => helper.toArray(), BufferLimitError);
    expect((await helper.next()).value).to.equal(1);
    await b.dispose();
    expect([await helper.toArray(), seen]).to.deep.equal([
      [2, 3, 4, 5],
      range(5).map((i) => [i, i]),
    ]);
  });

  for (const replay of [true, false]) {
    it(`make fresh chunks, and pull only what each needs (replay: ${replay})`, async () => {
      const items = source(range(7));
      const column = memoize(items, { replay, maxBuffered: replay ? 7 : 1 });
      const chunks = column.chunks(3);
      const { value } = await chunks.next();
      expect([value.splice(0), items.pulls]).to.deep.equal([[0, 1, 2], 3]);
      expect(await chunks.toArray()).to.deep.equal([[3, 4, 5], [6]]);
      expect(await column.take(1).toArray()).to.deep.equal(replay ? [0] : []);
    });
  }

  it("give a short chunk before a callback's error", async () => {
    const checked = memoize(source(range(9)), once).map((n) => (n < 4 ? n : expect.fail('four')));
    const { items, error } = await outcome(checked.chunks(3));
    expect([items, error.message]).to.deep.equal([[[0, 1, 2], [3]], 'four']);
  });
});

describe('a sync helper', () => {
  it('refuses to be used from its own callback', () => {
    for (const method of ['next', 'return']) {
      const helper = memoize(strict(range(3)), once).map(() => helper[method]());
      expect(() => helper.next()).to.throw(TypeError, 'own callback');
    }
  });
});

describeTwins('a failure after a short chunk', ({ memoize, source }) => {
  for (const [name, from] of Object.entries({
    'a column': (column) => column,
    'a take': (column) => column.take(9),
    'a helper': (column) => column.map(Number),
  })) {
    it(`of ${name} is thrown even if the column is closed in between`, async () => {
      const column = memoize(source([1, 2], { error: 'broken' }), { replay: false });
      const chunks = from(column).chunks(3);
      expect((await chunks.next()).value).to.deep.equal([1, 2]);
      await column.values().return();
      expect(await failure(() => chunks.next())).to.equal('broken');
    });
  }
});
