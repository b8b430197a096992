// Usage: npm start [-- file.json]
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import { TupleEnumerable, unzip, unzipKeyed, unzipLazy } from 'tuple-enumerable';

const letterOf = (n) => String.fromCharCode(97 + (n % 26));

/** An endless generator of the rows that `rowOf` makes. `state` tells what has happened to it. */
function endless(rowOf) {
  const state = { pulls: 0, closed: false };
  function* rows() {
    try {
      while (true) yield rowOf(state.pulls++);
    } finally {
      state.closed = true;
    }
  }
  return { source: rows(), state };
}

/** Prints a call and its result on one line. */
function show(call, result) {
  const text = inspect(result, { breakLength: Infinity, compact: true, depth: 1 });
  const line = `  ${call.padEnd(20)} ${text}`;
  console.log(line.length > 110 ? `${line.slice(0, 109)}…` : line);
}

function splitAnEndlessGenerator() {
  console.log('const [ints, chars] = unzipLazy(source), on an endless generator');
  const { source, state } = endless((n) => [n, letterOf(n)]);
  const [ints, chars] = unzipLazy(source);
  show('ints.take(5)', ints.take(5).toArray());
  show('chars.take(3)', chars.take(3).toArray());
  ints.dispose();
  chars.dispose();
  show('after dispose()', state);
}

function watchTheCounters() {
  console.log('\nconst rows = TupleEnumerable.from(source), on endless pairs [n, n * n]');
  const rows = TupleEnumerable.from(endless((n) => [n, n * n]).source);
  const small = rows.column(1).takeWhile((square) => square < 80);
  show('rows.column(1).takeWhile((square) => square < 80)', small.toArray());
  show('rows', rows);
  rows.dispose();
  show('after dispose()', rows);
}

function fillArrays() {
  console.log(
    '\nunzip(source, { limit: 4, into: [Float32Array, Array] }), on an endless generator',
  );
  const { source, state } = endless((n) => [n / 2, letterOf(n)]);
  show('the arrays', unzip(source, { limit: 4, into: [Float32Array, Array] }));
  show('the source', state);
}

function splitEntries(name, entries) {
  console.log(`\nTupleEnumerable.from(entries), on the ${entries.length} entries of ${name}`);
  const rows = TupleEnumerable.from(entries);
  const [keys, values] = rows.columns();
  show('keys.take(3)', keys.take(3).toArray());
  show('values.take(2)', values.take(2).toArray());
  show('rows.pulled', rows.pulled);
  rows.dispose();
}

const isMissing = (cell) => cell === null || cell === undefined;

/** Checking makes a missing cell NaN. Without it, a null would become 0 and count as a value. */
function leastOf(cells) {
  const [numbers] = unzip(cells, (cell) => [cell], { into: [Float64Array], convert: 'checked' });
  return numbers.reduce((least, n) => (n < least ? n : least), Infinity);
}

/** Finds the keys of the values that are records, and describes two columns that lack cells. */
function splitRecords(values) {
  const records = values.filter(
    (value) => value && typeof value === 'object' && !Array.isArray(value),
  );
  if (records.length === 0) return;
  console.log(`\nunzipKeyed(records), on its ${records.length} records`);
  const columns = Object.entries(unzipKeyed(records));
  show(
    `${columns.length} keys`,
    columns.map(([key]) => key),
  );
  const lacking = columns.filter(([, cells]) => cells.some(isMissing));
  for (const [key, cells] of (lacking.length > 0 ? lacking : columns).slice(0, 2)) {
    const given = cells.filter((cell) => !isMissing(cell));
    const lacks = cells.length - given.length;
    const areNumbers = given.length > 0 && given.every((cell) => typeof cell === 'number');
    show(key, areNumbers ? { lacks, least: leastOf(cells) } : { lacks, first: given[0] });
  }
}

function readEntries(file) {
  const data = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  if (typeof data !== 'object' || data === null) throw new Error('it holds no object or array');
  // A lock file lists the project itself under an empty name.
  const isLockFile = data.lockfileVersion && data.packages;
  return isLockFile ? Object.entries(data.packages).filter(([name]) => name) : Object.entries(data);
}

splitAnEndlessGenerator();
watchTheCounters();
fillArrays();

// npm runs scripts in the package's folder, and puts the caller's in INIT_CWD.
const [, , given] = process.argv;
const name = given ?? 'package-lock.json';
const file = given
  ? resolve(process.env.INIT_CWD ?? '', given)
  : new URL('../package-lock.json', import.meta.url);
try {
  const entries = readEntries(file);
  splitEntries(name, entries);
  splitRecords(entries.map(([, value]) => value));
} catch (error) {
  console.error(`Cannot read ${name}: ${error.message}`);
  process.exitCode = 1;
}
