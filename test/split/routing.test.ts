import { expect } from 'chai';
import { inspect } from 'node:util';
import {
  BufferLimitError,
  DisposedError,
  partitionAsync,
  RowShapeError,
  splitByAsync,
} from '../../src/index.js';
import { expectFailure, isPending, outcome, tick, tracker } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const once = { replay: false };
const initial = (word) => word[0];
const WORDS = ['a1', 'b1', 'a2', 'c1', 'b2', 'a3'];

describeTwins('routing', ({ partition, splitBy, zip, source }) => {
  const routers = {
    test: (items, fn, options) => partition(items, fn, options)[0],
    key: (items, fn, options) => splitBy(items, fn, options).get(true),
  };

  for (const [name, route] of Object.entries(routers)) {
    it(`runs ${name} once per item, with its index, when the item is pulled`, async () => {
      const calls = [];
      const column = route(source([...'abc']), function (...args) {
        return calls.push([this, ...args]) !== 2;
      });
      expect([await column.at(0), calls.length]).to.deep.equal(['a', 1]);
      expect([await column.toArray(), await column.toArray()]).to.deep.equal([
        ['a', 'c'],
        ['a', 'c'],
      ]);
      expect(calls).to.deep.equal([...'abc'].map((item, i) => [undefined, item, i]));
    });

    it(`keeps the items before a ${name} that throws or is async, and closes the source`, async () => {
      const faults = [
        [() => expect.fail('thrown'), 'thrown'],
        [async () => expect.fail('rejected'), `${name} gave a promise for item 2`],
        [() => ({ then() {} }), 'promise'],
      ];
      for (const [fault, message] of faults) {
        const items = source((i) => i);
        const read = await outcome(route(items, (i) => i < 2 || fault(), once));
        expect([read.items, items.closes]).to.deep.equal([[0, 1], 1]);
        expect(read.error.message).to.include(message);
        expect(read.error instanceof TypeError).to.equal(message !== 'thrown');
      }
    });

    it(`names a bad ${name} or option, before it opens the source`, async () => {
      const items = source([]);
      for (const bad of [undefined, {}, ['id']])
        await expectFailure(() => route(items, bad), TypeError, `${name} must be a function`);
      await expectFailure(() => route(items, Boolean, { width: 2 }), TypeError, 'width');
      expect(items.opens).to.equal(0);
    });

    it(`stops a read for an item that never comes at maxBuffered, with replay (${name})`, async () => {
      const items = source((i) => i, { leftOpen: true });
      const column = route(items, () => false, { maxBuffered: 3 });
      const error = await expectFailure(() => column.at(0), BufferLimitError, 'Row 3');
      expect([error.column, items.pulls]).to.deep.equal([undefined, 4]);
    });
  }

  it('gives a real array from partition, which goes with its last column', async () => {
    const items = source((i) => i);
    const columns = partition(items, (n) => n % 3);
    expect([Array.isArray(columns), columns.length]).to.deep.equal([true, 2]);
    expect(
      await zip(...columns)
        .take(2)
        .toArray(),
    ).to.deep.equal([
      [1, 0],
      [2, 3],
    ]);
    for (const column of columns) await column.dispose();
    expect(items.closes).to.equal(1);
  });

  it('takes a property name, and names a null item under it', async () => {
    for (const key of ['kind', 0, Symbol('kind')]) {
      for (const none of [null, undefined]) {
        const groups = splitBy(source([{ [key]: 'a' }, {}, none]), key);
        const { items, error } = await outcome(groups.keys());
        expect(items).to.deep.equal(['a', undefined]);
        expect(error).to.be.instanceOf(RowShapeError).and.include({ row: 2 });
        expect(error.message).to.include(`is ${none}, so it has no property ${String(key)}`);
      }
    }
  });

  it('compares keys as a Map does, and gives the same column each time', async () => {
    const object = {};
    const keys = [NaN, -0, '0', object, {}, '__proto__', undefined, null, NaN, 0, object];
    const groups = splitBy(source(range(keys.length)), (i) => keys[i]);
    expect(await groups.get(-0).toArray()).to.deep.equal([1, 9]);
    expect(await groups.keys().toArray()).to.deep.equal([...new Set(keys)]);
    expect([await groups.get(NaN).toArray(), await groups.get(object).toArray()]).to.deep.equal([
      [0, 8],
      [3, 10],
    ]);
    expect([groups.get(0) === groups.get(-0), groups.keys() === groups.keys()]).to.deep.equal([
      true,
      true,
    ]);
  });

  it('lists a key when an item has it, not when it is asked for', async () => {
    for (const options of [{}, once]) {
      const groups = splitBy(source(WORDS), initial, options);
      const [c, z] = [groups.get('c'), groups.get('z')];
      expect(await groups.keys().toArray()).to.deep.equal([...'abc']);
      expect([await c.toArray(), await z.toArray(), await groups.get('y').toArray()]).to.deep.equal(
        [['c1'], [], []],
      );
    }
  });

  it('is not disposed with its columns, so that more keys can be asked for', async () => {
    const items = source(WORDS);
    const groups = splitBy(items, initial);
    await groups.get('a').at(1);
    await groups.get('a').dispose();
    await groups.keys().dispose();
    expect([await groups.get('c').at(0), await groups.get('b').at(0), items.closes]).to.deep.equal([
      'c1',
      'b1',
      0,
    ]);
    await expectFailure(() => groups.get('a').at(0), DisposedError, "Column 'a'");
    await expectFailure(() => groups.keys().at(0), DisposedError, 'Column keys()');
    await groups.dispose();
    for (const key of 'bz') await expectFailure(() => groups.get(key).toArray(), DisposedError);
  });

  it('lets go of the keys on disposal', async () => {
    const keys = tracker();
    const groups = splitBy(
      source((i) => i),
      () => keys.track(),
    );
    await groups
      .keys()
      .at(9)
      .then?.(() => {});
    expect(await keys.alive()).to.equal(10);
    await groups.dispose();
    expect(await keys.alive()).to.equal(0);
    await expectFailure(() => groups.keys().at(0), DisposedError);
  });

  it('prints the columns that were asked for, and stores no other', async () => {
    const groups = splitBy(source(WORDS), initial, once);
    const [a] = [groups.get('a'), groups.get('b')];
    await a.toArray();
    expect(inspect(groups).replaceAll('Async', '')).to.equal(
      "Groups { 'a' => Column [] (ended), 'b' => Column [ 'b1', 'b2' ] (ended) }",
    );
    expect(() => groups.keys()).to.throw(TypeError);
  });

  describe('without replay', () => {
    it('stores the keys asked for before the first pull, and says why not a later one', async () => {
      const groups = splitBy(source(WORDS), initial, { ...once, maxBuffered: 1 });
      const b = groups.get('b');
      expect(await b.take(1).toArray()).to.deep.equal(['b1']);
      expect(() => groups.get('c')).to.throw(TypeError, /'c' is not stored.*before the first pull/);
      expect(() => groups.keys()).to.throw(TypeError, /keys\(\) before the first pull/);
      expect(await groups.get('b').toArray()).to.deep.equal(['b2']);
    });

    it('stores every new key for as long as keys() is open', async () => {
      const items = source(WORDS);
      const groups = splitBy(items, initial, once);
      for await (const key of groups.keys()) if (key === 'b') break;
      expect(() => groups.get('c')).to.throw(TypeError, 'keep that column open');
      expect(await groups.get('a').toArray()).to.deep.equal(['a1', 'a2', 'a3']);
      expect(await groups.get('b').toArray()).to.deep.equal(['b1', 'b2']);
      expect(() => groups.get('c')).to.throw(TypeError, 'not stored');
    });

    it('closes the source when no column is open, a stored key counting as one', async () => {
      const items = source(WORDS);
      const groups = splitBy(items, initial, once);
      await groups.keys().take(1).toArray();
      await groups.keys().dispose();
      expect(items.closes).to.equal(0);
      await groups.get('a').dispose();
      expect(items.closes).to.equal(1);
      expect(() => groups.get('b')).to.throw(TypeError, 'not stored');
    });

    it('caps each column by itself, so that a full one holds up no item that goes elsewhere', async () => {
      const groups = splitBy(source(['a1', 'a2', 'b1', 'b2', 'b3', 'x1', 'a3', 'b4']), initial, {
        ...once,
        maxBuffered: 2,
      });
      const [a, b] = [groups.get('a'), groups.get('b')];
      expect(await b.take(3).toArray()).to.deep.equal(['b1', 'b2', 'b3']);
      const error = await expectFailure(() => b.toArray(), BufferLimitError, 'Row 6', "column 'a'");
      expect([error.column, await a.take(1).toArray(), await b.toArray()]).to.deep.equal([
        'a',
        ['a1'],
        ['b4'],
      ]);
      expect(await a.toArray()).to.deep.equal(['a2', 'a3']);
    });

    it('caps keys() like any column, and loses neither the key nor its item', async () => {
      const groups = splitBy(source(WORDS), initial, { ...once, maxBuffered: 2 });
      const keys = groups.keys();
      await expectFailure(() => groups.get('c').toArray(), BufferLimitError, 'column keys()');
      expect(await keys.take(3).toArray()).to.deep.equal([...'abc']);
      await groups.get('a').dispose();
      expect(await groups.get('c').toArray()).to.deep.equal(['c1']);
    });

    it('passes a cap error through a split of one of its columns', async () => {
      const [odd, even] = partition(source(range(8)), (n) => n % 2, { ...once, maxBuffered: 1 });
      const ones = splitBy(odd, (n) => n % 4, once).get(1);
      expect((await expectFailure(() => ones.toArray(), BufferLimitError)).column).to.equal(1);
      await even.dispose();
      expect(await ones.toArray()).to.deep.equal([1, 5]);
    });
  });
});

describe("routing with whenFull: 'wait'", () => {
  const options = { ...once, maxBuffered: 2, whenFull: 'wait' };

  it('waits only for a column that is full and due another item', async () => {
    const items = strictAsync([0, 0, 1, 1, 1, 0, 1]);
    const [ones, zeros] = partitionAsync(items, Boolean, options);
    expect(await ones.take(3).toArray()).to.deep.equal([1, 1, 1]);
    const rest = ones.toArray();
    expect([await isPending(rest), items.pulls]).to.deep.equal([true, 6]);
    await zeros.values().next();
    expect(await rest).to.deep.equal([1]);
  });

  it('serves a thousand readers that find their keys as they go', async () => {
    const groups = splitByAsync(strictAsync(range(5000)), (n) => n % 1000, options);
    const jobs = [];
    for await (const key of groups.keys())
      jobs.push(
        groups
          .get(key)
          .map(async (n) => (key % 100 === 0 && (await tick()), n))
          .toArray(),
      );
    expect(await Promise.all(jobs)).to.deep.equal(
      range(1000).map((key) => range(5).map((i) => 1000 * i + key)),
    );
  });
});
