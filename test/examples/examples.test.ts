import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../support/strict-source.js';

describe('the examples', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'examples-'))));
  after(() => rmSync(folder, { recursive: true }));

  function run(script, content, ...args) {
    const file = join(folder, 'input');
    rmSync(file, { force: true });
    if (typeof content === 'string') writeFileSync(file, content);
    const files = content === undefined ? [] : [file];
    return spawnSync(process.execPath, [`examples/${script}.mjs`, ...files, ...args], {
      encoding: 'utf8',
    });
  }

  it('split an endless generator and the lock file', () => {
    const { stdout } = run('start');
    expect(stdout).to.include('pulls: 5, source closed: true').and.include('keys: "node_modules/');
    expect(stdout).to.match(/pulls: 3, source closed: true\n$/);
  });

  it('split a given JSON file', () => {
    expect(run('start', '\uFEFF{"a":1,"b":[2]}').stdout)
      .to.include('keys: "a", "b"')
      .and.include('values: 1, [2]');
  });

  it('stream two columns of a CSV file', () => {
    const csv = `day,rain,wind\r\n${range(5000)
      .map((i) => `d${i},2,${i ? 1 : ''}\r\n`)
      .join('')}`;
    expect(run('csv-columns', csv).stdout).to.equal(
      'day: 5000 cells, from d0 to d4999\nrain: 5000 numbers with the sum 10000, 0 other cells\n',
    );
    expect(run('csv-columns', csv, 'rain', 'wind').stdout).to.include(
      'wind: 4999 numbers with the sum 4999, 1 other',
    );
  });

  it('name the cause of bad input, without a stack trace', () => {
    const missing = null;
    const cases = [
      [run('start', '{'), 'JSON'],
      [run('start', '7'), 'no object or array'],
      [run('start', missing), 'ENOENT'],
      [run('csv-columns'), 'Usage'],
      [run('csv-columns', missing), 'ENOENT'],
      [run('csv-columns', 'a,b\n1\n'), 'line 2'],
      [run('csv-columns', 'a,b\n1,2\n', 'a', 'c'), 'out of: a, b'],
    ];
    for (const [{ status, stderr }, cause] of cases) {
      expect(status).to.be.above(0);
      expect(stderr).to.include(cause).and.not.include('    at ');
    }
  });
});
