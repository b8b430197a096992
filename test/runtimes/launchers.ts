// How to run check.mjs, against the packed tarball, on each engine. Each gives a command line.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ENGINES, installEngine } from '../../scripts/engines.mjs';
import { installed, newProject, run } from '../support/consumer.js';

export const project = installed({ 'test/runtimes/check.mjs': 'check.mjs' });
const isRoot = process.getuid() === 0;

/** An expression for a promise of the report, or of the error. */
const REPORT = "import('./check.mjs').then(({ report }) => report, String)";

function bundle(contents) {
  const stdin = { contents, resolveDir: project };
  return buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text;
}

function page(name, script) {
  const path = join(project, name);
  writeFileSync(path, `<body><script type="module">${bundle(script)}</script></body>`);
  return pathToFileURL(path).href;
}

/** The browser in an environment variable or on the PATH. As root, Debian's is installed if need be. */
function browser(name, variable) {
  const binary = process.env[variable] ?? name;
  if (!spawnSync(binary, ['--version']).error) return binary;
  if (!isRoot) throw new Error(`Install Debian's ${name}, or set ${variable} to its path.`);
  run('.', 'apt-get', 'update');
  run('.', 'apt-get', 'install', '--yes', '--quiet=2', name);
  return binary;
}

function chromium() {
  const off = ['background-networking', 'component-update', 'sync', 'quic', 'gpu'];
  return [
    browser('chromium', 'CHROMIUM'),
    ...off.map((name) => `--disable-${name}`),
    ...['--headless', '--no-first-run', '--virtual-time-budget=10000', '--dump-dom'],
    `--user-data-dir=${newProject()}`,
    ...(isRoot ? ['--no-sandbox'] : []),
    page('chromium.html', `${REPORT}.then((text) => (document.body.textContent = text));`),
  ];
}

function firefox() {
  const profile = newProject();
  writeFileSync(join(profile, 'user.js'), 'user_pref("browser.dom.window.dump.enabled", true);');
  return [
    browser('firefox-esr', 'FIREFOX'),
    ...['--headless', '--offline', '--no-remote', '--profile', profile],
    page('firefox.html', `${REPORT}.then((text) => dump(text + '\\n'));`),
  ];
}

/** A worker may start no timer or stream while it loads, so the check is imported in a handler. */
function workerd(settings) {
  const worker = `export default { async test() { console.log(await ${REPORT}); } };`;
  writeFileSync(join(project, 'worker.js'), bundle(worker));
  writeFileSync(
    join(project, 'worker.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
     const config :Workerd.Config = (services = [(name = "check", worker = (
       modules = [(name = "worker", esModule = embed "worker.js")],
       ${settings},
     ))]);`,
  );
  return [installEngine('workerd'), 'test', 'worker.capnp'];
}

export const launchers = {
  ...Object.fromEntries(
    Object.keys(ENGINES).map((name) => [name, () => [installEngine(name), 'check.mjs']]),
  ),
  deno: () => [installEngine('deno'), 'run', '--node-modules-dir=manual', 'check.mjs'],
  // The first has no MessageChannel, the second has one, and the third also has setImmediate.
  workerd: () => workerd('compatibilityDate = "2025-06-01"'),
  'workerd-2026': () => workerd('compatibilityDate = "2026-06-01"'),
  'workerd-node': () =>
    workerd('compatibilityDate = "2026-06-01", compatibilityFlags = ["nodejs_compat"]'),
  chromium,
  firefox,
};
