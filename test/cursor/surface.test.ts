import { reactive, ref } from '@vue/reactivity';
import { expect } from 'chai';
import { BiStream } from '../../src/pairs/index.js';
import { describeTwins } from '../support/twins.js';

const BUILT_IN = [Object.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys()))];
const STANDARD = ['iterator', 'asyncIterator', 'dispose', 'asyncDispose', 'toStringTag']
  .map((name) => Symbol[name])
  .concat('constructor', 'toJSON', Symbol.for('nodejs.util.inspect.custom'));

function members(object) {
  if (object === null || BUILT_IN.includes(object)) return [];
  const own = Reflect.ownKeys(object).filter((key) => !STANDARD.includes(key));
  return [...own, ...members(Object.getPrototypeOf(object))];
}

const HELPERS = [
  'map',
  'filter',
  'drop',
  'take',
  'takeWhile',
  'chunks',
  'toArray',
  'flatMap',
  'reduce',
  'forEach',
  'some',
  'every',
  'find',
];
const CURSOR = [...HELPERS, 'next', 'return', 'throw'];

describeTwins('an object that users hold', ({ Enumerable, memoize, zip, splitBy, unzipLazy }) => {
  it("works inside Vue's ref and reactive", async () => {
    const rows = [[1, 'a']];
    for (const wrap of [(value) => ref(value).value, (value) => reactive({ value }).value]) {
      expect([...wrap(BiStream.from(rows)).inverse().toMap()]).to.deep.equal([['a', 1]]);
      const columns = [
        wrap(memoize([1])),
        wrap(memoize([1]).map(Number)),
        wrap(unzipLazy(rows))[0],
        wrap(unzipLazy(rows, { width: 2 }))[0],
        wrap(new Enumerable(rows)).column(0),
        wrap(splitBy([1], String)).get('1'),
      ];
      for (const column of columns) expect(await column.toArray()).to.deep.equal([1]);
    }
  });

  it('has helpers with the length of the native ones', () => {
    for (const holder of [memoize([]), memoize([]).values()])
      for (const name of HELPERS) expect(holder[name].length).to.equal(name === 'toArray' ? 0 : 1);
  });

  it('tells an initial value of undefined from none', async () => {
    const pair = (total, item) => [total, item];
    for (const make of [() => memoize([1]), () => memoize([1]).values()]) {
      expect(await make().reduce(pair)).to.equal(1);
      expect(await make().reduce(pair, undefined)).to.deep.equal([undefined, 1]);
    }
  });

  it('shows only its documented members', () => {
    const column = memoize([]);
    const pass = BiStream.from([]).inverse()[Symbol.iterator]();
    for (const cursor of [column.values(), column.map(String), column.chunks(1), zip([]), pass]) {
      expect(members(cursor)).to.have.members(CURSOR);
    }
    expect(members(column)).to.have.members([
      ...HELPERS,
      'values',
      'from',
      'peek',
      'at',
      'dispose',
    ]);
    expect(members(splitBy([], 'key'))).to.have.members(['get', 'keys', 'delete', 'dispose']);
    expect(members(unzipLazy([]))).to.have.members(['dispose']);
    expect(members(new Enumerable([]))).to.have.members([
      ...['width', 'pulled', 'buffered', 'done', 'disposed'],
      ...['column', 'columns', 'toArrays', 'dispose'],
    ]);
  });
});
