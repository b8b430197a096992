import { expect } from 'chai';
import fc from 'fast-check';
import { checkSources } from '../support/hooks.js';
import { range, strict } from '../support/strict-source.js';
import { async, sync } from '../support/twins.js';
import { settings } from './settings.js';

// Each step of a chain uses up some of the loose ends and makes new ones. An end is a real column
// or cursor, with the array that it must give.

const modes = fc.record({ replay: fc.boolean(), maxBuffered: fc.constantFrom(Infinity, 1, 2, 4) });
// With replay a cap is for good, so there it is one that the source just fits.
const optionsFor = ({ replay, maxBuffered }, { length }) => ({
  replay,
  maxBuffered: replay && maxBuffered < Infinity ? Math.max(length, 1) : maxBuffered,
});

const end = (column, values) => ({ cursor: column.values?.() ?? column, column, values });

const links = {
  tee: (api, [from], { width, mode }) =>
    api
      .tee(from.cursor, width, optionsFor(mode, from.values))
      .map((column) => end(column, from.values)),
  unzip(api, [from], { width, mode }) {
    const select = (item) => range(width).map((c) => `${item}/${c}`);
    const rows = from.values.map(select);
    return api
      .unzipLazy(from.cursor, select, { width, ...optionsFor(mode, rows) })
      .map((column, c) =>
        end(
          column,
          rows.map((row) => row[c]),
        ),
      );
  },
  zip(api, ends) {
    const length = Math.min(...ends.map(({ values }) => values.length));
    const rows = range(length).map((i) => ends.map(({ values }) => values[i]));
    return [end(api.zip(...ends.map(({ cursor }) => cursor)), rows)];
  },
};

const plans = fc.record({
  length: fc.nat(14),
  fails: fc.boolean(),
  chain: fc.array(
    fc.record({
      link: fc.constantFrom(...Object.keys(links)),
      pick: fc.nat(99),
      width: fc.integer({ min: 1, max: 3 }),
      mode: modes,
    }),
    { minLength: 1, maxLength: 6 },
  ),
  reads: fc.array(
    fc.record({ pick: fc.nat(99), does: fc.constantFrom('next', 'next', 'next', 'toArray') }),
    {
      maxLength: 40,
    },
  ),
});

async function run(api, { length, fails, chain, reads }) {
  const source = strict(range(length), fails ? { error: 'boom' } : {});
  const root = api.memoize(source, { replay: false });
  const ends = [end(root, range(length))];
  const everything = [root];
  for (const step of chain) {
    const used = ends.splice(step.pick % ends.length, step.link === 'zip' ? step.width : 1);
    const made = links[step.link](api, used, step);
    ends.push(...made);
    everything.push(...made.map(({ column }) => column));
  }

  /** Does one read, checks it against the array, and tells whether it got anywhere. */
  async function read(from, does) {
    const { values, given = 0 } = from;
    try {
      const result = await from.cursor[does]();
      const cells = does === 'toArray' ? result : result.done ? [] : [result.value];
      expect(cells).to.deep.equal(values.slice(given, does === 'next' ? given + 1 : undefined));
      from.given = given + cells.length;
      from.over = does === 'toArray' || result.done;
      expect(from.over && fails, 'a failure looked like the end').to.not.equal(true);
    } catch (error) {
      if (error.code === 'ERR_BUFFER_LIMIT') return false;
      if (error !== 'boom') throw error;
      expect([fails, source.pulls]).to.deep.equal([true, length + 1]);
      if (does === 'next' && !from.over) expect(given).to.equal(values.length);
      Object.assign(from, { over: true, given: values.length });
    }
    return true;
  }

  let asked = 0;
  for (const { pick, does } of reads) {
    const from = ends[pick % ends.length];
    asked = Math.max(asked, does === 'next' ? (from.given ?? 0) + 1 : Infinity);
    await read(from, does);
    expect(source.pulls, 'nothing is read ahead').to.be.at.most(asked);
  }
  // Whatever caps were hit, the slowest end can always go on, and so all of them get everything.
  for (let open; (open = ends.filter(({ over }) => !over)).length > 0;) {
    const moved = [];
    for (const from of open) moved.push(await read(from, 'next'));
    expect(moved, 'some end can go on').to.include(true);
  }
  expect(source).to.include({ pulls: length + 1, closes: 0 });
  for (const column of everything) await column.dispose?.();
  checkSources();
}

describe('any chain of splits and zips, with a cap at any level', function () {
  this.timeout(0);
  for (const [side, api] of Object.entries({ sync, async })) {
    it(`gives each end what plain arrays would, whichever reads hit a cap (${side})`, () =>
      fc.assert(
        fc.asyncProperty(plans, (plan) => run(api, plan)),
        settings,
      ));
  }
});
