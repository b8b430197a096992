// Usage: npm run bench -- [filter...] [--quick] [--rounds 5] [--chart file.svg]
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chart } from './chart.mjs';
import { compare, figure, speedTable, table } from './report.mjs';
import { scalings } from './scalings.mjs';
import { OURS, syncPeers } from './splitters.mjs';
import { workloads } from './workloads.mjs';

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, rounds: { type: 'string' }, chart: { type: 'string' } },
});
const scale = flags.quick ? 0.01 : 1;
const rounds = Number(flags.rounds ?? (flags.quick ? 1 : 5));
const all = workloads(scale);
const wanted = (name) => filters.length === 0 || filters.some((filter) => name.includes(filter));

const names = [...Object.keys(all), 'heap-held', 'heap-peak', 'scaling'];
if (!names.some(wanted)) fail(`No workload matches. The names are: ${names.join(', ')}.`);
if (!Number.isInteger(rounds) || rounds < 1) fail('--rounds takes a whole number from 1.');

// Left alone, V8 grows the young generation as time passes, which a peak would take for a leak.
const YOUNG = ['--min-semi-space-size=4', '--max-semi-space-size=4'];
const FLAGS = { 'time.mjs': [], 'scale.mjs': [], 'heap.mjs': ['--expose-gc', ...YOUNG] };

function fail(message) {
  console.error(message);
  process.exit(2);
}

/** Runs a script of this folder in a process of its own, and gives the number that it prints. */
function measure(script, ...args) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const stdio = ['ignore', 'pipe', 'inherit'];
  return Number(execFileSync(process.execPath, [...FLAGS[script], path, ...args], { stdio }));
}

function speeds() {
  const chosen = Object.entries(all).filter(([name]) => wanted(name));
  const times = chosen.map(() => ({}));
  // Rounds are the outer loop, so that a slow spell of the machine cannot cover a whole workload.
  for (let round = 1; round <= rounds; round++) {
    chosen.forEach(([name, { contenders }], i) => {
      console.error(`round ${round} of ${rounds}: ${name}`);
      const order = Object.keys(contenders);
      for (const contender of round % 2 ? order : order.reverse()) {
        (times[i][contender] ??= []).push(measure('time.mjs', name, contender, scale));
      }
    });
  }
  return chosen.map(([, workload], i) => compare(workload, times[i]));
}

function heldTable() {
  console.error('heap-held');
  const row = (name) => [name, figure(measure('heap.mjs', 'held', name, 1e6 * scale))];
  return table(['Library', 'Bytes per buffered row'], [OURS, ...Object.keys(syncPeers)].map(row));
}

function peakTable() {
  console.error('heap-peak');
  const sizes = [1e6 * scale, 1e7 * scale];
  const megabytes = (side, rows) => (measure('heap.mjs', 'peak', side, rows) / 1e6).toFixed(1);
  return table(
    ['replay: false', ...sizes.map((rows) => `Peak MB, ${rows.toLocaleString('en')} rows`)],
    ['sync', 'async'].map((side) => [side, ...sizes.map((rows) => megabytes(side, rows))]),
  );
}

function scalingTable() {
  const row = ({ what, mode, size }, i) => {
    console.error(`scaling: ${what}, ${mode}`);
    const small = Math.max(2, Math.round(size * scale));
    const [one, ten] = [small, 10 * small].map((n) => measure('scale.mjs', i, n, scale));
    return [what, mode, small.toLocaleString('en'), figure(one), figure(ten), figure(ten / one)];
  };
  return table(
    ['What grows', 'Mode', '1× is', 'ns per cell, 1×', '10×', 'Ratio'],
    scalings.map(row),
  );
}

const results = speeds();
const machine = `Node ${process.versions.node}, ${cpus()[0].model.trim()}, ${cpus().length} cores`;
const sections = [
  flags.quick ? 'Quick mode: these figures mean nothing.' : `${machine}, best of ${rounds} rounds`,
  results.length > 0 && speedTable(results),
  wanted('heap-held') && heldTable(),
  wanted('heap-peak') && peakTable(),
  wanted('scaling') && scalingTable(),
];
console.log(sections.filter(Boolean).join('\n\n'));
if (flags.chart) writeFileSync(flags.chart, chart(results, machine));
