// The tables of memory and scaling. Each figure comes from a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { subscribers } from '../workloads/live.mjs';
import { floodReaders } from '../workloads/memory/flood.mjs';
import { shortSplits } from '../workloads/memory/short-splits.mjs';
import { streamings } from '../workloads/memory/streamings.mjs';
import { scalings } from '../workloads/scalings.mjs';
import { OURS, syncRivals } from '../workloads/support/splitters.mjs';
import { figure, table } from './report.mjs';

// Left alone, V8 grows the young generation as time passes, which a peak would take for a leak.
const HEAP_FLAGS = ['--expose-gc', '--min-semi-space-size=4', '--max-semi-space-size=4'];

/** Runs a command of perf/, and gives the number that it prints. */
function measure(engine, script, ...args) {
  const path = fileURLToPath(new URL(`../${script}`, import.meta.url));
  const flags = script === 'heap.mjs' ? HEAP_FLAGS : [];
  return Number(
    execFileSync(engine, [...flags, path, ...args], { stdio: ['ignore', 'pipe', 'inherit'] }),
  );
}

export const tables = {
  'heap-held'({ engines, versions, scale }) {
    const cell = (engine, name) =>
      ['shared', 'distinct']
        .map((strings) =>
          Math.round(measure(engine, 'heap.mjs', 'held', name, 1e6 * scale, strings)),
        )
        .join(' / ');
    return table(
      ['Bytes per row, strings shared / distinct', ...versions],
      [OURS, ...Object.keys(syncRivals)].map((name) => [
        name,
        ...engines.map((engine) => cell(engine, name)),
      ]),
    );
  },

  'heap-peak'({ engines, versions, scale }) {
    const cell = (engine, name) =>
      [1e6, 1e7]
        .map((rows) => (measure(engine, 'heap.mjs', 'peak', name, rows * scale) / 1e6).toFixed(1))
        .join(' / ');
    return table(
      ['Peak MB, 1 / 10 million items', ...versions],
      Object.keys(streamings).map((name) => [name, ...engines.map((engine) => cell(engine, name))]),
    );
  },

  'heap-behind'({ engines: [engine], versions: [version], scale }) {
    const cell = (name, readers) =>
      [1e3, 1e4]
        .map((events) => measure(engine, 'heap.mjs', 'behind', name, events * scale, readers))
        .map((bytes) => (bytes / 1e6).toFixed(1))
        .join(' / ');
    const names = Object.keys(subscribers);
    return table(
      [`MB held on ${version}, 1,000 / 10,000 events behind`, ...names],
      [2, 100, 1000].map((readers) => [
        `${readers.toLocaleString('en')} readers`,
        ...names.map((name) => cell(name, readers)),
      ]),
    );
  },

  'heap-flood'({ engines, versions, scale }) {
    const cell = (engine, name) =>
      [1e6, 1e7]
        .map((lines) =>
          (measure(engine, 'heap.mjs', 'flood', name, lines * scale) / 1e6).toFixed(0),
        )
        .join(' / ');
    return table(
      ['Peak MB, a TCP flood of 1 / 10 million lines', ...versions],
      Object.keys(floodReaders).map((name) => [
        name,
        ...engines.map((engine) => cell(engine, name)),
      ]),
    );
  },

  'heap-short-splits'({ engines, versions, scale }) {
    const cell = (engine, name) =>
      measure(engine, 'heap.mjs', 'majorCollections', name, 6e5 * scale);
    return table(
      ['Major collections for 600,000 short splits, with 2,000 kept', ...versions],
      Object.keys(shortSplits).map((name) => [
        name,
        ...engines.map((engine) => cell(engine, name)),
      ]),
    );
  },

  scaling({ engines: [engine], versions: [version], scale }) {
    const row = ({ what, mode, size }, i) => {
      const small = Math.max(2, Math.round(size * scale));
      const [one, ten] = [small, 10 * small].map((n) => measure(engine, 'scale.mjs', i, n, scale));
      return [what, mode, small.toLocaleString('en'), figure(one), figure(ten), figure(ten / one)];
    };
    return table(
      [`What grows, on ${version}`, 'Mode', '1× is', 'ns per cell at 1×', 'At 10×', 'Ratio'],
      scalings.map(row),
    );
  },
};
