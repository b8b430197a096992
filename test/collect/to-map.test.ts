import { expect } from 'chai';
import { collect, DuplicateKeyError, toMap } from '../../src/collect/index.js';
import { expectFailure } from '../support/observe.js';
import { range, strict } from '../support/strict-source.js';

const build = (entries, options) =>
  collect(
    strict(entries),
    toMap(
      ([k]) => k,
      ([, v]) => v,
      options,
    ),
  );

describe('toMap', () => {
  it('keeps encounter order, and gives merge both values and the key', () => {
    const map = build(
      [
        ['b', 1],
        ['a', 2],
        ['b', 3],
      ],
      { merge: (...args) => args },
    );
    expect([...map]).to.deep.equal([
      ['b', [1, 3, 'b']],
      ['a', 2],
    ]);
  });

  it('treats undefined and null as ordinary values', () => {
    expect([
      ...build(
        [
          [null, undefined],
          [null, 1],
        ],
        { merge: () => null },
      ),
    ]).to.deep.equal([[null, null]]);
    expect(() =>
      build([
        ['a', undefined],
        ['a', undefined],
      ]),
    ).to.throw(DuplicateKeyError);
  });

  it('fills the map that into makes', () => {
    const map = new Map([['a', 1]]);
    expect(build([['a', 2]], { into: () => map, merge: (a, b) => a + b })).to.equal(map);
    expect(map.get('a')).to.equal(3);
  });

  it('names the key and both values of a repeat', async () => {
    const error = await expectFailure(
      () =>
        build([
          ['k', 1],
          ['k', 2],
        ]),
      DuplicateKeyError,
      'key "k"',
      '1 and 2',
      'merge',
    );
    expect(error).to.include({ name: 'DuplicateKeyError', code: 'ERR_DUPLICATE_KEY', key: 'k' });
  });

  it('builds that message for any key or value', async () => {
    const cycle = {};
    cycle.self = cycle;
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const unread = range(3).values();
    const cases = [
      [Symbol('s'), 'Symbol(s)'],
      [10n, '10n'],
      [null, 'null'],
      [Object.assign(Object.create(null), { a: [1] }), '{a: [1]}'],
      [cycle, '{self: {self: …}}'],
      ['x'.repeat(1e7), 'xxx…'],
      [range(1e6), '[0, 1, 2, 3, 4, 5, …]'],
      [new Set('a'), '["a"]'],
      [new RangeError('e'), 'RangeError: e'],
      [new Date(NaN), 'Invalid Date'],
      [unread, '{}'],
      [
        {
          get a() {
            throw 0;
          },
        },
        '(unprintable)',
      ],
      [proxy, '(unprintable)'],
    ];
    for (const [odd, shown] of cases) {
      const error = await expectFailure(
        () =>
          build([
            [odd, odd],
            [odd, odd],
          ]),
        DuplicateKeyError,
      );
      expect(error.message.split(shown), error.message).to.have.length(4);
      expect(error.message).to.have.length.below(400);
      expect(error.key === odd).to.equal(true);
    }
    expect([...unread]).to.have.length(3);
  });
});
