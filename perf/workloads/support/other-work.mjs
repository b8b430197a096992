// What a process has done before it is timed in the used mode. V8 compiles shared code for the
// types that it has seen there, and a real program shows it many.
import { readDataset } from './datasets.mjs';
import { OURS } from './splitters.mjs';

const CELLS = [(i) => i, (i) => i / 3, String, (i) => [i], (i) => (i & 1 ? 'odd' : i)];
const FIELDS = [(_, i) => i, (_, i) => i / 3, (_, i) => `${i}`, (record) => record.absent, Boolean];
const NUMBERS = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];
const ROWS = 400;
const REAL_TABLES = ['cars', 'penguins', 'gapminder', 'flights-2k'];

/** Tables of many widths and cell types. */
function* tables() {
  for (let width = 1; width <= 6; width++) {
    for (let shift = 0; shift < CELLS.length; shift++) {
      const row = (i) =>
        Array.from({ length: width }, (_, j) => CELLS[(j + shift) % CELLS.length](i));
      yield Array.from({ length: ROWS }, (_, i) => (width === 2 ? [...row(i)] : row(i)));
    }
  }
}

/** The same rows as four kinds of source. */
function sourcesOf(rows) {
  let i = 0;
  const handWritten = {
    next: () => ({ done: i === rows.length, value: rows[i++] }),
    [Symbol.iterator]: () => handWritten,
  };
  const generator = (function* () {
    yield* rows;
  })();
  return [rows, new Set(rows), handWritten, generator];
}

function readAll(iterables) {
  for (const iterable of iterables) for (const item of iterable) void item;
}

// Each of the next five gives one contender's function the other work that it can do.

export function splitOthers(split) {
  for (const rows of tables()) {
    const pickers = rows[0].map((_, j) => (cells) => cells[j]);
    for (const source of sourcesOf(rows)) {
      const columns = split(source, pickers);
      readAll(pickers.map((_, j) => columns[j]));
    }
  }
}

export function unzipOthers(unzip) {
  for (const rows of tables()) unzip(rows);
}

export function zipOthers(zip, sources = sourcesOf) {
  for (const rows of tables()) {
    const cells = rows.map(([cell]) => cell);
    readAll(sources(cells).map((source) => zip(source, rows)));
  }
}

/**
 * Gives `toTable` real tables, which show V8 many shapes of object, and then made-up ones. Its
 * second argument lists the keys whose cells are all numbers, text that is a number, or null.
 */
export function recordOthers(toTable) {
  for (const name of REAL_TABLES) {
    const records = JSON.parse(readDataset(`${name}.json`));
    const [first] = records;
    toTable(
      records,
      Object.keys(first).filter((key) => typeof first[key] === 'number'),
    );
  }
  const cells = [(i) => i, (i) => i / 3, String, (i) => (i & 1 ? null : i)];
  for (let width = 1; width <= 6; width++) {
    for (let shift = 0; shift < cells.length; shift++) {
      const entry = (i, j) => [`key${j}of${width}`, cells[(j + shift) % cells.length](i)];
      const record = (i) =>
        Object.fromEntries(Array.from({ length: width }, (_, j) => entry(i, j)));
      const records = Array.from({ length: ROWS }, (_, i) => record(i));
      toTable(records, Object.keys(records[0]));
    }
  }
}

/** `map` takes one of our columns and a function. */
export async function mapOthers(map) {
  const { memoize } = await import(OURS);
  for (const rows of tables()) readAll(CELLS.map((cell) => map(memoize(rows), (_, i) => cell(i))));
}

/** Uses this library on other sources, with every kind of `replay`, `select` and `into`. */
export async function useLibrary() {
  const { memoize, partition, tee, unzip, unzipKeyed, unzipLazy } = await import(OURS);
  let turn = 0;
  for (const rows of tables()) {
    const width = rows[0].length;
    const keys = rows[0].map((_, j) => `key${j}of${width}`);
    const records = rows.map((row) => Object.fromEntries(keys.map((key, j) => [key, row[j]])));
    const reverse = (row) => row.toReversed();
    for (const replay of [true, ROWS, false]) {
      for (const source of sourcesOf(rows)) readAll(unzipLazy(source, { width, replay }));
      readAll(unzipLazy(rows, reverse, { width, replay, ragged: 'pad', maxBuffered: ROWS }));
      readAll(unzipLazy(records, keys, { replay }));
      readAll(tee(rows, 2, { replay }));
      readAll(partition(rows, (_, i) => i & 1, { replay }));
      memoize(rows, { replay }).filter(Boolean).map(reverse).toArray();
    }
    const into = keys.map(() => NUMBERS[turn++ % NUMBERS.length]);
    for (const options of [{}, { into }, { into: into.with(0, Array), sizeHint: ROWS }]) {
      for (const source of sourcesOf(rows)) unzip(source, options);
      unzip(rows, reverse, options);
      unzip(records, keys, options);
    }
    const byKey = (valueOf) => Object.fromEntries(keys.map((key, j) => [key, valueOf(key, j)]));
    const functions = byKey((_, j) => FIELDS[(j + turn) % FIELDS.length]);
    for (const options of [{}, { into: byKey((_, j) => into[j]) }]) {
      for (const source of sourcesOf(records)) unzipKeyed(source, keys, options);
      unzipKeyed(records, functions, options);
    }
    unzip(rows, (_, i) => [BigInt(i), BigInt(i)], { into: [BigInt64Array, BigUint64Array] });
  }
}
