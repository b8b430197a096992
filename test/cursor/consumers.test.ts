import { expect } from 'chai';
import { Readable } from 'node:stream';
import { BufferLimitError, DisposedError, memoize, memoizeAsync } from '../../src/index.js';
import { consumers } from '../support/cursor-methods.js';
import { expectFailure, failure, outcome, tick } from '../support/observe.js';
import { range, strict, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const once = { replay: false };
const counting = (i) => i;

describeTwins('the helpers that consume', ({ memoize, tee, zip, source }) => {
  it('give the standard results on a column, a helper and a zip', async () => {
    const column = memoize(source([1, 2, 3]));
    for (const make of [
      () => column,
      () => column.drop(0),
      () => zip(column).flatMap((row) => row),
    ]) {
      const seen = [];
      expect([
        await make().reduce((a, b, i) => `${a}+${b}@${i}`),
        await make().reduce((a, b, i) => `${a}+${b}@${i}`, undefined),
        await make().forEach((...args) => seen.push(args.join('@'))),
        [await make().some((n) => n > 2), await make().some((n) => n > 3)],
        [await make().every((n) => n > 0), await make().every((n) => n > 1)],
        [await make().find((n) => n > 1), await make().find((n) => n > 3)],
        seen.join(),
      ]).to.deep.equal([
        '1+2@1+3@2',
        'undefined+1@0+2@1+3@2',
        undefined,
        [true, false],
        [true, false],
        [2, undefined],
        '1@0,2@1,3@2',
      ]);
    }
    await expectFailure(() => memoize([]).reduce(Math.max), TypeError, 'initial value');
  });

  it('stop at the deciding item, and close a read-once column', async () => {
    for (const [method, test] of [
      ['some', (n) => n === 2],
      ['find', (n) => n === 2],
      ['every', (n) => n < 2],
    ]) {
      const items = source(counting, { closeError: 'close' });
      expect(await failure(() => memoize(items, once)[method](test))).to.equal('close');
      expect(items).to.include({ pulls: 3, closes: 1 });
    }
  });

  for (const [name, consume] of Object.entries(consumers)) {
    it(`${name} passes a failure through, and closes the column for a bad callback`, async () => {
      expect(await failure(() => consume(memoize(source([1], { error: 0 })), () => {}))).to.equal(
        0,
      );
      const [first, second] = [source(counting), source(counting)];
      await expectFailure(() => memoize(first, once)[name](7), TypeError, 'must be a function');
      await expectFailure(
        () => consume(memoize(second, once), () => expect.fail('thrown')),
        Error,
        'thrown',
      );
      expect([first.closes, second.closes]).to.deep.equal([1, 1]);
    });

    for (const replay of [false, 0]) {
      it(`${name} drops what it read on a cap error, and leaves the column open (replay: ${replay})`, async () => {
        const [a, b] = tee(source(range(9)), 2, { replay, maxBuffered: 2 });
        const laggard = b.values();
        await expectFailure(() => consume(a, () => {}), BufferLimitError);
        await laggard.return();
        expect(await a.toArray()).to.deep.equal(range(7, 2));
      });
    }
  }
});

describeTwins('flatMap', ({ memoize, tee, source }) => {
  it('opens each source when its turn comes, and closes it with the column', async () => {
    const [items, inner] = [source(counting), [source([]), source(['a']), source(String)]];
    const flat = memoize(items, once).flatMap((i) => inner[i]);
    expect([(await flat.next()).value, inner[2].opens]).to.deep.equal(['a', 0]);
    expect(await flat.take(2).toArray()).to.deep.equal(['0', '1']);
    expect([items.closes, inner[2].closes]).to.deep.equal([1, 1]);
  });

  it('can be repeated after a cap error of an inner column', async () => {
    const [a, b] = tee(source(range(4)), 2, { ...once, maxBuffered: 2 });
    const flat = memoize([[9], a]).flatMap((inner) => inner);
    await expectFailure(() => flat.toArray(), BufferLimitError);
    await b.dispose();
    expect(await flat.toArray()).to.deep.equal([9, ...range(4)]);
  });

  it('throws after disposal in the middle of an inner source, and closes that', async () => {
    const [column, inner] = [memoize(source(counting)), source(counting)];
    const flat = column.flatMap(() => inner);
    await flat.next();
    await column.dispose();
    await expectFailure(() => flat.next(), DisposedError);
    expect(inner.closes).to.equal(1);
  });

  it('refuses what is no source, a string too', async () => {
    for (const [result, part] of [
      ['ab', '[...text]'],
      [7, 'not 7'],
      [{}, 'iterable'],
    ]) {
      await expectFailure(
        () =>
          memoize([1])
            .flatMap(() => result)
            .next(),
        TypeError,
        'What fn returns',
        part,
      );
    }
  });
});

describe('flatMap', () => {
  it('points an async source to the async side', () => {
    expect(() =>
      memoize([1])
        .flatMap(() => strictAsync([]))
        .next(),
    ).to.throw(TypeError, 'async column');
  });

  it('takes async, sync and promised sources on the async side', async () => {
    const sources = [
      strictAsync([1]),
      strict([Promise.resolve(2)]),
      Promise.resolve([3]),
      Readable.from([4]),
    ];
    expect(await outcome(memoizeAsync(range(4)).flatMap((i) => sources[i]))).to.deep.equal({
      items: [1, 2, 3, 4],
    });
  });

  it('closes the inner source before the outer one', async () => {
    const log = [];
    const logged = (name) =>
      strictAsync(counting, {
        onClose: async () => (log.push(name), await tick(), log.push(name)),
      });
    await memoizeAsync(logged('outer'), once)
      .flatMap(() => logged('inner'))
      .find(() => true);
    expect(log.join()).to.equal('inner,inner,outer,outer');
  });

  it('closes a source that its callback gives after it has been left or disposed', async () => {
    for (const stop of [(flat) => flat.return(), (_, column) => column.dispose()]) {
      const [column, inner] = [memoizeAsync([1]), strictAsync(counting)];
      let give;
      const flat = column.flatMap(() => new Promise((resolve) => (give = resolve)));
      const read = flat.next().catch(() => {});
      await tick();
      await Promise.all([stop(flat, column), read]);
      give(inner);
      await tick();
      expect(inner).to.include({ pulls: 0, closes: 1 });
    }
  });
});
