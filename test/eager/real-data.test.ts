import { tableFromArrays, tableFromIPC, tableToIPC } from 'apache-arrow';
import { expect } from 'chai';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { unzipKeyed, unzipKeyedAsync } from '../../src/index.js';
import { dataset } from '../support/datasets.js';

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
