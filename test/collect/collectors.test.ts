import { expect } from 'chai';
import {
  averaging,
  collect,
  collectAsync,
  collectingAndThen,
  counting,
  filtering,
  flatMapping,
  groupingBy,
  joining,
  mapping,
  maxAll,
  maxBy,
  minAll,
  minBy,
  partitioningBy,
  reducing,
  summing,
  teeing,
  toArray,
  toMap,
  toSet,
} from '../../src/collect/index.js';
import { expectFailure, failure, heap, never } from '../support/observe.js';
import { range, strict, strictAsync } from '../support/strict-source.js';

const words = ['bb', 'a', 'cc', 'd', 'a'];
const length = (word) => word.length;
const same = (item) => item;
const plus = (a, b) => a + b;

describe('collectors', () => {
  // Each row: the collector, its result for the words, and its result for nothing.
  const table = {
    toArray: [toArray(), words, []],
    toSet: [collectingAndThen(toSet(), Array.from), ['bb', 'a', 'cc', 'd'], []],
    joining: [teeing([joining(), joining('-')]), ['bbaccda', 'bb-a-cc-d-a'], ['', '']],
    counting: [counting(), 5, 0],
    reducing: [reducing('>', plus), '>bbaccda', '>'],
    summing: [summing(length), 7, 0],
    averaging: [averaging(length), 1.4, NaN],
    minBy: [teeing([minBy(length), minBy(same)]), ['a', 'a'], [undefined, undefined]],
    maxBy: [teeing([maxBy(length), maxBy(same)]), ['bb', 'd'], [undefined, undefined]],
    minAll: [minAll(length), ['a', 'd', 'a'], []],
    maxAll: [maxAll(length, joining('+')), 'bb+cc', ''],
    groupingBy: [
      collectingAndThen(groupingBy(length), Array.from),
      [
        [2, ['bb', 'cc']],
        [1, ['a', 'd', 'a']],
      ],
      [],
    ],
    partitioningBy: [
      partitioningBy((word) => word[1]),
      [
        ['bb', 'cc'],
        ['a', 'd', 'a'],
      ],
      [[], []],
    ],
    mapping: [mapping(length, toArray()), [2, 1, 2, 1, 1], []],
    flatMapping: [flatMapping(same, counting()), 7, 0],
    filtering: [filtering((word) => word < 'c', toArray()), ['bb', 'a', 'a'], []],
    teeing: [
      teeing(
        { n: counting(), mean: teeing([summing(length), counting()], (sum, n) => sum / n) },
        Object.values,
      ),
      [5, 1.4],
      [0, NaN],
    ],
  };
  for (const [name, [collector, full, empty]] of Object.entries(table)) {
    it(`${name} gives its result, again and again, sync and async`, async () => {
      expect(collect(strict(words), collector)).to.deep.equal(full);
      expect(collect([], collector)).to.deep.equal(empty);
      expect(await collectAsync(strictAsync(words), collector)).to.deep.equal(full);
    });
  }

  it('join empty strings and missing values as Array.prototype.join does', () => {
    const items = ['', null, 0, undefined, [1, 2], ''];
    expect(collect(items, joining(','))).to.equal(items.join(','));
  });

  it('compensate for rounding in sums', () => {
    expect(collect([1, 1e100, 1, -1e100], summing())).to.equal(2);
    expect(collect(range(10).fill(0.1), teeing([summing(), averaging()]))).to.deep.equal([1, 0.1]);
  });

  it('treat infinities and NaN as plain addition does', () => {
    for (const terms of [
      [Infinity, 1],
      [1, -Infinity],
      [Infinity, -Infinity],
      [NaN, 1],
      [1e308, 1e308, -1e308],
    ]) {
      expect(collect(terms, summing())).to.deep.equal(terms.reduce(plus));
    }
  });

  it('refuse to sum what is no number', () => {
    for (const term of ['2', undefined, null]) {
      expect(() => collect([1, term], averaging())).to.throw(
        TypeError,
        'Term 1 of a sum must be a number',
      );
    }
  });

  it('rank a key that cannot be ordered last, wherever it stands', () => {
    const extremes = teeing([minBy(same), maxBy(same), minAll(same), maxAll(same)]);
    expect(collect([NaN, 2, undefined, 1, NaN], extremes)).to.deep.equal([1, 2, [1], [2]]);
    expect(collect([NaN], extremes)).to.deep.equal([NaN, NaN, [NaN], [NaN]]);
  });

  it('tie dates by their time', () => {
    expect(
      collect(
        [5, 1, 1],
        minAll((time) => new Date(time)),
      ),
    ).to.deep.equal([1, 1]);
  });

  it('keep a group whose state is undefined', () => {
    let created = 0;
    const nothing = { create: () => void created++, add: () => undefined, finish: same };
    expect([collect('aaa', groupingBy(same, nothing)).size, created]).to.deep.equal([1, 1]);
  });

  it('call the methods of a collector on that collector', () => {
    class Scaled {
      factor = 2;
      create() {
        return this.factor - 2;
      }
      add(sum, n) {
        return sum + n * this.factor;
      }
      combine(a, b) {
        return a + b + this.factor - 2;
      }
      finish(sum) {
        return sum * this.factor;
      }
    }
    const nested = teeing([collectingAndThen(mapping(same, new Scaled()), same), new Scaled()]);
    const half = () => nested.add(nested.create(), 1);
    expect(nested.finish(nested.combine(half(), half()))).to.deep.equal([8, 8]);
  });

  it('have combine only when their parts do', () => {
    const wrappers = [
      (c) => teeing([counting(), c]),
      (c) => teeing({ c }),
      (c) => collectingAndThen(c, same),
      ...[mapping, flatMapping, filtering, groupingBy, partitioningBy, minAll, maxAll].map(
        (make) => (c) => make(same, c),
      ),
    ];
    for (const wrap of wrappers) {
      expect(wrap(reducing(0, plus))).to.not.have.property('combine');
      expect(wrap(reducing(0, plus, plus)).combine).to.be.a('function');
    }
  });

  it('close the source, and an inner one, when they throw', async () => {
    const [outer, inner, remote] = [strict(() => inner), strict(same), strictAsync(same)];
    const failing = mapping(() => {
      throw 0;
    }, toArray());
    expect(await failure(() => collect(outer, flatMapping(same, failing)))).to.equal(0);
    expect(await failure(collectAsync(remote, failing))).to.equal(0);
    expect([outer.closes, inner.closes, remote.closes]).to.deep.equal([1, 1, 1]);
  });

  it('close the source when create throws', async () => {
    const sources = [strict(same), strictAsync(same)];
    const failing = toMap(same, same, { into: () => null });
    await expectFailure(() => collect(sources[0], failing), TypeError);
    await expectFailure(collectAsync(sources[1], failing), TypeError);
    for (const source of sources) expect(source).to.include({ pulls: 0, closes: 1 });
  });

  it('hold a flat heap over ten million items (slow)', () => {
    const before = heap();
    let growth;
    function* items() {
      for (let i = 0; i < 1e7; i++) yield { i };
      growth = heap() - before;
    }
    expect(collect(items(), teeing([counting(), summing(({ i }) => i)]))).to.deep.equal([
      1e7, 49999995e6,
    ]);
    expect(growth).to.be.below(1e6);
  });
});

describe('teeing', () => {
  it('takes any number of collectors, and feeds them in order', () => {
    for (const n of range(8)) {
      const order = [];
      const parts = range(n).map((i) => mapping((item) => (order.push(i), item + i), summing()));
      expect(collect([10, 20], teeing(parts))).to.deep.equal(range(n).map((i) => 30 + 2 * i));
      expect(order).to.deep.equal([...range(n), ...range(n)]);
    }
  });

  it('keeps any result key as plain data', () => {
    const symbol = Symbol();
    const result = collect(
      [1],
      teeing({ ['__proto__']: toArray(), constructor: counting(), [symbol]: counting() }),
    );
    expect(Object.getPrototypeOf(result)).to.equal(Object.prototype);
    expect(Object.entries(result)).to.deep.equal([
      ['__proto__', [1]],
      ['constructor', 1],
    ]);
    expect(result[symbol]).to.equal(1);
  });
});

describe('bad arguments to collectors', () => {
  const cases = [
    [() => teeing(counting), 'collectors must'],
    [() => teeing(null), 'collectors must'],
    [() => teeing(new Map()), 'collectors must'],
    [() => teeing([counting(), 7]), 'collectors[1] must be a collector, not 7'],
    [() => teeing({ n: counting }), 'collectors[n] must be a collector (as toArray() is'],
    [() => teeing([], 'f'), 'finisher'],
    [() => teeing([{ ...counting(), combine: 1 }]), 'collectors[0].combine'],
    [() => collect([], { ...counting(), add: undefined }), 'collector.add'],
    [() => collect(strictAsync([]), counting()), 'collectAsync'],
    [() => collect(7, counting()), 'source'],
    [() => collect([1], flatMapping(same, counting())), 'What fn returns'],
    [() => joining(1), 'separator'],
    [() => reducing(0), 'fn must'],
    [() => reducing(0, plus, 1), 'combine must'],
    [() => collectingAndThen(1, same), 'collector must'],
    [() => collectingAndThen(counting()), 'fn must'],
    [() => toMap(1, same), 'key must'],
    [() => toMap(same), 'value must'],
    [() => toMap(same, same, plus), 'options must'],
    [() => toMap(same, same, { merger: plus }), 'merger'],
    [() => toMap(same, same, { merge: 1 }), 'merge must'],
    [() => toMap(same, same, { into: new Map() }), 'into must'],
    [() => toMap(same, same, { into: Map }), '() => new Map()'],
    [() => toMap(same, same, { into: class Sorted extends Map {} }), '() => new Sorted()'],
    [() => collect([], toMap(same, same, { into: () => [] })), 'What into makes'],
    ...[summing, averaging, mapping, flatMapping].map((make) => [
      () => make('age'),
      "fn must be a function, not 'age'",
    ]),
    ...[minAll, maxAll, groupingBy].map((make) => [() => make(), 'key must']),
    ...[minBy, maxBy].map((make) => [() => make('age'), 'key must']),
    ...[filtering, partitioningBy].map((make) => [() => make(), 'test must']),
    ...[mapping, flatMapping, filtering, groupingBy, partitioningBy, minAll, maxAll].map((make) => [
      () => make(same, null),
      'downstream must',
    ]),
  ];
  it('are named when the collector is built, or first used', async () => {
    for (const [call, part] of cases) expect(call).to.throw(TypeError, part);
    await expectFailure(collectAsync([], null), TypeError, 'collector must');
  });
});

describe('the keys of the extremes', () => {
  const extremes = (items) => [minBy(), maxBy()].map((collector) => collect(items, collector));
  const ties = (items) =>
    [minAll, maxAll].map((all) =>
      collect(
        items,
        all((item) => item),
      ),
    );

  it('are the items themselves by default', () => {
    expect(extremes([2, 10, 1])).to.deep.equal([1, 10]);
    expect(extremes([])).to.deep.equal([undefined, undefined]);
  });

  it('compare item by item if they are arrays, a prefix first', () => {
    expect(
      extremes([
        [10, 'a'],
        [9, 'b'],
        [9, 'a'],
        [10, 'a', 0],
      ]),
    ).to.deep.equal([
      [9, 'a'],
      [10, 'a', 0],
    ]);
    expect(extremes([[[10]], [[9]]])).to.deep.equal([[[9]], [[10]]]);
    expect(ties([[10], [9], [10], [9]])).to.deep.equal([
      [[9], [9]],
      [[10], [10]],
    ]);
  });

  it('rank null last like undefined, also inside an array', () => {
    for (const none of [null, undefined, NaN]) {
      expect(extremes([none, 1, -1, none])).to.deep.equal([-1, 1]);
      expect(
        extremes([
          [1, none],
          [1, 5],
          [1, none],
        ]),
      ).to.deep.equal([
        [1, 5],
        [1, 5],
      ]);
      expect(ties([none, 0, none])).to.deep.equal([[0], [0]]);
    }
    expect(ties([null, undefined])).to.deep.equal([
      [null, undefined],
      [null, undefined],
    ]);
  });
});

describe('collectAsync with a signal', () => {
  it('closes the source on an abort, stalled or unread, and rejects with the reason', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    expect(await collectAsync([1], counting(), { signal })).to.equal(1);
    const sources = [0, 1].map(() => strictAsync([], { onPull: never }));
    const running = failure(collectAsync(sources[0], counting(), { signal }));
    controller.abort('stop');
    expect([
      await running,
      await failure(collectAsync(sources[1], counting(), { signal })),
    ]).to.deep.equal(['stop', 'stop']);
    expect(sources.map(({ pulls, closes }) => [pulls, closes])).to.deep.equal([
      [1, 1],
      [0, 1],
    ]);
  });

  it('rejects bad options', async () => {
    for (const options of [{ singal: 1 }, { signal: 1 }, 7]) {
      expect(await failure(collectAsync([], counting(), options))).to.be.instanceOf(TypeError);
    }
  });
});

describe('teeing', () => {
  it('feeds every part once per item, whatever their number', () => {
    for (const count of range(10)) {
      const parts = range(count).map((i) => summing((n) => n * i));
      expect(collect([1, 2], teeing(parts))).to.deep.equal(range(count).map((i) => 3 * i));
    }
  });
});

describe("a promise from a collector's test", () => {
  for (const make of [filtering, partitioningBy]) {
    it(`is refused by ${make.name}, and its rejection is not left unhandled`, async () => {
      for (const test of [async (n) => n > 2, () => Promise.reject(new Error('late'))]) {
        for (const run of [collect, collectAsync]) {
          const read = () => run(strict([1, 2, 3]), make(test, toArray()));
          await expectFailure(read, TypeError, 'test gave a promise', 'not awaited');
        }
      }
    });
  }
});
