// Usage: npm run bench -- [filter...] [--all] [--quick] [--rounds 5] [--heats 1]
//                         [--node binary]... [--chart file.svg]
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { installEngine } from '../scripts/engines.mjs';
import { chart } from './chart.mjs';
import { race } from './race.mjs';
import { speedTable } from './report.mjs';
import { tables } from './tables.mjs';
import { workloads } from './workloads/index.mjs';

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    all: { type: 'boolean' },
    quick: { type: 'boolean' },
    rounds: { type: 'string' },
    heats: { type: 'string' },
    node: { type: 'string', multiple: true },
    chart: { type: 'string' },
  },
});
const scale = flags.quick ? 0.01 : 1;
const rounds = countOf('rounds', flags.quick ? 1 : 5);
const heats = countOf('heats', 1);
const all = workloads(scale);

function wanted(name) {
  if (filters.length > 0) return filters.some((filter) => name.includes(filter));
  return flags.all || flags.quick || all[name]?.headline;
}

function fail(message) {
  console.error(message);
  process.exit(2);
}

function countOf(flag, usual) {
  const count = Number(flags[flag] ?? usual);
  if (!Number.isInteger(count) || count < 1) fail(`--${flag} takes a whole number from 1.`);
  return count;
}

const names = [...Object.keys(all), ...Object.keys(tables)];
if (!names.some(wanted)) fail(`No workload matches. The names are: ${names.join(', ')}.`);

const canInstall = !flags.quick && process.platform === 'linux' && process.arch === 'x64';
const engines =
  flags.node ?? (canInstall ? ['node24', 'node20'].map(installEngine) : [process.execPath]);
const versions = engines.map((engine) =>
  `Node ${execFileSync(engine, ['-p', 'process.versions.node'])}`.trim(),
);

const results = Object.entries(all)
  .filter(([name]) => wanted(name))
  .map(([name, workload]) => ({ ...workload, name, times: engines.map(() => ({})) }));
// One process can be lucky or unlucky in what V8 makes of its code, so each heat has new ones.
for (let heat = 0; heat < heats; heat++) {
  for (const { name, contenders, times } of results) {
    console.error(name);
    for (const [i, engine] of engines.entries()) {
      const raced = await race(engine, name, Object.keys(contenders), { rounds, scale });
      for (const [who, seconds] of Object.entries(raced)) (times[i][who] ??= []).push(...seconds);
    }
  }
}

const machine = `${cpus()[0].model.trim()}, ${cpus().length} cores, medians of ${rounds * heats} or more rounds`;
console.log(flags.quick ? 'Quick mode: these figures mean nothing.' : machine);
if (results.length > 0) console.log(`\n${speedTable(versions, results)}`);
for (const [name, make] of Object.entries(tables).filter(([name]) => wanted(name))) {
  console.error(name);
  console.log(`\n${make({ engines, versions, scale })}`);
}
if (flags.chart) writeFileSync(flags.chart, chart(results, `${versions[0]}, ${machine}`));
