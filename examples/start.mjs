// Usage: npm start [-- file.json]
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { unzipLazy } from 'tuple-enumerable';

/** Reads a different prefix of each column of `rows`, and reports what that cost the source. */
function split(rows, [firstName, firstCount], [secondName, secondCount]) {
  let pulls = 0;
  let closed = false;
  function* watched() {
    try {
      for (const row of rows) {
        pulls++;
        yield row;
      }
    } finally {
      closed = true;
    }
  }

  const columns = unzipLazy(watched());
  const [first, second] = columns;
  console.log(`  ${firstName}: ${preview(first.take(firstCount))} (${pulls} pulls so far)`);
  console.log(`  ${secondName}: ${preview(second.take(secondCount))} (${pulls} pulls so far)`);
  columns.dispose();
  console.log(`  pulls: ${pulls}, source closed: ${closed}`);
}

function preview(cells) {
  const shorten = (text) => (text.length > 40 ? `${text.slice(0, 39)}…` : text);
  return Array.from(cells, (cell) => shorten(JSON.stringify(cell))).join(', ') || '(none)';
}

function* endless() {
  for (let i = 0; ; i++) yield [i, String.fromCharCode(97 + (i % 26))];
}

function readEntries(file) {
  const data = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  if (typeof data !== 'object' || data === null) throw new Error('it holds no object or array');
  // A lock file lists the project itself under an empty name.
  const isLockFile = data.lockfileVersion && data.packages;
  return isLockFile ? Object.entries(data.packages).filter(([name]) => name) : Object.entries(data);
}

console.log('An endless generator of [integer, letter]:');
split(endless(), ['integers', 5], ['letters', 3]);

// npm runs scripts in the package's folder, and puts the caller's in INIT_CWD.
const [, , given] = process.argv;
const name = given ?? 'package-lock.json';
const file = given
  ? resolve(process.env.INIT_CWD ?? '', given)
  : new URL('../package-lock.json', import.meta.url);
try {
  const entries = readEntries(file);
  console.log(`The ${entries.length} entries of ${name}:`);
  split(entries, ['keys', 3], ['values', 2]);
} catch (error) {
  console.error(`Cannot read ${name}: ${error.message}`);
  process.exitCode = 1;
}
