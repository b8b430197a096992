import { expect } from 'chai';
import { inspect } from 'node:util';
import { memoizeAsync } from '../../src/index.js';
import { failure } from '../support/observe.js';
import { pair, range } from '../support/strict-source.js';
import { async, describeTwins } from '../support/twins.js';

const print = (value, options) => inspect(value, { breakLength: Infinity, ...options });

describeTwins('printing', ({ Enumerable, unzipLazy, tee, memoize, zip, source, using }) => {
  const side = using === async.using ? 'Async' : '';

  it("shows a column's first cells and that more may come, and pulls nothing", async () => {
    const rows = source(pair);
    const columns = unzipLazy(rows);
    const [ints, chars] = columns;
    expect(print(ints)).to.equal(`${side}Column [] (more may come)`);
    await ints.at(1);
    expect(print(chars)).to.equal(`${side}Column [ 's0', 's1' ] (more may come)`);
    await ints.at(7);
    expect(print(ints)).to.equal(`${side}Column [ 0, 1, 2, 3, 4, ... 3 more ] (more may come)`);
    expect(rows.pulls).to.equal(8);
    await columns.dispose();
  });

  it('shows the unread cells of a read-once column, and leaves them unread', async () => {
    for (const extra of side ? [{}, { signal: new AbortController().signal }] : [{}]) {
      const [a, b] = tee(source(range(4)), 2, { replay: false, maxBuffered: 2, ...extra });
      await failure(() => a.toArray());
      await b.toArray();
      await a.take(1).toArray();
      expect(print(a)).to.equal(`${side}Column [ 1, 2, 3 ] (ended)`);
      expect(await a.toArray()).to.deep.equal([1, 2, 3]);
    }
  });

  it('says how a column has stopped', async () => {
    const [a, b, c] = tee(source([1], { error: 0 }), 3, { replay: false });
    await b.values().return();
    await failure(() => c.toArray());
    await c.dispose();
    expect([a, b, c].map((column) => print(column).slice(side.length))).to.deep.equal([
      'Column [ 1 ] (failed)',
      'Column [] (closed)',
      'Column [] (disposed)',
    ]);
  });

  it('shows the columns that were handed out, and hands out no other', async () => {
    const rows = source(pair);
    const columns = unzipLazy(rows, { replay: false });
    expect(print(columns)).to.equal(`${side}Columns {}`);
    const second = columns[1];
    expect(print(columns)).to.equal(`${side}Columns { 1: ${side}Column [] (more may come) }`);
    await second.dispose();
    expect(rows.closes).to.equal(1);
    expect(print(unzipLazy([], ['id']))).to.equal(`[ ${side}Column [] (more may come) ]`);
  });

  it('shows the figures of a TupleEnumerable, and names every cursor', async () => {
    const rows = new Enumerable([[1, 2]]);
    await rows.column(0).at(0);
    expect(print(rows)).to.equal(
      `${side}TupleEnumerable { width: 2, pulled: 1, buffered: 1, done: false, disposed: false }`,
    );
    for (const cursor of [rows.column(0).values(), rows.column(0).map(String), zip([])]) {
      expect(print(cursor)).to.equal(`${side}Cursor {}`);
    }
  });

  it('survives a cell that cannot be printed, and a column that holds itself', async () => {
    const hostile = memoize([{ [inspect.custom]: () => expect.fail('inspected') }]);
    const items = [];
    const looped = memoize(items);
    items.push([looped]);
    await Promise.all([hostile.toArray(), looped.toArray()]);
    expect(print(hostile)).to.equal(`[${side}Column]`);
    expect(print(looped, { depth: null })).to.equal(
      `${side}Column [ [ [${side}Column] ] ] (ended)`,
    );
    expect(print({ a: looped }, { depth: 0 })).to.equal(`{ a: [${side}Column] }`);
  });
});

describeTwins('JSON.stringify', ({ Enumerable, unzipLazy, memoize, splitBy, source, using }) => {
  const side = using === async.using ? 'Async' : '';
  const json = (value) => JSON.parse(JSON.stringify(value));

  it('shows the buffered cells of columns, and pulls nothing', async () => {
    const rows = source(pair);
    const columns = unzipLazy(rows);
    const [age, name] = columns;
    expect(json(age)).to.equal(`${side}Column [] (more may come)`);
    await age.at(1);
    expect(json({ name, age })).to.deep.equal({
      name: `${side}Column [ 's0', 's1' ] (more may come)`,
      age: `${side}Column [ 0, 1 ] (more may come)`,
    });
    expect(rows.pulls).to.equal(2);
    await columns.dispose();
    expect(json(age)).to.equal(`${side}Column [] (disposed)`);
  });

  it('shows what console.log does for cursors, groups, columns and a TupleEnumerable', async () => {
    const [rows, groups] = [new Enumerable([[1, [2], { id: 3 }]]), splitBy([1, 2], String)];
    const columns = rows.columns();
    await Promise.all([columns[0].toArray(), groups.get('2').toArray()]);
    for (const value of [rows, groups, columns, columns[1], columns[2], columns[0].map(String)]) {
      expect(json(value)).to.equal(print(value));
    }
  });

  it('hands out no column, and leaves the cells of a read-once column unread', async () => {
    const rows = source(pair);
    const columns = unzipLazy(rows, { replay: false });
    expect(json(columns)).to.equal(`${side}Columns {}`);
    await columns[1].peek(1);
    expect(json(columns)).to.equal(`${side}Columns { 1: ${side}Column [ 's0' ] (more may come) }`);
    expect(await columns[1].take(1).toArray()).to.deep.equal(['s0']);
    await columns[1].dispose();
    expect(rows.closes).to.equal(1);
  });

  it('stays short, however large the cells are', async () => {
    const wide = { a: [], b: {}, c: 3, d: 4, e: 5, f: 6 };
    const column = memoize(['x'.repeat(999), range(999), wide, new Uint8Array(999), null, 0, 0]);
    await column.toArray();
    expect(json(column)).to.equal(
      `${side}Column [ '${'x'.repeat(40)}…', [ 0, 1, 2, 3, 4, ... 994 more ], ` +
        '{ a: an array, b: an object, c: 3, d: 4, e: 5, ... 1 more }, an object, null, ... 2 more ] (ended)',
    );
  });

  it('does not throw for cells that JSON cannot hold, and calls no getter', async () => {
    const items = [
      1n,
      Symbol('s'),
      undefined,
      {
        get lazy() {
          return expect.fail('called');
        },
      },
    ];
    const column = memoize(items);
    items.push(column);
    await column.toArray();
    expect(json(column)).to.equal(
      `${side}Column [ 1n, Symbol(s), undefined, { lazy: a function }, [${side}Column] ] (ended)`,
    );
  });

  it('gives just the name if a cell cannot be looked at', async () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    const column = memoize([proxy]);
    await column.toArray();
    revoke();
    expect(json(column)).to.equal(`[${side}Column]`);
  });
});

describe('printing an async column', () => {
  it('notices an abort that came after the end', async () => {
    const controller = new AbortController();
    const column = memoizeAsync([1], { signal: controller.signal });
    await column.toArray();
    controller.abort();
    expect(print(column)).to.equal('AsyncColumn [] (disposed)');
  });
});
