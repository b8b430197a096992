import { expect } from 'chai';
import { expectFailure, failure } from '../support/observe.js';
import { pair } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

describeTwins('bad arguments', ({ Enumerable, unzipLazy, unzip, tee, memoize, zip, source }) => {
  async function expectRefusal(call, kind, ...parts) {
    const rows = source(pair);
    await expectFailure(() => call(rows), kind, ...parts);
    expect(rows.opens, 'the source stays unopened').to.equal(0);
  }

  it('name a source that is not iterable', async () => {
    const bad = [undefined, null, 7, {}, pair, Promise.resolve([]), { [Symbol.iterator]: () => 7 }];
    for (const call of [
      (s) => new Enumerable(s),
      unzipLazy,
      unzip,
      tee,
      memoize,
      (s) => zip(s, []),
    ]) {
      // To zip, a plain object at the end is its options.
      for (const value of bad)
        await expectFailure(() => call(value), TypeError, 'source', 'iterable');
    }
  });

  const badOptions = [
    [{ widht: 2 }, TypeError, "Unknown option 'widht'. Use width, ragged"],
    [{ width: '2' }, TypeError, "width must be an integer from 0 to 1048576, not '2'"],
    [{ width: null }, TypeError, 'width'],
    ...[-1, 1.5, NaN, Infinity, 2 ** 20 + 1].map((width) => [{ width }, RangeError, 'width']),
    [{ ragged: 'skip' }, TypeError, "ragged must be 'throw' or 'pad', not 'skip'"],
    ...[0, 0.5, 1.5, NaN].map((maxBuffered) => [{ maxBuffered }, RangeError, 'maxBuffered']),
    ...['2', null].map((replay) => [{ replay }, TypeError, 'true, false or an integer from 0']),
    ...[-1, 1.5, NaN].map((replay) => [{ replay }, RangeError, 'replay must']),
    [{ replay: 5, maxBuffered: 4 }, RangeError, 'maxBuffered must be at least replay (5)'],
    ...[{ replay: 5 }, { replay: Infinity, maxBuffered: 5 }].map((options) => [
      { ...options, whenFull: 'drop-oldest' },
      TypeError,
      "'drop-oldest' needs maxBuffered, and replay to be false or a finite number",
    ]),
    [7, TypeError, 'options'],
    [null, TypeError, 'options'],
    [[], TypeError, 'options'],
  ];
  it('name a bad option', async () => {
    for (const [options, ...expected] of badOptions) {
      await expectRefusal((rows) => new Enumerable(rows, options), ...expected);
      await expectRefusal((rows) => unzipLazy(rows, undefined, options), ...expected);
    }
  });

  it('name an option that belongs to another function', async () => {
    await expectRefusal((rows) => tee(rows, 2, { width: 2 }), TypeError, 'width');
    await expectRefusal((rows) => memoize(rows, { ragged: 'pad' }), TypeError, 'ragged');
    await expectRefusal((rows) => unzip(rows, { replay: false }), TypeError, 'replay');
    await expectRefusal((rows) => unzipLazy(rows, { into: [Array] }), TypeError, 'into');
  });

  it('say what to write in place of an object of fields', async () => {
    for (const call of [unzipLazy, unzip, Enumerable.from, (...args) => new Enumerable(...args)]) {
      for (const fields of [{ name: 'key' }, { name: ({ key }) => key }]) {
        const parts = ["Unknown option 'name'", "list of keys such as ['id']", 'unzipKeyed'];
        await expectRefusal((rows) => call(rows, fields), TypeError, ...parts);
      }
      expect((await failure(() => call([], { widht: 2 }))).message).to.not.include('fields');
    }
    await expectRefusal(
      (rows) => unzip(rows, { raged: 'pad' }),
      TypeError,
      'ragged',
      'If you meant to pick fields',
    );
    expect((await failure(() => memoize([], { name: 'key' }))).message).to.not.include('fields');
  });

  it('say what to write in place of an object of sources', async () => {
    for (const options of [[], [{ mode: 'longest' }]])
      await expectRefusal((a) => zip({ a, b: 'b' }, ...options), TypeError, 'as in zip(a, b)');
    expect((await failure(() => zip([], { padding: 0 }))).message).to.not.include('zip(a, b)');
  });

  it('name a bad select', async () => {
    for (const call of [unzipLazy, unzip]) {
      for (const select of ['name', null, 7])
        await expectRefusal(
          (rows) => call(rows, select),
          TypeError,
          'select must be a function or a list of keys',
        );
      await expectRefusal((rows) => call(rows, {}, {}), TypeError, 'select');
      await expectRefusal((rows) => call(rows, ['a', {}]), TypeError, 'select[1] must be a key');
      await expectRefusal(
        (rows) => call(rows, ['a'], { width: 2 }),
        RangeError,
        'width must be 1, the width, not 2',
      );
    }
  });

  it('name a bad n', async () => {
    for (const n of [-1, 1.5, 2 ** 20 + 1])
      await expectRefusal((rows) => tee(rows, n), RangeError, 'n must');
    await expectRefusal((rows) => tee(rows, { replay: false }), TypeError, 'n must');
  });

  it('show only the start of a long string', async () => {
    const { message } = await expectFailure(() => tee([], 'x'.repeat(1e6)), TypeError);
    expect(message).to.have.length.below(120);
  });

  it('do not include undefined options, defaults spelled out, or a width that agrees', async () => {
    const unset = {
      width: undefined,
      ragged: undefined,
      replay: undefined,
      maxBuffered: undefined,
    };
    for (const options of [
      unset,
      { width: 1, ragged: 'throw', replay: true, maxBuffered: Infinity },
    ]) {
      const [a] = unzipLazy(source([{ a: 1 }]), ['a'], options);
      expect([await a.toArray(), await a.at(0)]).to.deep.equal([[1], 1]);
    }
  });
});
