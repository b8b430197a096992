import { expect } from 'chai';
import fc from 'fast-check';
import { setMaxListeners } from 'node:events';
import { memoizeAsync } from '../../src/index.js';
import { checkSources } from '../support/hooks.js';
import { isPending, microtasks, never, tick } from '../support/observe.js';
import { range, strictAsync } from '../support/strict-source.js';
import { async, sync } from '../support/twins.js';
import { build, pipelines } from './pipeline.js';
import { settings } from './settings.js';

const CAP = 'ERR_BUFFER_LIMIT';
const reads = fc.constantFrom('next', 'next', 'toArray');

/** Gives `{ items, over }` or `{ error }`. It takes one turn to hear of either. */
function read(cursor, method) {
  const gave = (result) =>
    method === 'toArray'
      ? { items: result, over: true }
      : { items: result.done ? [] : [result.value], over: result.done };
  const threw = (error) => ({ error: error.code ?? error });
  try {
    const result = cursor[method]();
    return result instanceof Promise ? result.then(gave, threw) : Promise.resolve(gave(result));
  } catch (error) {
    return Promise.resolve(threw(error));
  }
}

async function run(api, isAsync, { pipeline, bursts, stop, delay }) {
  const [splits, controller] = [[], new AbortController()];
  setMaxListeners(0, controller.signal);
  const signal = isAsync ? controller.signal : undefined;
  const { cursor, values, error, racy } = build(api, isAsync, pipeline, splits, signal);
  let [given, over, stoppedBy] = [0, false, undefined];

  function check(method, outcome) {
    if (outcome.error === CAP || (stoppedBy && outcome.error === stoppedBy)) return;
    if (outcome.error) {
      if (!racy) expect(outcome.error).to.equal(error);
      if (!racy && method === 'next' && !over) expect(given).to.equal(values.length);
      [given, over] = [values.length, true];
      return;
    }
    const { items } = outcome;
    if (!racy) expect(items).to.deep.equal(values.slice(given, given + items.length));
    given += items.length;
    over ||= outcome.over;
    if (!outcome.over || racy || stoppedBy === 'left') return;
    expect([given, error], 'it ended early').to.deep.equal([values.length, undefined]);
  }

  /** Overlapping calls, which must settle in the order in which they were made. */
  async function burst(methods) {
    const order = [];
    const calls = methods.map((method, i) =>
      read(cursor, method).then((outcome) => (order.push(i), outcome)),
    );
    (await Promise.all(calls)).forEach((outcome, i) => check(methods[i], outcome));
    expect(order).to.deep.equal(range(methods.length));
  }

  for (const { methods, relieves } of bursts) {
    await burst(methods);
    await read(splits[relieves % splits.length][1].take(1), 'toArray');
  }
  if (stop === 'never') {
    for (const split of splits) await split[1].dispose();
    await tick();
    while (!over) {
      const outcome = await read(cursor, 'next');
      expect(outcome.error, 'a cap error outlasted the laggard').to.not.equal(CAP);
      check('next', outcome);
    }
    await burst(['next', 'toArray']);
  } else {
    const waiting = burst(['next', 'next']);
    await microtasks(delay);
    stoppedBy = { leave: 'left', dispose: 'ERR_DISPOSED', abort: 'aborted' }[stop];
    if (stop === 'leave') void cursor.return();
    else if (stop === 'abort') controller.abort('aborted');
    else for (const split of splits) void split.dispose();
    expect(await isPending(waiting), 'a read hangs').to.equal(false);
    // Sources that were already used up may leave a last item, but nothing that was gathered.
    const outcome = await read(cursor, 'toArray');
    if (stop === 'leave') expect(outcome.items).to.deep.equal([]);
    else check('toArray', outcome);
  }
  for (const split of splits) await split.dispose();
  await tick();
  checkSources();
}

describe('any pipeline of helpers, zips and joins over capped columns', function () {
  this.timeout(0);
  for (const [side, api] of Object.entries({ sync, async })) {
    const isAsync = side === 'async';
    const plans = fc.record({
      pipeline: pipelines,
      bursts: fc.array(
        fc.record({ methods: fc.array(reads, { maxLength: 3 }), relieves: fc.nat(9) }),
      ),
      stop: fc.constantFrom('never', 'never', 'leave', 'dispose', ...(isAsync ? ['abort'] : [])),
      delay: fc.nat(12),
    });
    it(`gives what plain arrays would, in call order, however it is stopped (${side})`, () =>
      fc.assert(
        fc.asyncProperty(plans, (plan) => run(api, isAsync, plan)),
        { ...settings, numRuns: 3 * settings.numRuns },
      ));
  }
});

describe('leaving in the middle of a read, with the column still open', () => {
  const plans = fc.record({
    length: fc.nat(7),
    size: fc.nat(5),
    mapped: fc.boolean(),
    calls: fc.integer({ min: 1, max: 3 }),
    delay: fc.nat(40),
  });

  it('loses no cell: each goes to a read, or stays in the column', () =>
    fc.assert(
      fc.asyncProperty(plans, async ({ length, size, mapped, calls, delay }) => {
        const source = strictAsync((i) => i, { onPull: (i) => i === length && never() });
        await using column = memoizeAsync(source, { replay: false });
        let cursor = column.take(99);
        if (size > 0) cursor = cursor.chunks(size);
        if (mapped) cursor = cursor.map((item) => item);
        const steps = range(calls).map(() => cursor.next());
        await microtasks(delay);
        await cursor.return();
        const cells = (await Promise.all(steps)).flatMap(({ value }) => value ?? []);
        cells.push(...(await column.take(length - cells.length).toArray()));
        expect(cells).to.deep.equal(range(length));
      }),
      settings,
    )).timeout(0);
});
