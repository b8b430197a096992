import { expect } from 'chai';
import fc from 'fast-check';
import { checkSources } from '../support/hooks.js';
import { strict } from '../support/strict-source.js';
import { async, sync } from '../support/twins.js';
import { settings } from './settings.js';
import { observe, splits } from './splits.js';
import { WindowModel } from './window-model.js';

const plans = fc.record({
  kind: fc.constantFrom(...Object.keys(splits)),
  seeds: fc.array(fc.nat(99), { maxLength: 25, size: 'max' }),
  width: fc.integer({ min: 1, max: 3 }),
  fate: fc.constantFrom('ends', 'throws'),
  replay: fc.nat(3),
  room: fc.constantFrom(Infinity, 0, 1, 3),
  whenFull: fc.constantFrom('throw', 'throw', 'evict', 'drop-oldest'),
  stated: fc.boolean(),
});

const weights = {
  open: 2,
  loop: 3,
  take: 3,
  from: 3,
  next: 30,
  toArray: 2,
  at: 3,
  peek: 3,
  return: 4,
  dispose: 1,
};
const actions = fc.array(
  fc.record({
    does: fc.constantFrom(...Object.entries(weights).flatMap(([name, n]) => Array(n).fill(name))),
    column: fc.nat(59),
    n: fc.nat(13),
  }),
  { maxLength: 80, size: 'max' },
);

async function agreesWithModel(api, plan, steps) {
  const { kind, seeds, fate, replay, stated } = plan;
  const maxBuffered = Math.max(1, replay + plan.room);
  const options = { replay, maxBuffered, whenFull: plan.whenFull };
  const { items: itemsOf, row, split, width = plan.width } = splits[kind];
  const items = itemsOf(seeds, width);
  const source = strict(items, fate === 'throws' ? { error: 0 } : {});
  const { whole, columns } = split(api, source, width, { ...options, stated });
  const model = new WindowModel(
    items.map((item) => row(item, width)),
    width,
    { ...options, fate },
  );
  const passes = [[columns[0].values(), model.open(0)]];
  const result = (read) => observe(async () => ({ value: await read() }));

  /** Reads through a pass that only the column sees. */
  function once(method, ...args) {
    const pass = model.open(...args);
    const step = model[method](pass);
    pass.returned = true;
    return step.done ? { value: undefined } : step;
  }

  for (const { does, column: pick, n } of steps) {
    const c = pick % width;
    const [column, [real, modelled]] = [columns[c], passes[n % passes.length]];
    const isTooOld = n < model.oldest(c) && !model.disposed[c];
    if (does === 'open') passes.push([column.values(), model.open(c)]);
    if (does === 'loop') {
      const iterator = (column[Symbol.iterator] ?? column[Symbol.asyncIterator]).call(column);
      passes.push([iterator, Object.assign(model.open(c), { isLoop: true })]);
    }
    if (does === 'take') passes.push([column.take(n), model.open(c, n)]);
    if (does === 'from' && isTooOld)
      expect(() => column.from(n)).to.throw(`is ${model.oldest(c)}.`);
    else if (does === 'from') passes.push([column.from(n), model.open(c, Infinity, n)]);
    if (does === 'next') {
      const step = await observe(() => real.next());
      expect(step.done ? { done: true } : step).to.include(model.next(modelled));
    }
    if (does === 'toArray')
      expect(await result(() => real.toArray())).to.deep.equal(model.toArray(modelled));
    if (does === 'at' && !isTooOld)
      expect(await result(() => column.at(n))).to.deep.equal(once('next', c, 1, n));
    if (does === 'peek' && n <= replay)
      expect(await result(() => column.peek(n))).to.deep.equal(once('toArray', c, n));
    if (does === 'return') await real.return((modelled.returned = true));
    if (does === 'dispose') await column.dispose((model.disposed[c] = true));
    expect(source.pulls).to.equal(model.pulls);
  }
  await whole.dispose();
  checkSources();
}

describe('any sequence of reads with replay: n agrees with an array model', function () {
  this.timeout(0);
  for (const [side, api] of Object.entries({ sync, async })) {
    it(`in values, errors and pulls (${side})`, () =>
      fc.assert(
        fc.asyncProperty(plans, actions, (...run) => agreesWithModel(api, ...run)),
        settings,
      ));
  }
});
