import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { memoize, memoizeAsync } from '../../src/index.js';
import { BiStream } from '../../src/pairs/index.js';
import { expectFailure, failure, outcome } from '../support/observe.js';
import { range, strict, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const once = { replay: false };
const TOO_DEEP = 20_000;
const chain = (first, length, link) => range(length).reduce(link, first);
const overflow = () => 1 + overflow();

describeTwins('a long chain of helpers', ({ memoize, source }) => {
  it('works at the depth that the manual states', async () => {
    const cursor = chain(memoize(source([0, 1]), once), 1000, (from) => from.map((n) => n + 1));
    expect(await cursor.toArray()).to.deep.equal([1000, 1001]);
  });

  it('gives its item or the overflow at any depth in between (slow)', async () => {
    for (let depth = 1100; depth < 4000; depth += 100) {
      const cursor = chain(memoize(source([0]), once), depth, (from) => from.map((n) => n + 1));
      const { items, error } = await outcome(cursor);
      if (error) expect(error).to.be.instanceOf(RangeError);
      else expect(items).to.deep.equal([depth]);
      await cursor.return();
    }
  });

  it('fails with the overflow if it is too long, and can still be closed', async () => {
    const items = source((i) => i);
    const cursor = chain(memoize(items, once), TOO_DEEP, (from) => from.map((n) => n));
    for (const method of ['next', 'toArray'])
      await expectFailure(() => cursor[method](), RangeError);
    await cursor.return();
    expect(items.closes).to.equal(1);
  });
});

describe('a long chain of splits (slow)', () => {
  it('works at the depth that the manual states', () => {
    const column = chain(strict([1, 2]), 500, (from) => memoize(from, once));
    expect(column.toArray()).to.deep.equal([1, 2]);
  });

  it('fails with the overflow on every read, and its first split can still be disposed', async () => {
    const items = strict((i) => i);
    const first = memoize(items, once);
    const column = chain(first, TOO_DEEP, (from) => memoize(from, once));
    const error = await expectFailure(() => column.values().next(), RangeError);
    expect(await failure(() => column.toArray())).to.equal(error);
    first.dispose();
    expect(items.closes).to.equal(1);
  });

  it('is disposed down to its source, and reports an error from closing that', async () => {
    const items = strict((i) => i, { closeError: 'close' });
    const column = chain(items, TOO_DEEP, (from) => memoize(from, once));
    expect([await failure(() => column.dispose()), items.closes]).to.deep.equal(['close', 1]);
  });

  it('has no limit on the async side', async () => {
    const items = strictAsync((i) => i);
    const column = chain(items, 5000, (from) => memoizeAsync(from, once));
    expect(await column.take(2).toArray()).to.deep.equal([0, 1]);
    await column.dispose();
    expect(items.closes).to.equal(1);
  });
});

describe('a thousand BiStreams inside each other', () => {
  const nestings = {
    concat: (inner) => BiStream.concat(inner, []),
    from: (inner) => BiStream.from(inner),
    flatMap: (inner) => BiStream.from([[0, 0]]).flatMap(() => inner),
  };
  for (const [name, nest] of Object.entries(nestings)) {
    it(`can be read and left, if nested with ${name}`, () => {
      const entries = strict((i) => [i, i]);
      const [first] = chain(BiStream.from(entries), 1000, nest);
      expect([first, entries.closes]).to.deep.equal([[0, 0], 1]);
    });
  }
});

describe('a small stack (slow)', () => {
  it('does not keep a callback that throws from closing the source', () => {
    const program = `
      const { memoize } = require('./dist/cjs');
      function* source() { try { yield 1; } finally { console.log('closed'); } }
      try {
        memoize(source(), { replay: false }).forEach(() => { throw 'failed'; });
      } catch (error) { console.log(error); }`;
    const output = execFileSync(process.execPath, ['--stack-size=150', '-e', program]);
    expect(`${output}`).to.equal('closed\nfailed\n');
  });
});

describe('a stack overflow in the middle of a pull', () => {
  it('is the failure of the split, wherever it strikes, and skips no item', () => {
    const columns = range(400).map(() => memoize(range(3).values()));
    let tried = 0;
    // Each column is first read with a little more stack than the one before.
    (function descend() {
      try {
        descend();
      } catch (error) {
        if (tried === columns.length) return;
        columns[tried++].at(1);
        throw error;
      }
    })();
    const outcomes = new Set();
    for (const column of columns) {
      try {
        outcomes.add(column.toArray().join());
      } catch (error) {
        outcomes.add(error.name);
      }
    }
    expect([...outcomes]).to.include('0,1,2');
    expect(['0,1,2', 'RangeError']).to.include.members([...outcomes]);
  });

  it('gets no return() for a source that overflows by itself', async () => {
    const items = strict([1], { onPull: overflow });
    const column = memoize(items);
    await expectFailure(() => column.at(0), RangeError);
    column.dispose();
    expect(items.closes).to.equal(0);
  });
});
