// The result of unzipKeyed goes to Arrow and to a worker with no cast.
import { type Float32, tableFromArrays, type Vector } from 'apache-arrow';
import { unzipKeyed } from 'tuple-enumerable';

declare const cars: { Name: string; Horsepower: number | null }[];
declare const worker: Worker;

const columns = unzipKeyed(
  cars,
  { name: 'Name', power: (car) => car.Horsepower ?? NaN },
  { into: { power: Float32Array } },
);
export const power: Vector<Float32> | null = tableFromArrays(columns).getChild('power');
export const table = tableFromArrays(unzipKeyed(cars, ['Name', 'Horsepower']));
// @ts-expect-error the table has only the names of the fields
table.getChild('name');
worker.postMessage(columns, [columns.power.buffer]);

declare const sparse: { id: number; note?: string; score?: number | null }[];
declare const csvRows: Record<string, string>[];
const convert = 'checked';
export const found = [
  tableFromArrays(unzipKeyed(sparse)),
  tableFromArrays(unzipKeyed(sparse, undefined, { into: { score: Float32Array }, convert })),
  tableFromArrays(unzipKeyed(JSON.parse('[]'))),
  tableFromArrays(unzipKeyed(csvRows, undefined, { into: { price: Float64Array }, convert })),
  tableFromArrays(unzipKeyed(csvRows, new Set(['a']), { into: Float64Array, convert })),
];
