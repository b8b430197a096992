import { expect } from 'chai';
import { EventEmitter, getEventListeners, on } from 'node:events';
import { addAbortSignal, PassThrough } from 'node:stream';
import { AsyncTupleEnumerable, fanOut, memoizeAsync, teeAsync } from '../../../src/index.js';
import { failure, isPending, never, outcome, tick } from '../../support/observe.js';
import { range, strictAsync } from '../../support/strict-source.js';
import { async } from '../../support/twins.js';
import { REPLAYS, ways } from '../../support/ways.js';

const counting = (i) => i;
const stallingAt = (index, options) =>
  strictAsync(counting, { onPull: (i) => i === index && never(), ...options });

describe('until', () => {
  let stop, until;
  beforeEach(() => ({ signal: until } = stop = new AbortController()));
  afterEach(() => expect(getEventListeners(until, 'abort')).to.deep.equal([]));

  for (const [name, { make, routes }] of Object.entries(ways)) {
    for (const replay of REPLAYS) {
      for (const readAhead of [false, true]) {
        const mode = `${name}, replay: ${replay}, readAhead: ${readAhead}`;

        it(`closes a stalled source at once, and ends the waiting reads (${mode})`, async () => {
          const items = stallingAt(4, { onClose: never });
          const { columns } = make(async, items, { replay, readAhead, until });
          const waiting = columns[0].map(Number).toArray();
          expect(await isPending(waiting)).to.equal(true);
          stop.abort();
          expect(items.closes).to.equal(1);
          expect([await waiting, await columns[1].toArray()]).to.deep.equal(
            routes
              ? [
                  [0, 2],
                  [1, 3],
                ]
              : [range(4), range(4)],
          );
        });

        it(`pulls nothing if it has aborted already (${mode})`, async () => {
          const items = strictAsync(counting);
          stop.abort();
          const { columns } = make(async, items, { replay, readAhead, until });
          for (const column of columns) expect(await column.toArray()).to.deep.equal([]);
          expect(items).to.include({ pulls: 0, closes: 1 });
        });
      }
    }
  }

  for (const options of [
    {},
    { replay: 1 },
    { replay: false },
    { replay: false, whenFull: 'wait' },
  ]) {
    it(`keeps the item that is held beyond the cap, with ${JSON.stringify(options)}`, async () => {
      const columns = teeAsync(strictAsync(counting), 2, { maxBuffered: 2, until, ...options });
      const [fast, slow] = columns.map((column) => column.values());
      const first = fast.toArray().catch(() => undefined);
      await tick();
      stop.abort();
      expect([(await first) ?? (await fast.toArray()), await slow.toArray()]).to.deep.equal([
        range(3),
        range(3),
      ]);
    });
  }

  it('pads the columns that are first asked for while the row is held, and afterwards', async () => {
    const options = { ragged: 'pad', maxBuffered: 1, readAhead: true, until };
    const rows = new AsyncTupleEnumerable(
      strictAsync((i) => [i]),
      options,
    );
    await tick();
    const early = rows.column(2);
    stop.abort();
    expect(await early.toArray()).to.have.length(2);
    expect([await rows.column(1).toArray(), rows.buffered, rows.done, rows.disposed]).to.deep.equal(
      [[undefined, undefined], 2, true, false],
    );
  });

  for (const when of ['in', 'after']) {
    it(`gives waiting reads the error of a callback at once, if it aborts ${when} that and closing stalls`, async () => {
      const failing = () => {
        if (when === 'in') stop.abort();
        throw 'broken';
      };
      const items = strictAsync(counting, { onClose: never });
      const [a, b] = async.unzipLazy(items, failing, { until });
      const reads = Promise.all([failure(a.at(0)), failure(b.toArray())]);
      expect(await isPending(reads)).to.equal(when === 'after');
      stop.abort();
      expect([await reads, items.closes]).to.deep.equal([['broken', 'broken'], 1]);
    });
  }

  it('keeps the item whose callback aborts it, and the error of a callback that then throws', async () => {
    const select = (i) => (i === 2 && stop.abort(), [i]);
    const [kept] = async.unzipLazy(strictAsync(counting), select, { until });
    expect(await outcome(kept)).to.deep.equal({ items: range(3) });

    const other = new AbortController();
    const failing = () => {
      other.abort();
      throw 'broken';
    };
    const [failed] = async.unzipLazy(strictAsync(counting), failing, { until: other.signal });
    expect(await outcome(failed)).to.deep.equal({ items: [], error: 'broken' });
  });

  it('can share its signal with an emitter or a stream', async () => {
    const [emitter, stream] = [new EventEmitter(), new PassThrough({ objectMode: true })];
    const sources = [on(emitter, 'v', { signal: until }), addAbortSignal(until, stream)];
    const reads = sources.map((source) => memoizeAsync(source, { until }).toArray());
    emitter.emit('v', 1);
    stream.write([1]);
    await tick();
    stop.abort();
    expect(await Promise.all(reads)).to.deep.equal([[[1]], [[1]]]);
    await tick();
  });

  it("loses an emitter's queued events, which the emitter's own return() keeps", async () => {
    const emitter = new EventEmitter();
    const events = [on(emitter, 'v'), on(emitter, 'v')];
    const cut = memoizeAsync(events[0], { readAhead: true, until });
    const whole = memoizeAsync(events[1], { readAhead: true });
    for (const i of range(9)) emitter.emit('v', i);
    stop.abort();
    await events[1].return();
    expect([await cut.toArray(), (await whole.toArray()).flat()]).to.deep.equal([[], range(9)]);
  });

  it('drops an error from closing, and has dispose wait for the clean-up', async () => {
    let cleaned = false;
    const onClose = () => tick().then(() => (cleaned = true));
    const column = memoizeAsync(strictAsync(counting, { onClose, closeError: 'close' }), { until });
    await column.at(1);
    stop.abort();
    expect(await column.toArray()).to.deep.equal([0, 1]);
    await column.dispose();
    expect(cleaned).to.equal(true);
  });

  it('stops listening once the source has ended or failed, or the split is disposed', async () => {
    await memoizeAsync(strictAsync([1]), { until }).toArray();
    await failure(memoizeAsync(strictAsync([], { error: 0 }), { until }).toArray());
    await memoizeAsync(strictAsync(counting), { until }).dispose();
    await failure(
      memoizeAsync(strictAsync(counting), { until, signal: AbortSignal.abort() }).at(0),
    );
    expect(getEventListeners(until, 'abort')).to.deep.equal([]);
  });

  it('does not keep a later abort of signal from throwing the cells away', async () => {
    const abort = new AbortController();
    const column = memoizeAsync(strictAsync(counting), { until, signal: abort.signal });
    await column.at(1);
    stop.abort();
    abort.abort('stop');
    expect(await failure(column.at(0))).to.equal('stop');
  });

  it("lets fanOut resolve with what its consumers have got, and aborts no consumer's signal", async () => {
    const all = async (items, signal) => [await items.toArray(), signal.aborted];
    const results = fanOut(stallingAt(2), [all, all], { until });
    await tick();
    stop.abort();
    expect(await results).to.deep.equal(Array(2).fill([[0, 1], false]));
    expect(await fanOut(strictAsync(counting), [all], { until })).to.deep.equal([[[], false]]);
  });
});
