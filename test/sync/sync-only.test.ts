import { expect } from 'chai';
import { Readable } from 'node:stream';
import { memoize, tee, TupleEnumerable, unzip, unzipLazy, zip } from '../../src/index.js';
import { expectFailure } from '../support/observe.js';
import { pair, pairs, strict, strictAsync } from '../support/strict-source.js';

describe('a sync function', () => {
  it('names its twin when given an async source', () => {
    const calls = {
      AsyncTupleEnumerable: (s) => new TupleEnumerable(s),
      unzipLazyAsync: unzipLazy,
      unzipAsync: unzip,
      teeAsync: tee,
      memoizeAsync: memoize,
      zipAsync: zip,
    };
    for (const [twin, call] of Object.entries(calls)) {
      for (const source of [
        strictAsync([]),
        (async function* () {})(),
        Readable.from([]),
        new ReadableStream(),
      ]) {
        expect(() => call(source)).to.throw(TypeError, `is async. Use ${twin}.`);
      }
    }
  });

  it('names its twin at the first pull of a bare async iterator', () => {
    const column = memoize({ next: async () => ({ value: 1, done: false }) });
    expect(() => column.at(0)).to.throw(TypeError, 'source is async. Use memoizeAsync');
  });

  it('gives iterators that inherit from the built-in iterator prototype', () => {
    const builtIn = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    for (const iterator of [memoize([]).values(), memoize([]).take(1), zip([])]) {
      expect(Object.prototype.isPrototypeOf.call(builtIn, iterator)).to.equal(true);
      expect(iterator[Symbol.iterator]()).to.equal(iterator);
    }
  });

  it('closes the source at the end of a using scope', () => {
    const rows = strict(pair);
    {
      using columns = unzipLazy(rows);
      expect(columns[1].at(1)).to.equal('s1');
    }
    expect(rows.closes).to.equal(1);
  });
});

describe('a source that uses its own columns', () => {
  it('can read buffered positions', () => {
    const fibonacci = memoize(
      strict((i) => (i < 2 ? i : fibonacci.at(i - 1) + fibonacci.at(i - 2))),
    );
    expect(fibonacci.at(50)).to.equal(12586269025);
    fibonacci.dispose();
  });

  it('gets a TypeError for a position not yet pulled, and may catch it', () => {
    const peek = (i) =>
      expect(() => ints.at(i)).to.throw(TypeError, `own columns at row ${i}, not yet pulled`);
    const [ints] = unzipLazy(strict(pairs(2), { onPull: peek }), (row, i) => (peek(i), row));
    expect(ints.toArray()).to.deep.equal([0, 1]);
  });

  it('fails with that TypeError if it does not catch it', async () => {
    const rows = strict(pair);
    const [ints] = unzipLazy(rows, (row, i) => [i < 1 ? i : ints.at(i)]);
    await expectFailure(() => ints.toArray(), TypeError, 'not yet pulled');
    expect([ints.at(0), rows.closes]).to.deep.equal([0, 1]);
  });

  it('is closed after the pull if it leaves the last column', () => {
    const rows = strict(pair, { onPull: (i) => i === 1 && ints.values().return() });
    const [ints] = unzipLazy(rows, { replay: false });
    expect([ints.toArray(), rows.closes]).to.deep.equal([[0], 1]);
  });

  it('gives the reader the error of a close that had to wait for the pull', () => {
    const column = memoize(
      strict(pair, { onPull: () => column.dispose(), closeError: new Error('close') }),
    );
    expect(() => column.at(0)).to.throw('close');
  });

  it('is not closed if it disposes during the pull that ends it', () => {
    const rows = strict([], { onPull: () => column.dispose() });
    const column = memoize(rows);
    expect(() => column.toArray()).to.throw('disposed');
    expect(rows.closes).to.equal(0);
  });
});
