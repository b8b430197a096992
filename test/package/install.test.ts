import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installed, newProject, run, tarball } from '../support/consumer.js';

function expectMainJob(folder, script) {
  writeFileSync(join(folder, 'input.json'), '{ "w": 1, "x": 2, "y": 3, "z": 4 }');
  // Without require(esm), only a real CommonJS build can be required.
  const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
  const output = run(folder, process.execPath, ...flags, script, join(folder, 'input.json'));
  expect(output).to.include('{ pulls: 5, closed: true }').and.include("[ 'w', 'x', 'y' ]");
}

describe('the installed package', function () {
  this.timeout(600_000);

  it('runs the main job through import', () => {
    expectMainJob(installed({ 'examples/start.mjs': 'start.mjs' }), 'start.mjs');
  });

  it('runs the main job through require', () => {
    const { code } = transformSync(readFileSync('examples/start.mjs', 'utf8'), { format: 'cjs' });
    writeFileSync(join(installed(), 'start.cjs'), code);
    expectMainJob(installed(), 'start.cjs');
  });

  it('runs the main job when installed with the command in the README', () => {
    const [repository, folder] = [newProject(), newProject()];
    const files = run(
      '.',
      'git',
      'ls-files',
      '-z',
      '--cached',
      '--others',
      '--exclude-standard',
    ).split('\0');
    for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
    const git = (...args) =>
      run(
        repository,
        'git',
        '-c',
        'user.name=test',
        '-c',
        'user.email=test@example.invalid',
        ...args,
      );
    git('init');
    git('add', '.');
    git('commit', '--no-gpg-sign', '--message', 'The working tree');
    const [command] = /^npm install [^#]*/m.exec(readFileSync('README.md', 'utf8'));
    run(folder, 'sh', '-c', `${command.replace('/path/to/clone', repository)} --prefer-offline`);
    cpSync('examples/start.mjs', join(folder, 'start.mjs'));
    expectMainJob(folder, 'start.mjs');
  });

  it("passes a cap error from one build's column through the other's zip", () => {
    const program = `
      import { createRequire } from 'node:module';
      import { zip } from 'tuple-enumerable';
      const { tee } = createRequire(import.meta.url)('tuple-enumerable');
      const [a, b] = tee('xyz', 2, { replay: false, maxBuffered: 1 });
      const rows = zip(a);
      try { rows.toArray(); } catch { b.dispose(); }
      console.log(rows.toArray().join());`;
    writeFileSync(join(installed(), 'both.mjs'), program);
    expect(run(installed(), process.execPath, 'both.mjs')).to.equal('x,y,z\n');
  });

  it('has every file that its README and docs link to', () => {
    const root = join(installed(), 'node_modules/tuple-enumerable');
    const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
    for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
      for (const [, file] of readFileSync(join(root, page), 'utf8').matchAll(/\]\(([^):#]+)[#)]/g))
        expect(existsSync(join(root, dirname(page), file)), `${page}: ${file}`).to.equal(true);
    }
  });

  it('is clean under publint', () => {
    expect(run('.', 'npx', 'publint', '--strict', tarball())).to.include('All good');
  });

  it('has the right types for every entry point, in every way of resolving it', () => {
    const { analysis } = JSON.parse(
      run('.', 'npx', 'attw', '--format', 'json', '--no-definitely-typed', tarball()),
    );
    expect(analysis.entrypoints).to.include.keys('.', './collect', './pairs');
    expect(analysis.problems).to.deep.equal([]);
  });
});
