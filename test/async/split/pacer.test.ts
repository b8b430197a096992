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

  it('takes a message that comes in a microtask for no turn of the event loop', async () => {
    const { MessageChannel } = globalThis;
    globalThis.MessageChannel = class {
      port1 = { close() {} };
      port2 = { close() {}, postMessage: () => queueMicrotask(() => this.port1.onmessage()) };
    };
    const onPull = () => clock.setSystemTime(clock.now + 1);
    const items = strict(Array(20 * PULLS_PER_CHECK).fill(0), { onPull });
    const column = memoizeAsync(items, ahead);
    await tick().finally(() => Object.assign(globalThis, { MessageChannel }));
    expect(items.pulls).to.be.within(MOST_MS, MOST_MS + 2 * PULLS_PER_CHECK);
    await column.dispose();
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

describe('reading ahead while timers are late, although the event loop turns', () => {
  /** Runs the body of an async function in a new process, with `before` ahead of the import. */
  function outputOf(before, body) {
    const program = `
      import { install } from '@sinonjs/fake-timers';
      import { EventEmitter, on } from 'node:events';
      const { setImmediate: immediate, setTimeout: timeout } = globalThis;
      const turn = () => new Promise((resolve) => immediate(resolve));
      const sleep = (ms) => new Promise((resolve) => timeout(resolve, ms));
      let clock;
      ${before}
      const { broadcast, memoizeAsync } = await import('./dist/esm/index.js');
      const emitter = new EventEmitter();
      const emit = (count) => { while (count-- > 0) emitter.emit('v', 0); };
      const feed = broadcast(() => on(emitter, 'v'), { maxBuffered: 100 });
      let received = 0;
      feed.values().forEach(() => received++).catch(() => {});
      ${body}`;
    const args = ['--input-type=module', '-e', program];
    return `${execFileSync(process.execPath, args, { timeout: 20_000 })}`.trim();
  }

  it('delivers at once in a hidden tab, and evicts no reader that keeps up (slow)', () => {
    const hiddenTab = `
      delete globalThis.setImmediate;
      globalThis.setTimeout = (callback) => timeout(callback, 1000);`;
    const body = `
      let late = 0;
      for (let sent = 10; sent <= ${6 * PULLS_PER_CHECK}; sent += 10) {
        emit(10);
        await sleep(${MOST_MS / 10});
        if (received < sent) late++;
      }
      console.log(late, feed.readers);
      await feed.dispose();`;
    expect(outputOf(hiddenTab, body)).to.equal('0 1');
  });

  const fakes = {
    'every timer and the date': [
      "['setTimeout', 'setImmediate', 'Date']",
      'clock.setSystemTime(Date.now() + 60_000)',
    ],
    'only setTimeout': ["['setTimeout']", `await sleep(${1.5 * MOST_MS})`],
  };
  for (const [what, [toFake, letTimePass]] of Object.entries(fakes)) {
    for (const isBeforeImport of [false, true]) {
      it(`goes on if a test fakes ${what} ${isBeforeImport ? 'before' : 'after'} the import, and keeps no process alive (slow)`, () => {
        const fake = `clock = install({ toFake: ${toFake} });`;
        const body = `
          ${isBeforeImport ? '' : fake}
          await turn();
          for (let round = 0; round < 3; round++) {
            emit(${PULLS_PER_CHECK + 22});
            await turn();
            ${letTimePass};
          }
          console.log(received);`;
        expect(outputOf(isBeforeImport ? fake : '', body)).to.equal(
          `${3 * (PULLS_PER_CHECK + 22)}`,
        );
      });
    }
  }

  const runtimes = {
    'has only timers': 'delete globalThis.MessageChannel; delete globalThis.setImmediate;',
    'delivers messages in microtasks': `
      globalThis.MessageChannel = class {
        port1 = { close() {} };
        port2 = { close() {}, postMessage: () => queueMicrotask(() => this.port1.onmessage()) };
      };`,
  };
  for (const [what, before] of Object.entries(runtimes)) {
    it(`still pauses for an endless source on a runtime that ${what} (slow)`, () => {
      const body = `
        const column = memoizeAsync({ next: () => ({ value: 0 }) }, { readAhead: true, replay: 1 });
        await sleep(1);
        await column.dispose();
        console.log('timers ran');`;
      expect(outputOf(before, body)).to.equal('timers ran');
    });
  }

  it('leaves no port or timer behind once it is disposed (slow)', () => {
    const countPorts = `
      let ports = 0;
      globalThis.MessageChannel = class extends MessageChannel {
        constructor() {
          for (const port of [super().port1, this.port2]) {
            ports++;
            port.close = () => (ports--, MessagePort.prototype.close.call(port));
          }
        }
      };`;
    const body = `
      const timing = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout');
      emit(${PULLS_PER_CHECK});
      while (received < ${PULLS_PER_CHECK}) await undefined;
      console.log(ports, timing().length);
      await feed.dispose();
      console.log(ports, timing().length);`;
    expect(outputOf(countPorts, body)).to.equal('2 1\n0 0');
  });
});
