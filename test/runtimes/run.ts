// Runs check.mjs on each engine, and on each Node version the suites that set the library beside
// what that version does natively. Arguments name the engines to run. For Linux on x64.
import { spawn, spawnSync } from 'node:child_process';
import { run } from '../support/consumer.js';
import { launchers, project } from './launchers.js';

const BESIDE_NODE = [
  'test/source',
  'test/cursor',
  'test/async/cursor',
  'test/async/real-sinks.test.ts',
  'test/eager/limit.test.ts',
  'test/recipes/database.test.ts',
];

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(launchers);
const unknown = names.find((name) => !Object.hasOwn(launchers, name));
if (unknown) throw new Error(`No engine ${unknown}. Use ${Object.keys(launchers).join(', ')}.`);

const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
const REPORT = /\d+ checks passed[^<\n]*(?=[<\n])/;

/** What a program prints, up to the report. Firefox does not exit by itself after that. */
function outputOf(binary, args) {
  const child = spawn(binary, args, { cwd: project, env, timeout: 120_000 });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on(
      'data',
      (text) => REPORT.test((output += text)) && args.includes('--offline') && child.kill(),
    );
  }
  return new Promise((resolve) =>
    child.on('close', (status) =>
      resolve(status ? `Exit status ${status}\n${output.replace(REPORT, '')}` : output),
    ),
  );
}

async function check(name) {
  const [binary, ...args] = launchers[name]();
  const output = await outputOf(binary, args);
  const report = output.match(REPORT)?.[0].trim();
  const version = run('.', binary, '--version').match(/\d[\d.-]+/)[0];
  console.log(`${name} ${version}: ${report || `FAILED\n${output}`}`);
  if (!report) process.exitCode = 1;
  if (!name.startsWith('node')) return;
  // Newer versions would strip the types themselves, and then not find the imports.
  const flags = name === 'node20' ? [] : ['--no-experimental-strip-types'];
  if (name === 'node26') flags.push('--experimental-stream-iter');
  const mocha = ['node_modules/mocha/bin/mocha.js', ...BESIDE_NODE];
  if (
    spawnSync(binary, mocha, { stdio: 'inherit', env: { ...env, NODE_OPTIONS: flags.join(' ') } })
      .status !== 0
  )
    process.exitCode = 1;
}

names.reduce((before, name) => before.then(() => check(name)), Promise.resolve());
