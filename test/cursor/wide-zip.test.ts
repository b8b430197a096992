// With many columns behind it, flatMap watches them for a whole row and does not ask them per cell.
import { expect } from 'chai';
import { getEventListeners } from 'node:events';
import { FEW_ITEMS, FEW_ORIGINS } from '../../src/cursor/origins.js';
import { DisposedError, teeAsync, zipAsync } from '../../src/index.js';
import { ColumnOrigin } from '../../src/split/column-origin.js';
import { expectFailure, failure, never, outcome, tick, tracker } from '../support/observe.js';
import { range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const WIDTH = 4 * FEW_ORIGINS;
const INNERS = { 'an array': (row) => row, 'an iterator': (row) => row.values() };

describeTwins('flatMap over a wide zip', ({ tee, zip, source }) => {
  for (const [kind, inner] of Object.entries(INNERS)) {
    it(`does no more work per cell of ${kind} at ten times the width`, async () => {
      const { checkNotDisposed, watch } = ColumnOrigin.prototype;
      let calls;
      for (const method of [checkNotDisposed, watch]) {
        ColumnOrigin.prototype[method.name] = function (...args) {
          calls++;
          return method.apply(this, args);
        };
      }
      async function callsPerCell(width) {
        calls = 0;
        const cells = zip(...tee(source(range(3)), width)).flatMap(inner);
        expect((await outcome(cells.map(String))).items).to.have.length(3 * width);
        return calls / width;
      }
      try {
        expect(await callsPerCell(10 * WIDTH)).to.be.within(1, await callsPerCell(WIDTH));
      } finally {
        Object.assign(ColumnOrigin.prototype, { checkNotDisposed, watch });
      }
    });

    it(`throws in the middle of ${kind} once any column is disposed`, async () => {
      for (const position of [0, WIDTH - 1]) {
        const columns = tee(source(String), WIDTH);
        const cells = zip(...columns).flatMap(inner);
        await cells.next();
        await cells.next();
        await columns[position].dispose();
        await expectFailure(() => cells.next(), DisposedError, `Column ${position} `);
        await columns.dispose();
      }
    });
  }

  it('keeps nothing of a short array once the cursor is dropped, and still sees a disposal', async () => {
    const cells = tracker();
    const columns = tee(source(String), WIDTH);
    const start = () => zip(...columns).flatMap(() => range(FEW_ITEMS).map(() => cells.track()));
    await (async () => void (await start().next()))();
    expect(await cells.alive()).to.equal(0);
    const held = start();
    await held.next();
    await columns[WIDTH - 1].dispose();
    await expectFailure(() => held.next(), DisposedError);
    await columns.dispose();
  });

  it('keeps no cell of a row alive once it is left', async () => {
    const cells = tracker();
    const columns = tee(source(String), WIDTH);
    await zip(...columns)
      .flatMap((row) => row.map(() => cells.track()))
      .some(() => true);
    expect(await cells.alive()).to.equal(0);
    await columns.dispose();
  });
});

describe('flatMap over a wide zipAsync', () => {
  it('rejects a read that waits in the middle of a row when a signal aborts', async () => {
    const stop = new AbortController();
    const columns = teeAsync([1], WIDTH, { signal: stop.signal });
    await columns[0].toArray();
    const cells = zipAsync(...columns).flatMap(() => [1, never()]);
    await cells.next();
    const read = failure(cells.next());
    await tick();
    stop.abort('stop');
    expect([await read, getEventListeners(stop.signal, 'abort')]).to.deep.equal(['stop', []]);
  });

  it('leaves no listener on a signal after its end, or after a break', async () => {
    const { signal } = new AbortController();
    const columns = teeAsync([1, 2], WIDTH, { signal });
    for (const last of [Infinity, 3]) {
      await zipAsync(...columns, { signal })
        .flatMap((row) => row)
        .some((_, i) => i === last);
      expect(getEventListeners(signal, 'abort')).to.deep.equal([]);
    }
  });
});
