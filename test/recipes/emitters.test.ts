import { expect } from 'chai';
import { EventEmitter, on } from 'node:events';
import { failure, tick } from '../support/observe.js';
import { recipe } from '../support/recipes.js';

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const emitAll = (emitter, values) => values.forEach((value) => emitter.emit('tick', value));

describe("the recipe for an emitter's latest value", () => {
  const latest = recipe('latest');

  it('gives a busy reader only the latest value, and removes its listener afterwards', async () => {
    const emitter = new EventEmitter();
    const values = latest(emitter, 'tick');
    emitter.emit('tick', 0);
    const seen = [];
    for await (const value of values) {
      if (seen.push(value) === 3) break;
      emitAll(emitter, range(value + 1, value + 101));
      await tick();
    }
    expect(seen).to.deep.equal([0, 100, 200]);
    expect(emitter.eventNames()).to.deep.equal([]);
  });

  it("throws the emitter's error", async () => {
    const [emitter, error] = [new EventEmitter(), new Error('The sensor is gone')];
    const waiting = latest(emitter, 'tick').next();
    emitter.emit('error', error);
    expect(await failure(waiting)).to.equal(error);
  });
});

describe('the recipe that counts dropped items', () => {
  const withDropCounts = recipe('withDropCounts');

  it('says how many events a slow reader missed before each one', async () => {
    const emitter = new EventEmitter();
    const events = withDropCounts(on(emitter, 'tick'), 2);
    const seen = [];
    for (const burst of [range(0, 10), [10, 11], range(12, 15)]) {
      emitAll(emitter, burst);
      await tick();
      for (const { value } of [await events.next(), await events.next()])
        seen.push(`${value.item} after ${value.dropped}`);
    }
    expect(seen.join(', ')).to.equal(
      '8 after 8, 9 after 0, 10 after 0, 11 after 0, 13 after 1, 14 after 0',
    );
    await events.return();
  });

  it('removes its listener when the reader leaves a quiet emitter', async () => {
    const emitter = new EventEmitter();
    const events = withDropCounts(on(emitter, 'tick'), 2);
    await tick();
    await events.return();
    await tick();
    expect(emitter.eventNames()).to.deep.equal([]);
  });
});
