// A cache of what ts-node makes of each file. Run as a program, this brings the cache up to date.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const self = fileURLToPath(import.meta.url);
const root = join(self, '../../..');
const folder = join(root, 'test/.cache');

const read = (file) => readFileSync(file, 'utf8');
const hash = (...parts) => createHash('sha256').update(parts.join('\0')).digest('hex');
const settings = hash(
  ...[self, join(root, 'tsconfig.json')].map(read),
  ...['typescript', 'ts-node'].map((name) => require(`${name}/package.json`).version),
);

/** The entry of a file starts with a stamp of all that went into it, and has `code` if that fits. */
function entryOf(file) {
  const [path, source] = [join(folder, hash(file)), read(file)];
  const stamp = hash(settings, source);
  const text = existsSync(path) ? read(path) : '';
  return { path, source, stamp, code: text.startsWith(stamp) && text.slice(stamp.length) };
}

/** The JavaScript of a TypeScript file, with an inline source map. */
export function transpiled(file) {
  const { code } = entryOf(file);
  if (code) return code;
  const env = { ...process.env, NODE_V8_COVERAGE: '' };
  const { status, stderr, error } = spawnSync(process.execPath, [self, file], { env });
  if (status !== 0) throw error ?? new Error(`Cannot transpile ${file}:\n${stderr}`);
  return transpiled(file);
}

/** Transpiles every file that has changed. Only an error in the `wanted` one is thrown. */
function update(wanted) {
  const service = require('ts-node').create({ project: join(root, 'tsconfig.json') });
  const files = ['src', 'test'].flatMap((top) =>
    readdirSync(join(root, top), { recursive: true }).map((name) => join(root, top, name)),
  );
  mkdirSync(folder, { recursive: true });
  for (const file of [wanted, ...files.filter((name) => name.endsWith('.ts'))]) {
    try {
      const { path, source, stamp, code } = entryOf(file);
      if (code) continue;
      // Another process may be reading the entry, and must not see half of it.
      writeFileSync(`${path}-${process.pid}`, stamp + service.compile(source, file));
      renameSync(`${path}-${process.pid}`, path);
    } catch (error) {
      if (file === wanted) throw error;
    }
  }
}

if (process.argv[1] === self) update(process.argv[2]);
