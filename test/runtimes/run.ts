// Runs check.mjs against the packed tarball on each engine, and on each Node version the suites
// that set the library beside what that version does natively. For Linux on x64.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ENGINES, installEngine } from '../../scripts/engines.mjs';
import { installed, newProject, run } from '../support/consumer.js';

const BESIDE_NODE = ['test/source', 'test/cursor', 'test/async/real-sinks.test.ts'];

const project = installed({ 'test/runtimes/check.mjs': 'check.mjs' });
const isRoot = process.getuid() === 0;

function installEngines() {
  const args = { deno: ['run', '--node-modules-dir=manual'] };
  return Object.keys(ENGINES).map((name) => [
    name,
    installEngine(name),
    ...(args[name] ?? []),
    'check.mjs',
  ]);
}

function installChromium() {
  const binary = process.env.CHROMIUM ?? 'chromium';
  if (spawnSync(binary, ['--version']).error) {
    if (!isRoot)
      throw new Error("No Chromium. Install Debian's chromium, or set CHROMIUM to its path.");
    run('.', 'apt-get', 'update');
    run('.', 'apt-get', 'install', '--yes', '--quiet=2', 'chromium');
  }
  const contents =
    "import('./check.mjs').then(({ report }) => report, String).then((text) => (document.body.textContent = text));";
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: project },
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  const page = join(project, 'check.html');
  writeFileSync(page, `<body><script type="module">${text}</script></body>`);
  const offline = ['background-networking', 'component-update', 'sync', 'quic', 'gpu'].map(
    (name) => `--disable-${name}`,
  );
  const flags = [
    '--headless',
    '--no-first-run',
    `--user-data-dir=${newProject()}`,
    '--virtual-time-budget=10000',
    '--dump-dom',
  ];
  return [
    'chromium',
    binary,
    ...offline,
    ...flags,
    ...(isRoot ? ['--no-sandbox'] : []),
    pathToFileURL(page).href,
  ];
}

console.log('Installing the engines into .runtimes/ ...');
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
for (const [name, binary, ...args] of [...installEngines(), installChromium()]) {
  const { status, stdout, stderr } = spawnSync(binary, args, {
    cwd: project,
    env,
    encoding: 'utf8',
    timeout: 120_000,
  });
  const report = status === 0 && stdout.match(/\d+ checks passed[^<\n]*/)?.[0];
  const version = run('.', binary, '--version').match(/\d[\d.]+/)[0];
  console.log(`${name} ${version}: ${report || `FAILED\n${stdout}\n${stderr}`}`);
  if (!report) process.exitCode = 1;
  if (!name.startsWith('node')) continue;
  // Newer versions would strip the types themselves, and then not find the imports.
  const flags = name === 'node20' ? [] : ['--no-experimental-strip-types'];
  const mocha = [...flags, '--expose-gc', 'node_modules/mocha/bin/mocha.js', ...BESIDE_NODE];
  if (spawnSync(binary, mocha, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
