import { expect } from 'chai';
import { counting, DuplicateKeyError, toArray } from '../../src/collect/index.js';
import { BufferLimitError, tee } from '../../src/index.js';
import { BiStream } from '../../src/pairs/index.js';
import { failure } from '../support/observe.js';
import { pair, range, strict, strictAsync } from '../support/strict-source.js';

const ENTRIES = [
  ['a', 1],
  ['b', 2],
  ['a', 3],
];

const makers = {
  'from(entries)': (entries) => BiStream.from(entries),
  'from(items, key, value)': (entries) =>
    BiStream.from(
      entries,
      ([k]) => k,
      ([, v]) => v,
    ),
  zip: (entries) => BiStream.zip(BiStream.from(entries).keys(), range(9, 1)),
  concat: (entries) => BiStream.concat([], entries, []),
};

// `f` wraps each callback, so that calls can be counted or made to throw.
const steps = {
  mapKeys: [
    (s, f) => s.mapKeys(f((k, v) => k + v)),
    [
      ['a1', 1],
      ['b2', 2],
      ['a3', 3],
    ],
  ],
  filterKeys: [
    (s, f) => s.filterKeys(f((...args) => args.join() === 'a')),
    [
      ['a', 1],
      ['a', 3],
    ],
  ],
  flatMapKeys: [
    (s, f) => s.flatMapKeys(f((k, v) => k.repeat(v % 3))),
    [
      ['a', 1],
      ['b', 2],
      ['b', 2],
    ],
  ],
  mapValues: [
    (s, f) => s.mapValues(f((v, k) => v + k)),
    [
      ['a', '1a'],
      ['b', '2b'],
      ['a', '3a'],
    ],
  ],
  filterValues: [
    (s, f) => s.filterValues(f((...args) => args.join() !== '2')),
    [
      ['a', 1],
      ['a', 3],
    ],
  ],
  flatMapValues: [
    (s, f) => s.flatMapValues(f((v, k) => (v > 1 ? [] : [v, k]))),
    [
      ['a', 1],
      ['a', 'a'],
    ],
  ],
  filter: [
    (s, f) => s.filter(f((k, v) => k + v !== 'a3')),
    [
      ['a', 1],
      ['b', 2],
    ],
  ],
  flatMap: [
    (s, f) => s.flatMap(f((k, v) => new Map([[v, k]]))),
    [
      [1, 'a'],
      [2, 'b'],
      [3, 'a'],
    ],
  ],
  map: [(s, f) => s.map(f((k, v) => k + v)), ['a1', 'b2', 'a3']],
  inverse: [
    (s) => s.inverse(),
    [
      [1, 'a'],
      [2, 'b'],
      [3, 'a'],
    ],
  ],
  take: [(s) => s.take(5), ENTRIES],
  drop: [(s) => s.drop(1), ENTRIES.slice(1)],
  join: [
    (s) =>
      s.join([
        ['a', 'x'],
        ['c', 'z'],
        ['a', 'y'],
      ]),
    [
      ['a', [1, 'x']],
      ['a', [1, 'y']],
      ['a', [3, 'x']],
      ['a', [3, 'y']],
    ],
  ],
  keys: [(s) => s.keys(), ['a', 'b', 'a']],
  values: [(s) => s.values(), [1, 2, 3]],
};

for (const [way, make] of Object.entries(makers)) {
  describe(`BiStream.${way}`, () => {
    for (const [name, [step, expected]] of Object.entries(steps)) {
      it(`${name} gives its pairs on every pass, with one call per pair`, () => {
        let calls = 0;
        const stream = step(
          make(ENTRIES),
          (fn) =>
            (...args) => (calls++, fn(...args)),
        );
        expect(calls).to.equal(0);
        expect([[...stream], [...stream]]).to.deep.equal([expected, expected]);
        expect(calls).to.equal(step.length === 2 ? 6 : 0);
      });

      it(`${name} is lazy, and closes the source on an early stop or an error`, async () => {
        const source = strict(ENTRIES);
        const stream = step(make(source), (fn) => fn);
        expect(source.opens).to.equal(0);
        const [first] = stream;
        expect(first).to.deep.equal(expected[0]);
        expect(source).to.include({ pulls: name === 'drop' ? 2 : 1, closes: 1 });

        const failing =
          step.length === 2 ? strict(ENTRIES, { closeError: 1 }) : strict(ENTRIES, { error: 0 });
        expect(
          await failure(() => [
            ...step(make(failing), () => () => {
              throw 0;
            }),
          ]),
        ).to.equal(0);
      });
    }

    it('takes n pairs with n pulls', () => {
      const source = strict(pair);
      expect([...make(source).take(2).keys()]).to.deep.equal([0, 1]);
      expect(source).to.include({ pulls: 2, closes: 1 });
    });

    it('stops some and every at the deciding pair', () => {
      const [first, second] = [strict(ENTRIES), strict(ENTRIES)];
      expect([
        make(first).some((k, v) => k + v === 'b2'),
        make(second).every((k, v) => k + v === 'a1'),
      ]).to.deep.equal([true, false]);
      for (const source of [first, second]) expect(source).to.include({ pulls: 2, closes: 1 });
      expect([make([]).some(() => true), make([]).every(() => false)]).to.deep.equal([false, true]);
    });

    it('ends in a loop, a map, groups, a collector or two columns', () => {
      const stream = make(ENTRIES);
      const seen = [];
      stream.forEach((...args) => seen.push(args));
      expect([seen, stream.collect(toArray())]).to.deep.equal([ENTRIES, ENTRIES]);
      expect(() => stream.toMap()).to.throw(DuplicateKeyError);
      expect([...stream.toMap({ merge: (a, b, k) => k + a + b })]).to.deep.equal([
        ['a', 'a13'],
        ['b', 2],
      ]);
      expect([...stream.groupByKey()]).to.deep.equal([
        ['a', [1, 3]],
        ['b', [2]],
      ]);
      expect([...stream.groupByKey(counting())]).to.deep.equal([
        ['a', 2],
        ['b', 1],
      ]);
      expect(stream.unzip().map((column) => column.toArray())).to.deep.equal([
        ['a', 'b', 'a'],
        [1, 2, 3],
      ]);
    });
  });
}

describe('BiStream', () => {
  it('closes a source that is left before its first pair', () => {
    const sources = range(3).map(() => strict(pair));
    expect([...BiStream.from(sources[0]).take(0)]).to.deep.equal([]);
    BiStream.from(sources[1]).inverse().unzip().dispose();
    const nested = BiStream.from(sources[2]).flatMapKeys(() => []);
    nested[Symbol.iterator]().return();
    for (const source of sources) expect(source).to.include({ pulls: 0, closes: 1 });
  });

  it('closes an endless inner source with the outer one', () => {
    const [outer, inner] = [strict(pair), strict(String)];
    expect([
      ...BiStream.from(outer)
        .flatMapValues(() => inner)
        .take(2),
    ]).to.deep.equal([
      [0, '0'],
      [0, '1'],
    ]);
    expect([outer.closes, inner.closes]).to.deep.equal([1, 1]);
  });

  it('opens a concatenated source only when its turn comes', () => {
    const [first, second] = [strict(ENTRIES), strict(ENTRIES)];
    expect([...BiStream.concat(ENTRIES, first, second).take(4).values()]).to.deep.equal([
      1, 2, 3, 1,
    ]);
    expect([first.closes, second.opens]).to.deep.equal([1, 0]);
  });

  it('joins with the current entries of a collection, and again with those of an iterator', () => {
    const other = new Map([['b', 'old']]);
    const [live, oneShot] = [
      BiStream.from(ENTRIES).join(other),
      BiStream.from(ENTRIES).join(other.entries()),
    ];
    expect([...live, ...oneShot].map(([, [, w]]) => w)).to.deep.equal(['old', 'old']);
    other.set('b', 'new');
    expect([...live, ...oneShot].map(([, [, w]]) => w)).to.deep.equal(['new', 'old']);
  });

  describe('join with an iterator', () => {
    const iterator = (source) => Object.assign(source, { next: () => expect.fail('not opened') });

    it('opens it only when a pass meets its first pair', () => {
      const other = iterator(strict([['b', 'x']]));
      const joined = BiStream.from(ENTRIES).join(other);
      const pass = joined[Symbol.iterator]();
      expect(other.opens).to.equal(0);
      expect([pass.next().value, ...joined]).to.deep.equal([
        ['b', [2, 'x']],
        ['b', [2, 'x']],
      ]);
    });

    it('closes it unread when the left side is empty, fails or is left at once', async () => {
      const others = range(3).map(() => iterator(strict(pair)));
      expect([...BiStream.from([]).join(others[0])]).to.deep.equal([]);
      const failing = BiStream.from(strict([], { error: 0 })).join(others[1]);
      expect(await failure(() => [...failing])).to.equal(0);
      expect([...BiStream.from(ENTRIES).join(others[2]).take(0)]).to.deep.equal([]);
      for (const other of others) expect(other).to.include({ pulls: 0, closes: 1 });
    });

    it('says so when a later pass needs what was closed', () => {
      const left = new Map();
      const joined = BiStream.from(left).join(iterator(strict(pair)));
      expect([...joined, ...joined]).to.deep.equal([]);
      left.set(0, 'a');
      expect(() => [...joined]).to.throw(TypeError, 'closed it unread');
    });

    it('keeps it for a pass that is under way', () => {
      const joined = BiStream.from(ENTRIES).join(iterator(strict([['b', 'x']])));
      const [first, second] = [joined[Symbol.iterator](), joined[Symbol.iterator]()];
      first.return();
      expect(second.next().value).to.deep.equal(['b', [2, 'x']]);
    });
  });

  for (const kind of ['column', 'iterator']) {
    it(`goes on with a join after a cap error on the other side (${kind})`, () => {
      const [other, laggard] = tee(strict(range(5).map(pair)), 2, {
        replay: false,
        maxBuffered: 2,
      });
      const left = strict(range(5).map((i) => [i, -i]));
      const joined = BiStream.from(left).join(kind === 'column' ? other : other.values());
      const pass = joined[Symbol.iterator]();
      expect(() => pass.next()).to.throw(BufferLimitError);
      expect(left.closes).to.equal(0);
      laggard.dispose();
      expect([...pass]).to.deep.equal(range(5).map((i) => [i, [-i, `s${i}`]]));
    });
  }

  it("throws a source's failure on every read, whatever steps follow it", async () => {
    for (const make of Object.values(makers)) {
      for (const [step] of Object.values(steps)) {
        const pass = step(make(strict(ENTRIES, { error: 'boom' })), (fn) => fn)[Symbol.iterator]();
        expect(await failure(() => [...pass])).to.equal('boom');
        expect(await failure(() => pass.next())).to.equal('boom');
      }
    }
  });

  it('copies an entry that the source reuses', () => {
    const entry = [];
    expect([...BiStream.from(strict((i) => Object.assign(entry, pair(i)))).take(2)]).to.deep.equal([
      pair(0),
      pair(1),
    ]);
  });

  it('passes options on to the columns', () => {
    const [keys] = BiStream.from(ENTRIES).unzip({ replay: false });
    expect([keys.take(1).toArray(), keys.toArray()]).to.deep.equal([['a'], ['b', 'a']]);
  });

  it('names a bad argument at the call, and a bad entry by its index', () => {
    const stream = BiStream.from(ENTRIES);
    for (const name of [
      'mapKeys',
      'flatMapKeys',
      'mapValues',
      'flatMapValues',
      'flatMap',
      'map',
      'forEach',
    ]) {
      expect(() => stream[name](7)).to.throw(TypeError, 'fn must');
    }
    for (const name of ['filterKeys', 'filterValues', 'filter', 'some', 'every']) {
      expect(() => stream[name](7)).to.throw(TypeError, 'test must');
    }
    for (const name of ['take', 'drop'])
      expect(() => stream[name](-1)).to.throw(RangeError, 'n must');
    const cases = [
      [() => BiStream.from({ a: 1 }), 'entries must'],
      [() => BiStream.from(strictAsync([])), 'entries is async'],
      [() => BiStream.from([], String), 'value must'],
      [() => BiStream.from([], undefined, String), 'key must'],
      [() => BiStream.from(7, String, String), 'items must'],
      [() => BiStream.zip(7, []), 'keys must'],
      [() => BiStream.zip([]), 'values must'],
      [() => BiStream.concat([], 7), 'entries[1]'],
      [() => stream.join(), 'other must'],
      [() => stream.unzip({ width: 3 }), 'width'],
      [() => stream.groupByKey(7), 'downstream'],
      [() => [...stream.flatMapKeys(() => 7)], 'What fn returns'],
      [
        () => [...BiStream.from(strict([['a', 1], 'ab']))],
        "Entry 1 must be a [key, value] array, not 'ab'",
      ],
      [() => [...stream.flatMap(() => [['a']])], 'length of entry 0 must be 2, not 1'],
    ];
    for (const [call, part] of cases) expect(call).to.throw(TypeError, part);
  });
});
