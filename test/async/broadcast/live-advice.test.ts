// What docs/live.md warns of.
import { expect } from 'chai';
import { EventEmitter, on } from 'node:events';
import { broadcast } from '../../../src/index.js';
import { tick } from '../../support/observe.js';

describe('a reader that takes one event of a generator, and joins again', () => {
  async function eventsWith(optionsOf) {
    const emitter = new EventEmitter();
    const feed = broadcast(async function* (signal) {
      for await (const [value] of on(emitter, 'v', optionsOf(signal))) yield value;
    });
    const events = [];
    const reading = (async () => {
      while (events.length < 5) events.push(...(await feed.values().take(1).toArray()));
    })();
    for (let value = 0; value < 10; value++) {
      await tick();
      emitter.emit('v', value);
    }
    await reading;
    await feed.dispose();
    return events;
  }

  it('misses every second event if the generator ignores its signal', async () => {
    expect(await eventsWith(() => ({}))).to.deep.equal([0, 2, 4, 6, 8]);
  });

  it('misses none if the generator passes its signal on', async () => {
    expect(await eventsWith((signal) => ({ signal }))).to.deep.equal([0, 1, 2, 3, 4]);
  });
});
