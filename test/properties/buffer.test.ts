import { expect } from 'chai';
import fc from 'fast-check';
import { AsyncTupleEnumerable, TupleEnumerable } from '../../src/index.js';
import { checkSources } from '../support/hooks.js';
import { tick } from '../support/observe.js';
import { range, strict } from '../support/strict-source.js';
import { cell, Model } from './model.js';
import { settings } from './settings.js';

const plans = (reentries) =>
  fc.record({
    length: fc.integer({ min: 1, max: 12 }),
    fate: fc.constantFrom('ends', 'throws', 'goes ragged'),
    reentry: fc.record({ at: fc.nat(12), does: fc.constantFrom(...reentries) }),
    replay: fc.boolean(),
    maxBuffered: fc.constantFrom(Infinity, 1, 2, 5),
    width: fc.constantFrom(undefined, 2),
  });

const weights = {
  open: 4,
  take: 4,
  next: 30,
  toArray: 3,
  at: 3,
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
    column: fc.nat(1),
    n: fc.nat(13),
  }),
  { maxLength: 60, size: 'max' },
);

async function observe(read) {
  try {
    return await read();
  } catch (error) {
    return { error: error.code ?? error };
  }
}

async function agreesWithModel(Enumerable, plan, steps) {
  const { length, fate, reentry, replay, maxBuffered, width } = plan;
  const rows = range(length).map((i) => [cell(i, 0), cell(i, 1)]);
  const reenter = {
    nothing() {},
    dispose: () => void table.dispose(),
    disposeColumn: () => void columns[0].dispose(),
    read: (i) => replay && expect(() => columns[1].at(i)).to.throw(/not yet pulled|disposed/),
  };
  const source = strict(fate === 'goes ragged' ? [...rows, []] : rows, {
    ...(fate === 'throws' && { error: 0 }),
    onPull: (i) => i === reentry.at && reenter[reentry.does](i),
  });
  const table = new Enumerable(source, { replay, maxBuffered, width });
  const columns = [table.column(0), table.column(1)];
  const model = new Model(plan);
  const passes = columns.map((column, i) => [column.values(), model.open(i)]);

  for (const { does, column, n } of [...steps, { does: 'dispose', n: 0 }]) {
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
    if (does === 'return') await Promise.all([real.return(), model.return(modelled)]);
    if (does === 'disposeColumn')
      await Promise.all([columns[column].dispose(), model.dispose(column)]);
    if (does === 'dispose') await Promise.all([table.dispose(), model.dispose(0, 1)]);

    // A read that is cut short by a disposal settles before its pull does.
    if (source.pulls === reentry.at + 1) await tick();
    const { pulled, buffered, done, disposed } = table;
    expect({
      pulls: source.pulls,
      closes: source.closes,
      pulled,
      buffered,
      done,
      disposed,
    }).to.deep.equal(model.figures);
  }
  checkSources();
}

describe('any sequence of reads, returns and disposals agrees with an array model', function () {
  this.timeout(0);
  const reentries = ['nothing', 'dispose', 'disposeColumn'];

  it('in values, errors, pulls and closes (sync)', () =>
    fc.assert(
      fc.asyncProperty(plans([...reentries, 'read']), actions, (...run) =>
        agreesWithModel(TupleEnumerable, ...run),
      ),
      settings,
    ));

  it('in values, errors, pulls and closes (async, one call at a time)', () =>
    fc.assert(
      fc.asyncProperty(plans(reentries), actions, (...run) =>
        agreesWithModel(AsyncTupleEnumerable, ...run),
      ),
      settings,
    ));
});
