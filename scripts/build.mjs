// Builds dist/cjs and dist/esm, each with declarations of its own module kind.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const tscPath = createRequire(import.meta.url).resolve('typescript/bin/tsc');

async function tsc(...args) {
  const child = spawn(process.execPath, [tscPath, ...args], { stdio: 'inherit' });
  const [status] = await once(child, 'exit');
  return status === 0;
}

rmSync('dist', { recursive: true, force: true });
// Both compile the same code, so only one checks its types.
const built = await Promise.all([
  tsc('--outDir', 'dist/cjs'),
  tsc('--outDir', 'dist/esm', '--module', 'es2022', '--moduleResolution', 'bundler', '--noCheck'),
]);
if (built.includes(false)) process.exit(1);
// Bundlers read sideEffects from the nearest package.json, so it is repeated here.
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');
