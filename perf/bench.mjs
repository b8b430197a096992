// Usage: npm run bench -- [filter...] [--all] [--instructions] [--quick] [--rounds 5] [--heats 1]
//                         [--node binary]... [--chart file.svg]
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { installEngine } from '../scripts/engines.mjs';
import { chart } from './harness/chart.mjs';
import { describeEngine } from './harness/engine.mjs';
import { COUNT_SCALE, hasValgrind, instructionsPerRow } from './harness/instructions.mjs';
import { race } from './harness/race.mjs';
import { countTable, speedTable } from './harness/report.mjs';
import { sizeTable, sizeTables } from './harness/sizes.mjs';
import { tables } from './harness/tables.mjs';
import { workloads } from './workloads/index.mjs';

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    all: { type: 'boolean' },
    instructions: { type: 'boolean' },
    quick: { type: 'boolean' },
    rounds: { type: 'string' },
    heats: { type: 'string' },
    node: { type: 'string', multiple: true },
    chart: { type: 'string' },
  },
});
const scale = flags.quick ? 0.01 : flags.instructions ? COUNT_SCALE : 1;
const rounds = countOf('rounds', flags.quick ? 1 : 5);
const heats = countOf('heats', 1);
const all = workloads(scale);

function wanted(name) {
  if (filters.length > 0) return filters.some((filter) => name.includes(filter));
  return flags.all || (flags.quick && !flags.instructions) || all[name]?.headline;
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

const names = [
  ...Object.keys(all),
  ...(flags.instructions ? [] : [...Object.keys(tables), ...Object.keys(sizeTables)]),
];
if (!names.some(wanted)) fail(`No workload matches. The names are: ${names.join(', ')}.`);
if (flags.instructions && !hasValgrind()) {
  fail('--instructions needs valgrind, which is not on the PATH. On Debian: apt install valgrind.');
}
if (flags.chart && !flags.instructions)
  fail('--chart draws the counts, so it needs --instructions.');

const canInstall = !flags.quick && process.platform === 'linux' && process.arch === 'x64';
const binaries =
  flags.node ?? (canInstall ? ['node24', 'node26'].map(installEngine) : [process.execPath]);
const engines = binaries.map(describeEngine);
const chosen = Object.entries(all)
  .filter(([name]) => wanted(name))
  .map(([name, workload]) => ({ ...workload, name }));

async function reportCounts() {
  const results = [];
  for (const workload of chosen) {
    const engine = engines.at(workload.newestEngine ? -1 : 0);
    const counts = {};
    for (const contender of Object.keys(workload.contenders)) {
      counts[contender] = await instructionsPerRow(engine, workload, contender, scale);
      console.error(`${workload.name}, ${contender}: ${counts[contender]?.toFixed(0) ?? 'absent'}`);
    }
    results.push({ ...workload, version: engine.version, counts });
  }
  console.log(countTable(results));
  if (flags.chart) writeFileSync(flags.chart, chart(results));
}

async function reportTimes() {
  const results = chosen.map((workload) => ({ ...workload, times: engines.map(() => ({})) }));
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
  const versions = engines.map(({ version }) => version);
  console.log(
    `${cpus()[0].model.trim()}, ${cpus().length} cores, medians of ${rounds * heats} or more rounds`,
  );
  if (results.length > 0) console.log(`\n${speedTable(versions, results)}`);
  for (const name of Object.keys(sizeTables).filter(wanted))
    console.log(`\n${await sizeTable(name, engines, { rounds, heats, scale })}`);
  for (const [name, make] of Object.entries(tables).filter(([name]) => wanted(name))) {
    console.error(name);
    console.log(`\n${make({ engines: binaries, versions, scale })}`);
  }
}

if (flags.quick) console.log('Quick mode: these figures mean nothing.');
await (flags.instructions ? reportCounts() : reportTimes());
