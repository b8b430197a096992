import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import ts from 'typescript';

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

let scratch, packed, consumer;

/** A new folder outside the checkout, with an empty project in it. It goes when the tests end. */
export function newProject() {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'tuple-enumerable-'));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratch, 'project-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  return folder;
}

/** The tarball of the current build. */
export function tarball() {
  if (!packed) {
    const folder = newProject();
    const name = run(
      '.',
      'npm',
      'pack',
      '--ignore-scripts',
      '--silent',
      '--pack-destination',
      folder,
    );
    packed = join(folder, name.trim());
  }
  return packed;
}

/** A project that has installed the tarball, with these files of the checkout copied into it. */
export function installed(copies = {}) {
  if (!consumer) run((consumer = newProject()), 'npm', 'install', '--offline', tarball());
  for (const [from, to] of Object.entries(copies))
    cpSync(from, join(consumer, to), { recursive: true });
  return consumer;
}

/** Compiles files of that project as a strict user would, and gives the errors as text. */
export function compile(files, settings) {
  const folder = installed();
  const json = { strict: true, target: 'es2022', module: 'node16', types: [], ...settings };
  const { options, errors } = ts.convertCompilerOptionsFromJson(json, folder);
  const program = ts.createProgram(
    files.map((file) => join(folder, file)),
    options,
  );
  const diagnostics = [
    ...errors,
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit().diagnostics,
  ];
  const host = {
    getCurrentDirectory: () => folder,
    getCanonicalFileName: String,
    getNewLine: () => '\n',
  };
  return ts.formatDiagnostics(diagnostics, host);
}

/** The supported versions of TypeScript, and the package that each is installed as. */
export const COMPILERS = { 5.6: 'typescript-5.6', 6: 'typescript', 7: 'typescript-7' };

/** Runs one of those compilers, and gives what it prints. */
export function tsc(compiler, cwd, ...args) {
  const script = resolve('node_modules', compiler, 'bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    cwd,
    encoding: 'utf8',
  });
  return stdout + stderr;
}
