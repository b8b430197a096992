import { expect } from 'chai';
import { BiStream } from '../../src/pairs/index.js';
import { describeTwins } from '../support/twins.js';

const BUILT_IN = [Object.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys()))];
const STANDARD = ['iterator', 'asyncIterator', 'dispose', 'asyncDispose', 'toStringTag']
  .map((name) => Symbol[name])
  .concat('constructor', Symbol.for('nodejs.util.inspect.custom'));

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
