import { expect } from 'chai';
import { inspect } from 'node:util';
import { AsyncTupleEnumerable, RowShapeError, TupleEnumerable } from '../../src/index.js';
import { expectFailure, outcome, tick } from '../support/observe.js';
import { pair, pairs, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const people = [
  { name: 'Ada', age: 36 },
  { name: 'Bo', age: 7 },
];

describeTwins('TupleEnumerable.from', ({ Enumerable, source, using }) => {
  it('gives an instance that runs select once per item, on demand, and closes its source', async () => {
    const [items, calls] = [source((i) => 10 * i), []];
    const rows = Enumerable.from(items, (n, i) => (calls.push(i), pair(n)));
    expect([rows.constructor, rows.pulled, rows.width]).to.deep.equal([Enumerable, 0, undefined]);
    expect(await rows.column(0).take(3).toArray()).to.deep.equal([0, 10, 20]);
    expect([await rows.column(1).at(1), calls]).to.deep.equal(['s10', [0, 1, 2]]);
    expect(inspect(rows)).to.include(`${Enumerable.name} { width: 2, pulled: 3, buffered: 3`);
    await rows[using]();
    expect([items.closes, rows.disposed]).to.deep.equal([1, true]);
  });

  it('takes options with and without select', async () => {
    const options = { width: 3, ragged: 'pad', replay: 1 };
    for (const rest of [[options], [undefined, options], [(row) => row, options]]) {
      const rows = Enumerable.from(source(pairs(2)), ...rest);
      expect(await rows.column(2).toArray()).to.deep.equal([undefined, undefined]);
      expect([rows.width, rows.pulled, rows.buffered]).to.deep.equal([3, 2, 1]);
    }
  });

  it('names the columns and the arrays after a key list', async () => {
    const rows = Enumerable.from(source(people), ['name', 'age', 'length']);
    expect([rows.width, rows.columns().age === rows.column(1)]).to.deep.equal([3, true]);
    const arrays = await rows.toArrays();
    expect([arrays.name, arrays.age, arrays.length]).to.deep.equal([['Ada', 'Bo'], [36, 7], 3]);
    expect([arrays.name === arrays[0], Object.keys(arrays).join('')]).to.deep.equal([true, '012']);
    expect((await Enumerable.from([], ['name']).toArrays()).name).to.deep.equal([]);
    expect(() => rows.column('age')).to.throw(TypeError, 'index must be an integer');
  });

  it('fails every column with what select throws, or with a bad item, and closes the source', async () => {
    const items = source((i) => i);
    const rows = Enumerable.from(items, (n) => (n < 1 ? pair(n) : expect.fail('select')));
    const { items: cells, error } = await outcome(rows.column(1));
    expect([cells, error.message, items.closes]).to.deep.equal([['s0'], 'select', 1]);
    await expectFailure(() => Enumerable.from([null], ['id']).toArrays(), RowShapeError, 'Row 0');
  });

  it('refuses bad arguments before it opens the source', () => {
    const items = source([]);
    expect(() => Enumerable.from(items, 'name')).to.throw(TypeError, 'select must be');
    expect(() => Enumerable.from(items, ['a'], { width: 2 })).to.throw(RangeError, 'width');
    expect(() => Enumerable.from(items, { into: [] })).to.throw(TypeError, "option 'into'");
    expect(items.opens).to.equal(0);
  });

  it('is named by the constructor, when that gets a function or a key list', () => {
    const items = source([]);
    for (const select of [pair, ['name']])
      expect(() => new Enumerable(items, select)).to.throw(TypeError, ` ${Enumerable.name}.from(`);
    expect(items.opens).to.equal(0);
  });

  it('works detached, and on a subclass whose constructor takes other arguments', async () => {
    class Numbered extends Enumerable {
      constructor(count) {
        super(pairs(count));
      }
    }
    const { from } = Enumerable;
    for (const rows of [from(people, ['age']), Numbered.from(people, ['age'])])
      expect([rows.constructor, await rows.toArrays()]).to.deep.equal([Enumerable, [[36, 7]]]);
    expect(await new Numbered(1).toArrays()).to.deep.equal([[0], ['s0']]);
  });
});

describe('TupleEnumerable.from and its twin', () => {
  it('leave async sources and their options to the twin', async () => {
    const twin = 'AsyncTupleEnumerable.from';
    expect(() => TupleEnumerable.from(strictAsync([]), pair)).to.throw(TypeError, twin);
    expect(() => TupleEnumerable.from([], pair, { readAhead: true })).to.throw(TypeError, twin);
    const rows = AsyncTupleEnumerable.from(strictAsync(people), ['age'], { readAhead: true });
    await tick();
    expect([rows.pulled, rows.done]).to.deep.equal([2, true]);
  });
});
