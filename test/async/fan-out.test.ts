import { expect } from 'chai';
import { getEventListeners } from 'node:events';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { BufferLimitError, DisposedError, fanOut } from '../../src/index.js';
import {
  expectFailure,
  failure,
  FALSY,
  isPending,
  never,
  outcome,
  tick,
} from '../support/observe.js';
import { range, strict, strictAsync } from '../support/strict-source.js';

const counting = (i) => i;
const all = (items) => items.toArray();

describe('fanOut', () => {
  it('gives the awaited results in the shape of the consumers, from one pass', async () => {
    const items = strictAsync(range(50));
    expect(await fanOut(items, [all, () => 'plain', all])).to.deep.equal([
      range(50),
      'plain',
      range(50),
    ]);
    expect(items.pulls).to.equal(51);
    const named = await fanOut(strict([1]), { a: all, ['__proto__']: all });
    expect(Object.entries(named)).to.deep.equal([
      ['a', [1]],
      ['__proto__', [1]],
    ]);
  });

  it('closes the source when the last consumer has settled, and waits for that', async () => {
    for (const consumers of [
      [],
      [() => {}],
      [(items) => items.take(1).toArray(), (items) => items.peek(3)],
    ]) {
      let cleaned = false;
      await fanOut(
        strictAsync(counting, { onClose: () => tick().then(() => (cleaned = true)) }),
        consumers,
      );
      expect(cleaned).to.equal(true);
    }
  });

  it('keeps a fast consumer at most 16 items ahead of a slow one', async () => {
    const items = strictAsync(range(99));
    const slow = (column) => column.map(async (i) => (await tick(), items.pulls - i)).toArray();
    const [, leads] = await fanOut(items, [all, slow]);
    expect(Math.max(...leads)).to.equal(1 + 16 + 1);
  });

  it('takes another cap and another answer to a full buffer', async () => {
    const late = (items) => tick().then(() => outcome(items));
    const run = (whenFull) =>
      fanOut(strictAsync(range(9)), [all, late], { maxBuffered: 2, whenFull });
    expect((await run('drop-oldest'))[1]).to.deep.equal({ items: [7, 8] });
    expect((await run('evict'))[1].error).to.be.instanceOf(BufferLimitError);
    await expectFailure(run('throw'), BufferLimitError);
  });

  it('disposes the column of a consumer that has settled', async () => {
    const [column] = await fanOut(strictAsync(range(99)), [(items) => items, all]);
    const error = await expectFailure(column.toArray(), DisposedError, 'fanOut', 'settles');
    expect(error.message).not.to.match(/dispose\(\)|using/);
  });

  it("aborts no consumer's signal if it succeeds, however the consumers stop", async () => {
    const signals = [];
    const consumers = [(items) => items.toArray(), (items) => items.find(Boolean), () => {}];
    await fanOut(
      strictAsync([1, 2]),
      consumers.map((consume) => (items, signal) => (signals.push(signal), consume(items))),
    );
    await tick();
    expect(signals.map(({ aborted }) => aborted)).to.deep.equal([false, false, false]);
  });

  describe('with a consumer that is evicted while its sink is stalled', () => {
    const evicting = { maxBuffered: 2, whenFull: 'evict' };
    const stalled = (items, signal) =>
      pipeline(items, new Writable({ objectMode: true, highWaterMark: 1, write() {} }), { signal });

    it("aborts that consumer's signal with the eviction error, and no other", async () => {
      const [cause, rest] = await fanOut(
        strictAsync(range(50)),
        [
          (items, signal) => stalled(items, signal).catch((error) => error.cause),
          async (items, signal) => [await items.toArray(), signal.aborted],
        ],
        evicting,
      );
      expect(cause).to.be.instanceOf(BufferLimitError).and.include({ column: 0 });
      expect(rest).to.deep.equal([range(50), false]);
    });

    it('fails as a whole if that consumer then throws', async () => {
      const error = await failure(fanOut(strictAsync(range(50)), [stalled, all], evicting));
      expect(error.cause).to.be.instanceOf(BufferLimitError);
    });
  });

  it('fails the others with the first error, whatever it is, and waits for them', async () => {
    for (const error of [new Error('boom'), ...FALSY]) {
      for (const fail of [
        () => {
          throw error;
        },
        () => tick().then(() => Promise.reject(error)),
      ]) {
        const [items, seen] = [strictAsync(counting, { onPull: (i) => i > 2 && never() }), []];
        async function other(column, signal) {
          seen.push(await failure(column.forEach(() => {})), signal.aborted);
          if (error !== undefined) expect(signal.reason).to.equal(error);
          await tick();
          seen.push('settled');
          throw 'second';
        }
        expect(await failure(fanOut(items, [fail, other]))).to.equal(error);
        expect([seen, items.closes]).to.deep.equal([[error, true, 'settled'], 1]);
      }
    }
  });

  it("gives a source's failure to every consumer, which may catch it", async () => {
    const failing = () => strictAsync([1], { error: 0 });
    expect(await fanOut(failing(), [outcome, outcome])).to.deep.equal(
      range(2).map(() => ({ items: [1], error: 0 })),
    );
    expect(await failure(fanOut(failing(), [outcome, all]))).to.equal(0);
  });

  it('reports an error from closing, unless another came first', async () => {
    const source = () => strictAsync(counting, { closeError: 'close' });
    for (const consumers of [[], [() => {}], [() => {}, tick]])
      expect(await failure(fanOut(source(), consumers))).to.equal('close');
    expect(await failure(fanOut(source(), [() => Promise.reject('first')]))).to.equal('first');
  });

  it('rejects with the reason of an abort, also if the consumers catch it', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const result = failure(
      fanOut(strictAsync([1]), [(items) => items.forEach(never).catch(() => {})], { signal }),
    );
    expect(await isPending(result)).to.equal(true);
    controller.abort('stop');
    const unread = strictAsync(counting);
    const late = await failure(fanOut(unread, [() => expect.fail('called')], { signal }));
    expect([await result, late, unread.pulls, unread.closes]).to.deep.equal(['stop', 'stop', 0, 1]);
    expect(getEventListeners(signal, 'abort')).to.deep.equal([]);
  });

  it('rejects bad input with its cause, before it touches the source', async () => {
    const cases = [
      [[all, 7], undefined, 'consumers[1] must be a function'],
      [{ hash: null }, undefined, 'consumers[hash]'],
      [all, undefined, 'consumers must be an array or a plain object'],
      [[all], { replay: true }, "Unknown option 'replay'"],
      [[all], { maxBuffered: 0 }, 'maxBuffered'],
      [[all], { whenFull: 'drop' }, 'whenFull'],
      [[all], { signal: {} }, 'signal'],
    ];
    for (const [consumers, options, part] of cases) {
      const items = strictAsync([]);
      await expectFailure(fanOut(items, consumers, options), Error, part);
      expect(items.opens).to.equal(0);
    }
    await expectFailure(fanOut(7, [all]), TypeError, 'source must');
  });
});
