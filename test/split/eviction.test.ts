import { expect } from 'chai';
import { inspect } from 'node:util';
import * as root from '../../src/index.js';
import { BiStream } from '../../src/pairs/index.js';
import { expectFailure, failure, outcome, tick, tracker } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';
import { describeWays } from '../support/ways.js';

const { BufferLimitError, DisposedError } = root;
const evicting = { replay: false, maxBuffered: 3, whenFull: 'evict' };

describeWays("whenFull: 'evict'", ({ split, cells, source, replay, stride, readAhead }) => {
  // What is evicted then is a pass: see window.test.ts.
  if (typeof replay === 'number' || readAhead) return;
  if (replay) {
    it('is refused, as it is without a cap', () => {
      for (const options of [{ maxBuffered: 3 }, { replay: false }]) {
        expect(() => split([], { whenFull: 'evict', ...options })).to.throw(
          TypeError,
          "'evict' needs maxBuffered, and replay to be false or a finite number",
        );
      }
    });
    return;
  }

  it('drops the laggard, whose every later read says so, and lets the other go on', async () => {
    const [fast, slow] = split(source(range(9 * stride)), evicting).columns;
    const underWay = slow.values();
    await underWay.next();
    expect(await fast.toArray()).to.deep.equal(cells(0, 9));
    await slow.values().return();
    for (const read of [
      () => underWay.next(),
      () => underWay.next(),
      () => slow.toArray(),
      () => slow.chunks(2).next(),
    ]) {
      const error = await expectFailure(read, BufferLimitError, 'Column 1 was evicted', '(3)');
      expect(error.column).to.equal(1);
    }
    expect(inspect(slow)).to.include('Column [] (evicted)');
    await slow.dispose();
    await expectFailure(() => slow.toArray(), DisposedError);
  });

  it('lets go of its cells while it is still held, and counts it as closed', async () => {
    const objects = tracker();
    const items = source(() => objects.track());
    const [fast, slow] = split(items, evicting).columns;
    const skip = async (n) => (await fast.take(n).toArray()).length;
    await skip(3);
    expect(await objects.alive()).to.be.above(1);
    await skip(2);
    expect(await objects.alive()).to.equal(0);
    await fast.values().return();
    expect(items.closes).to.equal(1);
    await expectFailure(() => slow.toArray(), BufferLimitError);
  });

  it('evicts nobody at the end or the failure of the source', async () => {
    for (const ending of [{}, { error: 0 }]) {
      const [fast, slow] = split(source(range(3 * stride), ending), evicting).columns;
      await outcome(fast);
      expect(await outcome(slow)).to.deep.equal({ items: cells(1, 3), ...ending });
    }
  });
});

describeTwins('an eviction', ({ tee, splitBy, zip, memoize, source }) => {
  it('drops every column that is full, and no other', async () => {
    const columns = tee(source(range(5)), 4, evicting);
    await columns[2].take(2).toArray();
    await columns[0].toArray();
    expect(await columns[2].toArray()).to.deep.equal([2, 3, 4]);
    for (const i of [1, 3]) expect((await failure(() => columns[i].toArray())).column).to.equal(i);
  });

  it('names a key, also one that was stored and not yet asked for', async () => {
    const groups = splitBy(source([...'aaaab']), String, evicting);
    expect(await groups.keys().toArray()).to.deep.equal(['a', 'b']);
    expect(
      (await expectFailure(() => groups.get('a').toArray(), BufferLimitError, "'a' was evicted"))
        .column,
    ).to.equal('a');
  });

  it('is a real failure to a zip or a split that reads the column', async () => {
    const [fast, slow] = tee(source(range(9)), 2, evicting);
    const other = source((i) => i);
    const rows = memoize(zip(other, slow.map(String)));
    await fast.toArray();
    await expectFailure(() => rows.toArray(), BufferLimitError, 'evicted');
    expect(other.closes).to.equal(1);
  });
});

describe('whenFull', () => {
  it("is not 'wait' in a sync function, which names its twin", () => {
    const options = { ...evicting, whenFull: 'wait' };
    const calls = {
      unzipLazyAsync: () => root.unzipLazy([], options),
      AsyncTupleEnumerable: () => new root.TupleEnumerable([], options),
      teeAsync: () => root.tee([], 2, options),
      memoizeAsync: () => root.memoize([], options),
      partitionAsync: () => root.partition([], Boolean, options),
      splitByAsync: () => root.splitBy([], 'id', options),
    };
    for (const [twin, call] of Object.entries(calls))
      expect(call).to.throw(TypeError, `Use ${twin}`);
    expect(() => root.tee([], 2, { whenFull: 'drop' })).to.throw(
      TypeError,
      "'throw', 'evict' or 'drop-oldest', not 'drop'",
    );
  });

  it('reaches the columns of a pair stream', () => {
    const [keys, values] = BiStream.zip(range(9), range(9)).unzip(evicting);
    expect(keys.toArray()).to.deep.equal(range(9));
    expect(() => values.toArray()).to.throw('evicted');
  });

  it("is 'evict' for a slow async reader, which keeps what it had read", async () => {
    const [fast, slow] = root.teeAsync(strictAsync(range(50)), 2, evicting);
    const [all, some] = await Promise.all([
      outcome(fast),
      outcome(slow.map((n) => tick().then(() => n))),
    ]);
    expect([all, some.items, some.error.column]).to.deep.equal([{ items: range(50) }, [0], 1]);
  });
});

describeTwins('the column of a BufferLimitError', ({ tee, unzipLazy }) => {
  it("is the laggard's position, and undefined with replay", async () => {
    const [a, b] = unzipLazy(
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      [0, 1, 2],
      { replay: false, maxBuffered: 1 },
    );
    await b.dispose();
    expect(await failure(() => a.toArray())).to.include({ column: 2 });
    expect(await failure(() => tee('ab', 2, { maxBuffered: 1 })[0].toArray())).to.include({
      column: undefined,
    });
  });
});
