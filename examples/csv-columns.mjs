// Streams two columns of a CSV file of any size into two consumers, in constant memory.
// Usage: node examples/csv-columns.mjs file.csv [column] [column]
import { createReadStream } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import { unzipLazyAsync } from 'tuple-enumerable';
import { namesOf, parseCsv } from './csv.mjs';

const [file, ...asked] = process.argv.slice(2);
if (file === undefined || ![0, 2].includes(asked.length)) {
  console.error('Usage: node examples/csv-columns.mjs file.csv [column column]');
  process.exit(2);
}

let names;
function readHeader(row) {
  const header = namesOf(row);
  names = asked.length > 0 ? asked : header.slice(0, 2);
  if (names.length === 2 && names.every((name) => header.includes(name))) return header;
  const needed = asked.length > 0 ? `the columns ${asked.join(' and ')}` : 'two columns';
  throw new Error(`${needed} are needed, out of: ${header.join(', ') || 'none'}`);
}

async function* records() {
  yield* parseCsv(createReadStream(file), { columns: readHeader });
  if (!names) readHeader([]); // The file is empty.
}

const columns = unzipLazyAsync(records(), (record) => names.map((name) => record[name]), {
  width: 2,
  replay: false,
  maxBuffered: 1000,
  whenFull: 'wait',
});

async function span(cells) {
  let count = 0;
  let first, last;
  for await (last of cells) if (count++ === 0) first = last;
  return count > 0 ? `${count} cells, from ${first} to ${last}` : 'no cells';
}

/** The slow consumer: the other one is never more than maxBuffered rows ahead of it. */
async function total(cells) {
  let [sum, numbers, others] = [0, 0, 0];
  for await (const cell of cells) {
    if (cell.trim() === '' || Number.isNaN(Number(cell))) others++;
    else [sum, numbers] = [sum + Number(cell), numbers + 1];
    if ((numbers + others) % 100 === 0) await breathe();
  }
  return `${numbers} numbers with the sum ${sum}, ${others} other cells`;
}

try {
  const reports = await Promise.all([span(columns[0]), total(columns[1])]);
  reports.forEach((report, i) => console.log(`${names[i]}: ${report}`));
} catch (error) {
  console.error(`Cannot read ${file}: ${error.message}`);
  process.exitCode = 1;
} finally {
  await columns.dispose();
}
