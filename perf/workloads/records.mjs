// Real records into columns, beside the table libraries. The records are flights-200k.json of
// vega-datasets, from the U.S. Bureau of Transportation Statistics.
import { readDataset } from './support/datasets.mjs';
import { recordOthers } from './support/other-work.mjs';
import { OURS } from './support/splitters.mjs';

const INTO = { delay: Int16Array, distance: Uint16Array, time: Float64Array };
const KEYS = Object.keys(INTO);

let parsed;
const flights = (n) => (parsed ??= JSON.parse(readDataset('flights-200k.json')).slice(0, n));

/** `cellsOf` gives the cells of a key. */
function sum(cellsOf) {
  let total = 0;
  for (const key of KEYS) for (const cell of cellsOf(key)) total += cell;
  return total;
}

function indexedLoop(rows) {
  const [delay, distance, time] = KEYS.map((key) => new INTO[key](rows.length));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    delay[i] = row.delay;
    distance[i] = row.distance;
    time[i] = row.time;
  }
  return { delay, distance, time };
}

// Each loads a library. It gives `toTable`, which is timed, and `column`, which reads its result.
// `other` makes a table of other records, for a used process.

const byKey = (columns, key) => columns[key];
const getChild = (table, key) => table.getChild(key);

const listed = (convert) => async () => {
  const { unzipKeyed } = await import(OURS);
  return {
    toTable: (rows) => unzipKeyed(rows, KEYS, { into: INTO, convert }),
    other: (rows, keys) => unzipKeyed(rows, keys, { into: Float64Array, convert }),
    column: byKey,
  };
};

async function found() {
  const { unzipKeyed } = await import(OURS);
  return { toTable: unzipKeyed, other: (rows) => unzipKeyed(rows), column: byKey };
}

async function arrow() {
  const { tableFromJSON } = await import('apache-arrow');
  return { toTable: tableFromJSON, other: (rows) => tableFromJSON(rows), column: getChild };
}

/** It is told the types of the flights, as we are. */
async function flechette() {
  const { tableFromArrays, int16, uint16, float64 } = await import('@uwdata/flechette');
  const types = { delay: int16(), distance: uint16(), time: float64() };
  const make = (rows, keys, options) =>
    tableFromArrays(
      keys.map((key) => [key, rows.map((row) => row[key])]),
      options,
    );
  return {
    toTable: (rows) => make(rows, KEYS, { types }),
    other: (rows) => make(rows, Object.keys(rows[0])),
    column: getChild,
  };
}

async function arquero() {
  const { from } = await import('arquero');
  return { toTable: from, other: (rows) => from(rows), column: (table, key) => table.array(key) };
}

const byHand = () => ({ toTable: indexedLoop, column: byKey });

export function records(n) {
  const contender = (load) => async () => {
    const [{ toTable, other, column }, rows] = [await load(), flights(n)];
    return Object.assign(() => toTable(rows), {
      check: (table) => sum((key) => column(table, key)),
      otherWork: other && (() => recordOthers(other)),
    });
  };
  const job = (title, loaders) => ({
    title,
    headline: true,
    rows: n,
    expected: () => sum((key) => flights(n).map((row) => row[key])),
    contenders: Object.fromEntries(
      Object.entries(loaders).map(([name, load]) => [name, contender(load)]),
    ),
  });
  return {
    'records-unchecked': job('Flights into typed arrays', {
      [OURS]: listed('unchecked'),
      '[a hand-written indexed loop]': byHand,
    }),
    'records-checked': job('Flights into typed arrays, checked', {
      [OURS]: listed('checked'),
      '[ours, unchecked]': listed('unchecked'),
      flechette,
      'apache-arrow': arrow,
      '[a hand-written indexed loop]': byHand,
    }),
    'records-found': job('Flights, with found keys', {
      [OURS]: found,
      arquero,
    }),
  };
}
