import { expect } from 'chai';
import fc from 'fast-check';
import { EventEmitter, getEventListeners, on } from 'node:events';
import { checkSources } from '../support/hooks.js';
import { isPending, tick } from '../support/observe.js';
import { async } from '../support/twins.js';
import { LiveModel } from './live-model.js';
import { settings } from './settings.js';
import { observe, splits } from './splits.js';

const plans = fc.record({
  kind: fc.constantFrom(...Object.keys(splits)),
  seeds: fc.array(fc.nat(99), { maxLength: 20, size: 'max' }),
  width: fc.integer({ min: 1, max: 3 }),
  replay: fc.constantFrom(true, false, false, 0, 2),
  maxBuffered: fc.constantFrom(Infinity, 2, 3),
  whenFull: fc.constantFrom('throw', 'wait', 'evict', 'drop-oldest'),
  readAhead: fc.constantFrom(true, true, false),
});

const weights = { emit: 8, next: 12, until: 1 };
const actions = fc.array(
  fc.record({
    does: fc.constantFrom(...Object.entries(weights).flatMap(([name, n]) => Array(n).fill(name))),
    n: fc.nat(5),
  }),
  { maxLength: 40, size: 'max' },
);

async function agreesWithModel({ kind, seeds, ...plan }, steps) {
  const { items: itemsOf, row, split, width = plan.width } = splits[kind];
  if (plan.replay === true) plan.whenFull = 'throw';
  const [emitter, stop] = [new EventEmitter(), new AbortController()];
  const events = on(emitter, 'item');
  const source = {
    next: () => events.next().then(({ done, value }) => ({ done, value: value?.[0] })),
    return: () => events.return(),
  };
  const { replay, maxBuffered, whenFull, readAhead } = plan;
  const options = { replay, maxBuffered, whenFull, readAhead, until: stop.signal, stated: true };
  const { whole, columns } = split(async, source, width, options);
  const [items, model] = [itemsOf(seeds, width), new LiveModel(width, plan)];
  const passes = columns.map((column) => column.values());
  const waiting = [];

  for (const { does, n } of steps) {
    if (does === 'emit') {
      for (const item of items.splice(0, n)) {
        emitter.emit('item', item);
        model.backlog.push(row(item, width));
      }
    }
    if (does === 'until') stop.abort(model.end());
    if (does === 'next') {
      waiting[n % width] ??= observe(() => passes[n % width].next());
      model.readers[n % width].isWaiting = true;
    }
    await tick();
    const answers = model.settle();
    for (const [c, read] of waiting.entries()) {
      if (read === undefined) continue;
      expect(await isPending(read), `column ${c} waits`).to.equal(answers[c] === undefined);
      if (answers[c] === undefined) continue;
      expect(await read).to.include(answers[c]);
      waiting[c] = undefined;
    }
  }
  await whole.dispose();
  expect([emitter.listenerCount('item'), getEventListeners(stop.signal, 'abort')]).to.deep.equal([
    0,
    [],
  ]);
  checkSources();
}

describe('any sequence of events, reads and an abort of until agrees with an array model', () => {
  it('in what each read gives, and in whether it waits', () =>
    fc.assert(fc.asyncProperty(plans, actions, agreesWithModel), settings)).timeout(0);
});
