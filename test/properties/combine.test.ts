import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../src/collect/index.js';
import { settings } from './settings.js';

const key = ({ n }) => n;
const id = (item) => item.id;
const plus = (a, b) => a + b;

const leaves = [
  c.toArray(),
  c.counting(),
  c.mapping(key, c.toSet()),
  c.mapping(({ n }) => (n > 0 ? n : ''), c.joining(',')),
  c.reducing(0, (sum, item) => sum + item.id, plus),
  c.summing(key),
  c.averaging(key),
  c.minBy(key),
  c.maxBy(key),
  c.toMap(key, (item) => `${item.id}`, { merge: plus }),
];

const { collector: collectors } = fc.letrec((tie) => ({
  collector: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...leaves),
    fc.array(tie('collector'), { maxLength: 5 }).map((parts) => c.teeing(parts)),
    fc.record({ a: tie('collector'), b: tie('collector') }).map((parts) => c.teeing(parts)),
    ...[c.groupingBy, c.partitioningBy, c.filtering, c.minAll, c.maxAll].map((make) =>
      tie('collector').map((inner) => make(key, inner)),
    ),
    tie('collector').map((inner) => c.flatMapping((item) => [item, item], inner)),
    tie('collector').map((inner) => c.collectingAndThen(inner, (result) => [result])),
  ),
}));

const numbers = fc.oneof(
  { weight: 9, arbitrary: fc.integer({ min: -2, max: 2 }) },
  fc.constantFrom(NaN, Infinity, -Infinity),
);
const fold = (collector, items) =>
  items.reduce((state, item) => collector.add(state, item), collector.create());

/** Lists maps and sets, so that their order is compared too. */
const inOrder = (result) =>
  JSON.stringify(result, (_, value) =>
    value instanceof Map || value instanceof Set
      ? [...value]
      : typeof value === 'number'
        ? String(value)
        : value,
  );

function combined(collector, items, cut) {
  const [left, right] = [items.slice(0, cut), items.slice(cut)].map((half) =>
    structuredClone(fold(collector, half)),
  );
  return collector.finish(collector.combine(left, right));
}

describe('folding two halves, cloning their states and combining them', function () {
  this.timeout(0);

  it('equals folding the whole, for any nesting of built-in collectors', () => {
    const law = (collector, ns, cut) => {
      const items = ns.map((n, id) => ({ n, id }));
      expect(inOrder(combined(collector, items, cut))).to.equal(
        inOrder(c.collect(items, collector)),
      );
    };
    fc.assert(fc.property(collectors, fc.array(numbers), fc.nat(10), law), {
      ...settings,
      numRuns: settings.numRuns * 5,
    });
  });

  it("keeps both halves' compensation in a sum", () => {
    expect(combined(c.summing(), [1e100, 1, -1e100, 1], 2)).to.equal(2);
  });

  it('finds a key that is repeated across the halves', () => {
    expect(() => combined(c.toMap(key, id), [{ n: 1 }, { n: 1 }], 1)).to.throw(c.DuplicateKeyError);
  });
});
