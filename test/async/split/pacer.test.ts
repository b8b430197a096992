import { install } from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { EventEmitter, on } from 'node:events';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { MOST_MS, MOST_PULLS, PULLS_PER_CHECK } from '../../../src/async/split/pacer.js';
import { broadcast, memoizeAsync } from '../../../src/index.js';
import { tick } from '../../support/observe.js';
import { strict } from '../../support/strict-source.js';

const ahead = { readAhead: true, replay: 1 };
const counting = (i) => i;

describe('reading ahead from a source that is always ready', () => {
  for (const hasReader of [false, true]) {
    it(`lets timers and I/O run, with ${hasReader ? 'a' : 'no'} reader (slow)`, async () => {
      // The limit makes a fault fail the test. Otherwise not even the test's timeout could fire.
      const deadline = Date.now() + 100 * MOST_MS;
      const onPull = () => Date.now() < deadline || expect.fail('nothing else has run');
      const sources = [strict(counting, { onPull }), strict(counting, { onPull })];
      const columns = sources.map((items) => memoizeAsync(items, ahead));
      const reading = hasReader && columns[0].forEach(() => {}).catch(({ code }) => code);
      await Promise.all([sleep(1), readFile(__filename)]);
      expect(Date.now()).to.be.below(deadline);
      const { pulls } = sources[0];
      while (sources[0].pulls === pulls && !sources[0].over) await tick();
      await Promise.all(columns.map((column) => column.dispose()));
      expect(await reading).to.equal(hasReader && 'ERR_DISPOSED');
    });
  }

  it('keeps the process alive until the source ends, and no longer (slow)', () => {
    const program = `
      const { memoizeAsync } = require('./dist/cjs');
      function* numbers() {
        for (const end = Date.now() + ${2.5 * MOST_MS}; Date.now() < end; ) yield 0;
        queueMicrotask(() => setImmediate(() => console.log(process.getActiveResourcesInfo())));
      }
      memoizeAsync(numbers(), { readAhead: true, replay: 1 });`;
    expect(`${execFileSync(process.execPath, ['-e', program])}`).to.equal('[]\n');
  });
});

describe('reading ahead under fake timers', () => {
  let clock;
  const fake = () => (clock = install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
  beforeEach(fake);
  afterEach(() => clock.uninstall());

  /** A source whose every item takes a millisecond, during which no timer runs. */
  const slow = () => strict(counting, { onPull: () => clock.setSystemTime(clock.now + 1) });

  it('empties a large backlog in every turn', async () => {
    const emitter = new EventEmitter();
    const feed = broadcast(() => on(emitter, 'v'));
    let received = 0;
    const reading = feed.values().forEach(() => received++);
    for (let turn = 1; turn <= 3; turn++) {
      for (let i = 0; i < 9000; i++) emitter.emit('v', i);
      await tick();
      expect(received).to.equal(turn * 9000);
    }
    await Promise.allSettled([reading, feed.dispose()]);
  });

  it('pauses once timers have waited about 100 ms, and goes on after a timer', async () => {
    const items = slow();
    const column = memoizeAsync(items, ahead);
    await tick();
    const { pulls } = items;
    expect(pulls).to.be.within(MOST_MS, MOST_MS + 2 * PULLS_PER_CHECK);
    const read = column.at(pulls);
    await tick();
    expect(items.pulls).to.equal(pulls);
    clock.next();
    expect(await read).to.equal(pulls);
    await column.dispose();
    expect(clock.countTimers()).to.equal(0);
  });

  it('pauses after about a million items if the clock stands still (slow)', async () => {
    const items = strict(counting);
    const column = memoizeAsync(items, ahead);
    await tick();
    expect(items.pulls).to.be.within(1e6, MOST_PULLS);
    await column.dispose();
  });

  it('is not stalled by an earlier timer that never fires', async () => {
    const emitter = new EventEmitter();
    const column = memoizeAsync(on(emitter, 'v'), ahead);
    const emit = (count) => Array.from({ length: count }, (_, i) => emitter.emit('v', i));
    emit(PULLS_PER_CHECK);
    await tick();
    expect(clock.countTimers()).to.equal(1);
    clock.uninstall();
    emit(2 * PULLS_PER_CHECK);
    expect(await column.at(3 * PULLS_PER_CHECK - 1)).to.deep.equal([2 * PULLS_PER_CHECK - 1]);
    await column.dispose();
    fake();
  });
});
