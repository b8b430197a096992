// Counts machine instructions with valgrind. Unlike a time, the count does not depend on the load
// of the machine, its caches or its memory.
import { execFile, spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const REPEAT = fileURLToPath(new URL('../repeat.mjs', import.meta.url));
const CACHEGRIND = ['--tool=cachegrind', '--cache-sim=no', `--cachegrind-out-file=${devNull}`];
const DETERMINISTIC = ['--single-threaded', '--predictable'];

/** Under valgrind a program is many times slower, so the workloads are this share of their size. */
export const COUNT_SCALE = 0.2;

/** At least so many rows warm the code up, and at least so many more are counted. */
const WARM_UP_ROWS = 200_000;
const COUNTED_ROWS = 200_000;

export const hasValgrind = () => !spawnSync('valgrind', ['--version']).error;

async function count({ binary, flags }, args) {
  const command = [...CACHEGRIND, binary, ...flags, ...DETERMINISTIC, REPEAT, ...args];
  const { stdout, stderr } = await promisify(execFile)('valgrind', command);
  if (!stdout.includes('checked')) return undefined;
  return Number(/I\s+refs:\s+([\d,]+)/.exec(stderr)[1].replaceAll(',', ''));
}

/**
 * The instructions per row, as the difference between a long run and a short one. That leaves out
 * starting Node, loading and compiling. It is `undefined` for a contender that the engine lacks.
 */
export async function instructionsPerRow(engine, { name, rows, weight = 1 }, contender, scale) {
  const runsFor = (least) =>
    Math.max(2, Math.ceil((least * scale) / COUNT_SCALE / (rows * weight)));
  const [warmUp, counted] = [runsFor(WARM_UP_ROWS), runsFor(COUNTED_ROWS)];
  const [short, long] = await Promise.all(
    [warmUp, warmUp + counted].map((runs) => count(engine, [name, contender, scale, runs])),
  );
  return short && (long - short) / counted / rows;
}
