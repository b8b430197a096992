// Builds dist/cjs and dist/esm, each with declarations of its own module kind.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const tscPath = createRequire(import.meta.url).resolve('typescript/bin/tsc');

function tsc(...args) {
  const { status } = spawnSync(process.execPath, [tscPath, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

rmSync('dist', { recursive: true, force: true });
tsc('--outDir', 'dist/cjs');
tsc('--outDir', 'dist/esm', '--module', 'es2022', '--moduleResolution', 'bundler');
// Bundlers read sideEffects from the nearest package.json, so it is repeated here.
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');
