import { tableFromArrays, tableFromIPC, tableToIPC } from 'apache-arrow';
import { expect } from 'chai';
import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { CellError, unzipKeyed, unzipKeyedAsync } from '../../src/index.js';
import { dataset, readTable, tableFiles } from '../support/datasets.js';
import { expectFailure } from '../support/observe.js';

const FLIGHT = { delay: Int16Array, distance: Uint16Array, time: Float64Array };
const typesOf = (table) => table.schema.fields.map(({ name, type }) => `${name}: ${type}`);

describe('unzipKeyed on real records', () => {
  it('makes the columns of an Arrow table from cars, also from a stream', async () => {
    const cars = dataset('cars');
    const fields = { name: 'Name', power: (car) => car.Horsepower ?? NaN };
    const options = { into: { power: Float32Array } };
    for (const columns of [
      unzipKeyed(cars, fields, options),
      await unzipKeyedAsync(Readable.from(cars), fields, options),
    ]) {
      const table = tableFromIPC(tableToIPC(tableFromArrays(columns)));
      expect(typesOf(table)).to.deep.equal(['name: Dictionary<Int32, Utf8>', 'power: Float32']);
      expect(table.toArray().map((row) => row.toJSON())).to.deep.equal(
        cars.map((car) => ({ name: car.Name, power: car.Horsepower ?? NaN })),
      );
    }
  });

  it('finds that six cars lack their horsepower, and that the least is 46', () => {
    const options = { into: Float64Array, convert: 'checked' };
    const { Horsepower } = unzipKeyed(dataset('cars'), ['Horsepower'], options);
    const known = Horsepower.filter((cell) => !Number.isNaN(cell));
    expect([Horsepower.length - known.length, Math.min(...known)]).to.deep.equal([6, 46]);
  });

  it('makes an Arrow table from sparse records, whose keys it finds', () => {
    const withoutNulls = (car) => Object.entries(car).filter(([, cell]) => cell !== null);
    const cars = dataset('cars').slice(38); // The first of these has no Horsepower.
    const sparse = cars.map((car) => Object.fromEntries(withoutNulls(car)));
    const into = { Horsepower: Float32Array, Miles_per_Gallon: Float64Array };
    const columns = unzipKeyed(sparse, undefined, { into, convert: 'checked' });
    const table = tableFromIPC(tableToIPC(tableFromArrays(columns)));
    expect(typesOf(table).at(-1)).to.equal('Horsepower: Float32');
    expect(table.toArray().map((row) => row.toJSON())).to.deep.equal(
      sparse.map((car) => ({ Horsepower: NaN, Miles_per_Gallon: NaN, ...car })),
    );
  });

  it('makes one from 200,000 flights, in no more memory than their cells need (slow)', () => {
    const flights = dataset('flights-200k');
    for (const source of [flights, flights.values()]) {
      const columns = unzipKeyed(source, Object.keys(FLIGHT), { into: FLIGHT });
      const table = tableFromArrays(columns);
      expect(typesOf(table)).to.deep.equal(['delay: Int16', 'distance: Uint16', 'time: Float64']);
      for (const [name, Kind] of Object.entries(FLIGHT)) {
        const cells = table.getChild(name).toArray();
        expect(flights.findIndex((flight, i) => cells[i] !== flight[name])).to.equal(-1);
        expect(columns[name].buffer.byteLength).to.equal(200_000 * Kind.BYTES_PER_ELEMENT);
      }
    }
  });

  it('gives columns that reach a worker by name, with their buffers transferred (slow)', async () => {
    const program = `
      const { parentPort } = require('node:worker_threads');
      parentPort.once('message', (columns) => parentPort.postMessage(
        Object.entries(columns).map(([name, cells]) => [name, cells.reduce((a, b) => a + b)]),
      ));`;
    const cars = { Name: Array, Cylinders: Uint8Array, Acceleration: Float64Array };
    for (const [file, into] of Object.entries({ cars, 'flights-200k': FLIGHT })) {
      const [records, names] = [dataset(file), Object.keys(into)];
      const columns = unzipKeyed(records, names, { into });
      const buffers = Object.values(columns).flatMap((cells) => cells.buffer ?? []);
      const worker = new Worker(program, { eval: true, execArgv: [] });
      worker.postMessage(columns, buffers);
      expect([...new Set(buffers.map((buffer) => buffer.byteLength))]).to.deep.equal([0]);
      const [[totals]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
      expect(totals).to.deep.equal(
        names.map((name) => [name, records.map((record) => record[name]).reduce((a, b) => a + b)]),
      );
    }
  });
});

describe('every table of vega-datasets (large)', () => {
  /** What a cell stands for, by plain JavaScript. It is `undefined` for a cell that is no number. */
  function numberOf(cell) {
    if (cell === null || cell === undefined || cell.trim?.() === '') return NaN;
    return typeof cell === 'object' || Number.isNaN(Number(cell)) ? undefined : Number(cell);
  }

  const kinds = [
    [Float64Array, (n) => n !== undefined],
    [Int16Array, (n) => Number.isInteger(n) && n >= -32_768 && n <= 32_767],
  ];

  async function expectLikeModel(records) {
    const keys = [...new Set(records.flatMap(Object.keys))];
    const model = Object.fromEntries(
      keys.map((key) => [key, records.map((record) => record[key])]),
    );
    const columns = unzipKeyed(records);
    deepStrictEqual(Object.entries(columns), Object.entries(model));
    for (const [Kind, fits] of kinds) {
      const [into, expected] = [{}, { ...model }];
      for (const key of keys) {
        const numbers = model[key].map(numberOf);
        const row = numbers.findIndex((n) => !fits(n));
        if (row === -1) {
          [into[key], expected[key]] = [Kind, Kind.from(numbers)];
          continue;
        }
        const call = () => unzipKeyed(records, [key], { into: Kind, convert: 'checked' });
        const error = await expectFailure(call, CellError);
        expect(error).to.include({ row, column: key, value: model[key][row] });
      }
      const options = { into, convert: 'checked' };
      deepStrictEqual(await unzipKeyedAsync(records.values(), undefined, options), expected);
    }
  }

  it('gives the columns and the numbers of a plain model, or names its first bad cell', async function () {
    this.timeout(300_000);
    let tables = 0;
    for (const file of tableFiles()) {
      // A file that is an object, such as a graph or a map, may hold tables.
      const contents = readTable(file);
      for (const list of Array.isArray(contents) ? [contents] : Object.values(contents)) {
        if (!Array.isArray(list) || list[0]?.constructor !== Object) continue;
        await expectLikeModel(list).catch((cause) => expect.fail(`${file}: ${cause.message}`));
        tables++;
      }
    }
    expect(tables).to.be.at.least(60);
  });
});
