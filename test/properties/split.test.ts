import { expect } from 'chai';
import fc from 'fast-check';
import { checkSources } from '../support/hooks.js';
import { tick } from '../support/observe.js';
import { strict } from '../support/strict-source.js';
import { async, sync } from '../support/twins.js';
import { Model } from './model.js';
import { settings } from './settings.js';
import { observe, splits } from './splits.js';

const plans = (reentries) =>
  fc.record({
    kind: fc.constantFrom(...Object.keys(splits)),
    seeds: fc.array(fc.nat(99), { minLength: 1, maxLength: 12 }),
    width: fc.integer({ min: 1, max: 5 }),
    fate: fc.constantFrom('ends', 'throws', 'has a bad item'),
    reentry: fc.record({ at: fc.nat(12), does: fc.constantFrom(...reentries) }),
    replay: fc.boolean(),
    maxBuffered: fc.constantFrom(Infinity, 1, 2, 5),
    stated: fc.boolean(),
    whenFull: fc.constantFrom('throw', 'throw', 'evict', 'drop-oldest'),
  });

const weights = {
  open: 4,
  take: 4,
  next: 30,
  toArray: 3,
  at: 3,
  peek: 3,
  return: 2,
  disposeColumn: 1,
  dispose: 1,
};
const actions = fc.array(
  fc.record({
    does: fc.oneof(
      ...Object.entries(weights).map(([name, weight]) => ({
        arbitrary: fc.constant(name),
        weight,
      })),
    ),
    column: fc.nat(59),
    n: fc.nat(13),
  }),
  { maxLength: 60, size: 'max' },
);

async function agreesWithModel(api, plan, steps) {
  const { kind, seeds, reentry, replay, maxBuffered, stated } = plan;
  const whenFull = replay ? 'throw' : plan.whenFull;
  const { items: itemsOf, row, split, refuses } = splits[kind];
  const width = splits[kind].width ?? plan.width;
  const fate = plan.fate === 'has a bad item' && !refuses ? 'ends' : plan.fate;
  const items = itemsOf(seeds, width);
  const reenter = {
    nothing() {},
    dispose: () => void whole.dispose(),
    disposeColumn: () => void columns[0].dispose(),
    read: (i) => replay && expect(() => columns.at(-1).at(i)).to.throw(/not yet pulled|disposed/),
  };
  const source = strict(fate === 'has a bad item' ? [...items, null] : items, {
    ...(fate === 'throws' && { error: 0 }),
    onPull: (i) => i === reentry.at && reenter[reentry.does](i),
  });
  const { whole, columns } = split(api, source, width, { replay, maxBuffered, whenFull, stated });
  const table = items.map((item) => row(item, width));
  const model = new Model(table, width, { ...plan, fate, whenFull });
  const passes = columns.map((column, i) => [column.values(), model.open(i)]);

  for (const { does, column: pick, n } of [...steps, { does: 'dispose', n: 0 }]) {
    const column = pick % width;
    const [real, modelled] = passes[n % passes.length];
    if (does === 'open') passes.push([columns[column].values(), model.open(column)]);
    if (does === 'take') passes.push([columns[column].take(n), model.open(column, n)]);
    if (does === 'next') {
      const step = await observe(() => real.next());
      expect(step.done ? { done: true } : step).to.include(model.next(modelled));
    }
    if (does === 'toArray') {
      expect(await observe(async () => ({ value: await real.toArray() }))).to.deep.equal(
        model.toArray(modelled),
      );
    }
    if (does === 'at' && replay) {
      const step = model.next(model.open(column, 1, n));
      expect(await observe(async () => ({ value: await columns[column].at(n) }))).to.deep.equal(
        step.done ? { value: undefined } : step,
      );
    }
    if (does === 'peek' && n <= maxBuffered) {
      expect(await observe(async () => ({ value: await columns[column].peek(n) }))).to.deep.equal(
        model.peek(column, n),
      );
    }
    if (does === 'return') await Promise.all([real.return(), model.return(modelled)]);
    if (does === 'disposeColumn')
      await Promise.all([columns[column].dispose(), model.dispose(model.columns[column])]);
    if (does === 'dispose') await Promise.all([whole.dispose(), model.dispose()]);

    // A read that is cut short by a disposal settles before its pull does.
    if (source.pulls === reentry.at + 1) await tick();
    const { pulled, buffered, done, disposed } = whole;
    const figures = whole instanceof api.Enumerable && { pulled, buffered, done, disposed };
    expect(model.figures).to.include({ pulls: source.pulls, closes: source.closes, ...figures });
  }
  checkSources();
}

describe('any sequence of reads, returns and disposals agrees with an array model', function () {
  this.timeout(0);
  const reentries = ['nothing', 'dispose', 'disposeColumn'];

  it('in values, errors, pulls and closes (sync)', () =>
    fc.assert(
      fc.asyncProperty(plans([...reentries, 'read']), actions, (...run) =>
        agreesWithModel(sync, ...run),
      ),
      settings,
    ));

  it('in values, errors, pulls and closes (async, one call at a time)', () =>
    fc.assert(
      fc.asyncProperty(plans(reentries), actions, (...run) => agreesWithModel(async, ...run)),
      settings,
    ));
});
