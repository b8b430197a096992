import { expect } from 'chai';
import fc from 'fast-check';
import { getEventListeners } from 'node:events';
import { AsyncTupleEnumerable, splitByAsync } from '../../src/index.js';
import { checkSources } from '../support/hooks.js';
import { isPending, outcome } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';
import { cell } from './model.js';
import { settings } from './settings.js';

// A reader calls next() in bursts that it does not await one by one, and then leaves.
const readers = fc.record({
  bursts: fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 6 }),
  leaves: fc.constantFrom('return', 'dispose'),
});

const plans = fc.record({
  length: fc.nat(10),
  fails: fc.boolean(),
  mode: fc.constantFrom(
    {},
    { replay: false },
    { replay: 0 },
    { replay: 1, maxBuffered: 2, whenFull: 'wait' },
    ...[1, 3].map((maxBuffered) => ({ replay: false, maxBuffered, whenFull: 'wait' })),
  ),
  readers: fc.array(readers, { minLength: 1, maxLength: 4 }),
  interruption: fc.constantFrom(undefined, 'abort', 'dispose'),
});

async function run(scheduler, { length, fails, mode, readers, interruption }) {
  const pause = () => scheduler.schedule(Promise.resolve());
  const rows = range(length).map((i) => readers.map((_, column) => cell(i, column)));
  const source = strictAsync(rows, { ...(fails && { error: 0 }), onPull: pause, onClose: pause });
  const controller = new AbortController();
  const table = new AsyncTupleEnumerable(source, {
    ...mode,
    width: readers.length,
    signal: controller.signal,
  });
  const columns = table.columns();
  const asked = readers.map(() => 0);
  const given = readers.map(() => 0);
  let interruptedBy;

  /** Each call is checked against what had happened when it was answered. */
  async function call(pass, column) {
    const position = asked[column]++;
    const interruptedBefore = interruptedBy;
    const step = await pass.next().catch((error) => ({ error: error.code ?? error }));
    if (interruptedBefore || (interruptedBy && step.error === interruptedBy)) {
      return expect(step).to.deep.equal({ error: interruptedBy });
    }
    const ending = fails ? { error: 0 } : { value: undefined, done: true };
    expect(step).to.deep.equal(
      position < length ? { value: cell(position, column), done: false } : ending,
    );
    given[column]++;
    // A reader that has not left holds every other within the cap of what it has asked for.
    if (mode.maxBuffered && position < length)
      expect(position).to.be.below(Math.min(...asked) + mode.maxBuffered);
  }

  let furthest = 0;
  async function read({ bursts, leaves }, column) {
    const pass = columns[column].values();
    for (const burst of bursts) {
      await pause();
      const calls = range(burst).map(() => call(pass, column));
      furthest = Math.max(furthest, asked[column]);
      await Promise.all(calls);
      expect(source.pulls).to.be.at.most(furthest);
    }
    await pause();
    asked[column] = Infinity;
    await (leaves === 'return' ? pass.return() : columns[column].dispose());
  }

  async function interrupt() {
    for (let i = 0; i < 3; i++) await pause();
    if (table.disposed) return;
    interruptedBy = interruption === 'abort' ? 'aborted' : 'ERR_DISPOSED';
    await (interruption === 'abort' ? controller.abort('aborted') : table.dispose());
  }

  const all = Promise.all([...readers.map(read), interruption && interrupt()]);
  all.catch(() => {});
  await scheduler.waitIdle();
  expect(await isPending(all), 'a reader hangs').to.equal(false);

  if (!interruptedBy) {
    expect(source.pulls).to.equal(Math.min(furthest, length + 1));
    expect(given).to.deep.equal(readers.map(({ bursts }) => bursts.reduce((a, b) => a + b, 0)));
    const released = mode.replay === false || readers.every(({ leaves }) => leaves === 'dispose');
    expect(source.closes).to.equal(released && source.pulls <= length ? 1 : 0);
  }
  await scheduler.waitFor(table.dispose());
  expect(getEventListeners(controller.signal, 'abort')).to.deep.equal([]);
  checkSources();
}

describe('under any interleaving of readers, pulls, backpressure and an abort', () => {
  it('every read settles with its own item, and the source is pulled and closed exactly', () =>
    fc.assert(fc.asyncProperty(fc.scheduler(), plans, run), settings)).timeout(0);
});

const routedPlans = fc.record({
  keys: fc.array(fc.nat(4), { maxLength: 25 }),
  fails: fc.boolean(),
  maxBuffered: fc.integer({ min: 1, max: 3 }),
  whenFull: fc.constantFrom('wait', 'evict'),
  /** By key, the size of its reader's chunks, and how many it reads before it leaves. */
  readers: fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(12)), {
    minLength: 5,
    maxLength: 5,
  }),
});

async function runRouted(scheduler, { keys, fails, readers, ...options }) {
  const pause = () => scheduler.schedule(Promise.resolve());
  const items = keys.map((key, i) => ({ key, i }));
  const source = strictAsync(items, { ...(fails && { error: 0 }), onPull: pause, onClose: pause });
  const groups = splitByAsync(source, 'key', { replay: false, ...options });
  const isEviction = (error) => options.whenFull === 'evict' && /was evicted/.test(error.message);

  async function read(key) {
    const [size, most] = readers[key];
    const expected = items.filter((item) => item.key === key).slice(0, size * most);
    const { items: chunks, error } = await outcome(
      groups
        .get(key)
        .chunks(size)
        .take(most)
        .map((chunk) => pause().then(() => chunk)),
    );
    const cells = chunks.flat();
    if (error && isEviction(error))
      return expect(cells).to.deep.equal(expected.slice(0, cells.length));
    expect([cells, error]).to.deep.equal([expected, fails && chunks.length < most ? 0 : undefined]);
  }

  const jobs = [];
  const listing = groups.keys().map(async (key) => (await pause(), jobs.push(read(key)), key));
  const all = outcome(listing).then(async (listed) => (await Promise.all(jobs), listed));
  all.catch(() => {});
  await scheduler.waitIdle();
  expect(await isPending(all), 'a reader hangs').to.equal(false);
  const { items: listed, error } = await all;
  if (!error) expect(listed).to.deep.equal([...new Set(keys)]);
  else expect(isEviction(error)).to.equal(true);
  await scheduler.waitFor(groups.dispose());
  checkSources();
}

describe('under any interleaving of readers that find their keys as they go', () => {
  it('each gets its own items in order, unless it is evicted, and none hangs', () =>
    fc.assert(fc.asyncProperty(fc.scheduler(), routedPlans, runRouted), settings)).timeout(0);
});
