import { Int32, tableFromArrays, tableFromIPC, tableToIPC, Utf8 } from 'apache-arrow';
import { expect } from 'chai';
import { unzipKeyed, unzipLazy } from '../../src/index.js';
import { dataset, readTable, tableFiles } from '../support/datasets.js';
import { recipe } from '../support/recipes.js';

const arrowTable = recipe('arrowTable');

/** The table that results from joining these, writing them to a file and reading that. */
const reread = (first, ...others) => tableFromIPC(tableToIPC(first.concat(...others)));

const throughFile = (columns) =>
  reread(arrowTable(columns))
    .toArray()
    .map((row) => row.toJSON());

describe('the recipe for an Arrow table', () => {
  it('gives a null for every absent key, where Arrow alone gives a value', () => {
    const columns = unzipKeyed([{ id: 1 }, { id: 2, text: 'a', n: 0, flag: false }]);
    expect(throughFile(columns)).to.deep.equal([
      { id: 1, text: null, n: null, flag: null },
      { id: 2, text: 'a', n: 0, flag: false },
    ]);
    expect(tableFromArrays(columns).get(0).toJSON()).to.deep.equal({
      id: 1,
      text: '',
      n: NaN,
      flag: false,
    });
  });

  it('keeps the nulls of real cars that lack them as keys, and a typed array without gaps', () => {
    const cars = dataset('cars');
    const sparse = JSON.parse(JSON.stringify(cars), (_, cell) => cell ?? undefined);
    const into = { Horsepower: Float64Array, Cylinders: Uint8Array };
    const columns = unzipKeyed(sparse, undefined, { into, convert: 'checked' });
    expect(throughFile(columns)).to.deep.equal(cars);
    const table = arrowTable(columns);
    expect([
      table.getChild('Horsepower').nullCount,
      `${table.getChild('Cylinders').type}`,
    ]).to.deep.equal([6, 'Uint8']);
  });

  it('keeps the type of a typed array, so that batches with and without gaps can be joined', () => {
    for (const Kind of [Float32Array, Float64Array]) {
      const batches = [[1.5], [2.5, NaN], [], [NaN]].map((x) => arrowTable({ x: Kind.from(x) }));
      const joined = reread(...batches).getChild('x');
      expect([`${joined.type}Array`, ...joined]).to.deep.equal([Kind.name, 1.5, 2.5, null, null]);
    }
    const ids = [2n ** 53n + 1n];
    expect(throughFile({ id: BigInt64Array.from(ids) })).to.deep.equal([{ id: ids[0] }]);
  });

  it('joins batches of an Array column whose type is named, whatever their cells', () => {
    const types = { title: new Utf8() };
    const batches = [[null], ['Up'], [1941], []].map((title) => arrowTable({ title }, types));
    expect([...reread(...batches).getChild('title')]).to.deep.equal([null, 'Up', '1941']);
  });

  it('makes integers with nulls from a float array, if that type is named', () => {
    const ids = reread(arrowTable({ id: Float64Array.of(7, NaN) }, { id: new Int32() })).getChild(
      'id',
    );
    expect([`${ids.type}`, ...ids]).to.deep.equal(['Int32', 7, null]);
  });

  it('keeps dates, booleans and bigints, and makes text of lists, objects and mixtures', () => {
    const record = {
      at: new Date(7),
      is: true,
      id: 1n,
      list: ['a'],
      constructor: { x: 1 },
      mix: 1,
    };
    const [first, second] = throughFile(unzipKeyed([record, { mix: 'b' }]));
    expect(first).to.deep.equal({
      ...record,
      at: 7,
      list: '["a"]',
      constructor: '{"x":1}',
      mix: '1',
    });
    expect(Object.values(second)).to.deep.equal([...Array(5).fill(null), 'b']);
  });

  it('gives back every cell of every table of vega-datasets (large)', function () {
    this.timeout(0);
    const tables = tableFiles()
      .map((file) => [file, readTable(file)])
      .filter(([, records]) => Array.isArray(records));
    expect(tables).to.have.length.above(50);
    for (const [file, records] of tables) {
      const columns = unzipKeyed(records);
      const table = reread(arrowTable(columns));
      expect(table.numRows, file).to.equal(records.length);
      for (const [name, cells] of Object.entries(columns)) {
        const stored = [...table.getChild(name)];
        const isKept = (cell, i) =>
          `${cell ?? ''}`.trim() === '' && !Array.isArray(cell)
            ? stored[i] === null
            : stored[i] === cell || stored[i] === JSON.stringify(cell);
        expect(
          cells.findIndex((cell, i) => !isKept(cell, i)),
          `${file}, ${name}`,
        ).to.equal(-1);
      }
    }
  });

  it('types a column of nothing but nulls as Float64', () => {
    const column = arrowTable({ note: ['', undefined] }).getChild('note');
    expect([`${column.type}`, column.nullCount]).to.deep.equal(['Float64', 2]);
  });

  it('takes no records at all', () => {
    const { schema, numRows } = arrowTable(unzipKeyed([], ['a', 'b']));
    expect([schema.names, numRows]).to.deep.equal([['a', 'b'], 0]);
  });
});

describe('the recipe for records from columns', () => {
  const recordsOf = recipe('recordsOf');

  it('gives the real cars back, from arrays, typed arrays and lazy columns', () => {
    const cars = dataset('cars');
    const columns = unzipKeyed(cars, undefined, { into: { Cylinders: Uint8Array } });
    expect(recordsOf(columns)).to.deep.equal(cars);
    const { Name, Year } = unzipLazy(cars, ['Name', 'Year']);
    expect(recordsOf({ Name, Year })).to.deep.equal(cars.map(({ Name, Year }) => ({ Name, Year })));
    expect(recordsOf({})).to.deep.equal([]);
  });
});
