import { expect } from 'chai';
import { unzipLazy, unzipLazyAsync } from '../../src/index.js';
import { heap } from '../support/observe.js';
import { strict, strictAsync } from '../support/strict-source.js';

const ROWS = 2_000_000;

/** Ways to get rid of column 0. Each gives column 1. */
const fates = {
  'is never taken': (split) => split({})[1],
  'is skipped in the pattern': (split) => (([, b]) => b)(split({})),
  'is skipped in a real array': (split) => (([, b]) => b)(split({ width: 2 })),
  'is left with break': (split, keep) => {
    const [a, b] = keep(split({}));
    a.values().return();
    return b;
  },
  'is disposed': (split, keep) => {
    const [a, b] = keep(split({}));
    a.dispose();
    return b;
  },
};

describe('the heap stays flat over an endless source', () => {
  const sides = {
    sync: [unzipLazy, strict, {}],
    async: [unzipLazyAsync, strictAsync, {}],
    'async with a signal': [unzipLazyAsync, strictAsync, { signal: new AbortController().signal }],
  };
  for (const [side, [unzip, source, extra]] of Object.entries(sides)) {
    for (const [fate, prepare] of Object.entries(fates)) {
      it(`when one column ${fate} (${side})`, async () => {
        const kept = [];
        const rows = source((i) => [{ i }, i], { leftOpen: true });
        const split = (options) => unzip(rows, { replay: false, ...extra, ...options });
        const pass = prepare(split, (columns) => (kept.push(columns), columns)).values();
        const before = heap();
        // No turn of the event loop passes here, so nothing can rely on a WeakRef or a finalizer.
        for (let i = 0; i < ROWS; i++) {
          const step = pass.next();
          if (side !== 'sync') await step;
        }
        expect(heap() - before).to.be.below(2e6);
        expect((await pass.next()).value).to.equal(ROWS);
        for (const columns of kept) await columns.dispose();
      });
    }
  }
});
