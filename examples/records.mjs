// Reads a CSV or NDJSON file as records of { key, line }, for split-file.mjs.
import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { memoizeAsync } from 'tuple-enumerable';
import { namesOf, parseCsv } from './csv.mjs';

/** Gives the `records`, the `header` that each file of them starts with, and its `extension`. */
export async function openRecords(file, column) {
  const extension = extname(file).toLowerCase();
  if (extension === '.csv') return { extension, ...(await csv(file, column)) };
  if (extension === '.ndjson' || extension === '.jsonl') {
    return { extension, header: '', records: ndjson(file, column) };
  }
  throw new Error('its name must end in .csv, .ndjson or .jsonl');
}

/** Refuses bytes that are not UTF-8, which would be changed in silence. Drops a byte order mark. */
async function* text(file) {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for await (const bytes of createReadStream(file)) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

async function csv(file, column) {
  const rows = memoizeAsync(parseCsv(text(file)), { replay: false });
  let names;
  try {
    const [header = []] = await rows.take(1).toArray();
    names = namesOf(header);
    if (!names.includes(column))
      throw new Error(`it has no column ${column}, only: ${names.join(', ')}`);
  } catch (error) {
    await rows.dispose();
    throw error;
  }
  const position = names.indexOf(column);
  const quoted = (cell) =>
    /[",\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  // A lone empty cell must not look like a blank line.
  const lineOf = (row) => `${row.map(quoted).join(',') || '""'}\n`;
  const records = rows.map((row) => ({ key: row[position], line: lineOf(row) }));
  return { header: lineOf(names), records };
}

async function* lines(file) {
  let rest = '';
  for await (const chunk of text(file)) {
    const parts = chunk.split('\n');
    parts[0] = rest + parts[0];
    rest = parts.pop();
    yield* parts;
  }
  yield rest;
}

/** A key is the JSON of the value, so that 1 and "1" differ, and equal objects do not. */
async function* ndjson(file, column) {
  let number = 0;
  for await (const line of lines(file)) {
    number++;
    if (line.trim() === '') continue;
    let record;
    try {
      record = JSON.parse(line);
    } catch (cause) {
      throw new Error(`line ${number} is not JSON: ${cause.message}`, { cause });
    }
    if (typeof record !== 'object' || record === null)
      throw new Error(`line ${number} is no object`);
    const key = Object.hasOwn(record, column) ? JSON.stringify(record[column]) : 'missing';
    yield { key, line: `${line}\n` };
  }
}
