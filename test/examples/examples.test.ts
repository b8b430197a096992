import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dataset } from '../support/datasets.js';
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

  it('show the whole job in a screenful', () => {
    const { stdout } = run('start');
    expect(stdout.split('\n').length).to.be.at.most(24);
    for (const part of [
      'const [ints, chars] = unzipLazy(source)',
      '[ 0, 1, 2, 3, 4 ]',
      '{ pulls: 5, closed: true }',
      'pulled: 10, buffered: 10, done: false, disposed: false',
      'pulled: 10, buffered: 0, done: true, disposed: true',
      'takeWhile((square) => square < 80) [ 0, 1, 4, 9, 16, 25, 36, 49, 64 ]',
      'Float32Array(4) [ 0, 0.5, 1, 1.5 ]',
      '{ pulls: 4, closed: true }',
      "[ 'node_modules/",
      "keys              [ 'version', ",
      '{ lacks: ',
    ])
      expect(stdout).to.include(part);
  });

  it('split a given JSON file', () => {
    expect(run('start', '\uFEFF{"a":1,"b":[2]}').stdout)
      .to.include("[ 'a', 'b' ]")
      .and.include('[ 1, [ 2 ] ]');
    expect(run('start', '[]').stdout).to.match(/rows\.pulled +0\n$/);
  });

  it('find the keys of the records of a given JSON file, and count what a column lacks', () => {
    const { stdout } = run('start', '[{"a":1},null,[7],{"a":2,"constructor":"x"}]');
    expect(stdout).to.match(
      /2 records\n +2 keys +\[ 'a', 'constructor' \]\n +constructor +{ lacks: 1, first: 'x' }\n$/,
    );
    expect(run('start', '[{"a":3},{"a":2}]').stdout).to.match(/a +{ lacks: 0, least: 2 }\n$/);
  });

  it('show in a screenful that six cars lack their horsepower, and that the least is 46', () => {
    const { stdout } = run('start', JSON.stringify(dataset('cars')));
    expect(stdout).to.match(/Horsepower +{ lacks: 6, least: 46 }/);
    expect(stdout.split('\n').length).to.be.at.most(24);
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

  it('read an untidy CSV file as they do a clean one', () => {
    const { stdout } = run(
      'csv-columns',
      ' city , rain\nOslo,1\r\n  \nRome, 2\r\n\n',
      'city',
      'rain',
    );
    expect(stdout).to.equal(
      'city: 2 cells, from Oslo to Rome\nrain: 2 numbers with the sum 3, 0 other cells\n',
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
      [run('csv-columns', 'a,b,a\n1,2,3\n'), 'the column a twice'],
      [run('csv-columns', '', 'a', 'b'), 'the columns a and b'],
      [run('csv-columns', 'a,b\n1\n'), 'line 2'],
      [run('csv-columns', 'a,b\n1,2\n', 'a', 'c'), 'out of: a, b'],
    ];
    for (const [{ status, stderr }, cause] of cases) {
      expect(status).to.be.above(0);
      expect(stderr).to.include(cause).and.not.include('    at ');
    }
  });
});
