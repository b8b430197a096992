import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../support/strict-source.js';

describe('the example that splits a file', () => {
  let folder, out;
  beforeEach(() => (out = join((folder = mkdtempSync(join(tmpdir(), 'split-'))), 'out')));
  afterEach(() => rmSync(folder, { recursive: true }));

  /** `limit` is a shell command to run first. */
  function run(name, content, { most = [], flags = [], limit = ':' } = {}) {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    const command = [
      process.execPath,
      ...flags,
      'examples/split-file.mjs',
      join(folder, name),
      'k',
      out,
      ...most,
    ];
    return spawnSync('sh', ['-c', `${limit}; exec "$@"`, 'sh', ...command], {
      encoding: 'utf8',
      timeout: 50_000,
    });
  }
  const written = () =>
    Object.fromEntries(
      readdirSync(out).map((name) => [name, readFileSync(join(out, name), 'utf8')]),
    );
  const csv = (n, keyOf) =>
    `k,n\n${range(n)
      .map((i) => `${keyOf(i)},${i}\n`)
      .join('')}`;

  it('gives each value of a CSV column a file, with the header', () => {
    const { status } = run('in.csv', '\uFEFFn,k\r\n1,a\r\n"x ""y"",\nz",b\r\n\r\n3,a');
    expect([status, written()]).to.deep.equal([
      0,
      { '001-a.csv': 'n,k\n1,a\n3,a\n', '002-b.csv': 'n,k\n"x ""y"",\nz",b\n' },
    ]);
  });

  it('keeps the lines of NDJSON as they are', () => {
    const lines = ['{"k": 1}', '{"k":"1"}', '{}', '{"k":1,"s":"\u2028"}'];
    expect(run('in.ndjson', lines.join('\n')).status).to.equal(0);
    expect(Object.values(written())).to.deep.equal([
      `${lines[0]}\n${lines[3]}\n`,
      `${lines[1]}\n`,
      '{}\n',
    ]);
  });

  it('makes a safe, distinct name inside the folder from any key', () => {
    const keys = ['../x', 'a/b', 'a\\b', '', '..', '/x', 'X', 'NUL', '\0', '日本'.repeat(500)];
    expect(
      run(
        'in.csv',
        csv(keys.length, (i) => keys[i]),
      ).status,
    ).to.equal(0);
    expect(readdirSync(folder)).to.have.members(['in.csv', 'out']);
    expect(Object.values(written())).to.deep.equal(keys.map((key, i) => `k,n\n${key},${i}\n`));
    for (const name of readdirSync(out)) expect(name).to.match(/^\d{3}-[\p{L}-]{1,40}\.csv$/u);
  });

  it('never overwrites a file, reports that, and finishes the others', () => {
    mkdirSync(out);
    writeFileSync(join(out, '001-a.csv'), 'mine');
    const { status, stderr, stdout } = run(
      'in.csv',
      csv(20_000, (i) => 'ab'[i % 2]),
    );
    expect([status, written()['001-a.csv']]).to.deep.equal([1, 'mine']);
    expect(stderr).to.include('001-a.csv').and.include('EEXIST');
    expect(stdout).to.include('10000 records for "b"');
  });

  it('reports a write that fails halfway, and finishes the others', () => {
    const content = csv(40_000, (i) => (i % 100 ? 'large' : 'small'));
    const { status, stderr, stdout } = run('in.csv', content, { limit: 'ulimit -f 100' });
    expect([status, stderr]).to.satisfy(([code, text]) => code === 1 && /large.*EFBIG/.test(text));
    expect(stdout).to.include('400 records for "small"');
  });

  it('stops past the stated number of keys, with the records before that written', () => {
    const { status, stderr } = run(
      'in.csv',
      csv(9, (i) => 'abacabcab'[i]),
      { most: ['2'] },
    );
    expect([status, written()]).to.deep.equal([
      1,
      { '1-a.csv': 'k,n\na,0\na,2\n', '2-b.csv': 'k,n\nb,1\n' },
    ]);
    expect(stderr).to.include('record 4 makes more than 2 values of k');
  });

  it('splits a file that is larger than its heap', () => {
    const content = range(7)
      .map((k) => `${JSON.stringify({ k, text: 'x'.repeat(4000) })}\n`)
      .join('')
      .repeat(2500);
    const { status, stdout } = run('in.jsonl', content, { flags: ['--max-old-space-size=32'] });
    expect([status, stdout.match(/2500 records/g).length]).to.deep.equal([0, 7]);
  });

  it('names the cause of bad input, without a stack trace', () => {
    const cases = [
      [run('missing.csv'), 'ENOENT'],
      [run('in.txt', ''), 'must end in'],
      [run('in.csv', 'a,b\n'), 'no column k, only: a, b'],
      [run('in.csv', Buffer.from('k\n\xff\n', 'latin1')), 'utf-8'],
      [run('in.csv', 'k,n, k\n1,2,3\n'), 'the column k twice'],
      [run('in.csv', 'k,n\n1\n'), 'line 2'],
      [run('in.jsonl', '\n{'), 'line 2 is not JSON'],
      [run('in.jsonl', 'null'), 'line 1 is no object'],
      [run('in.csv', 'k\n', { most: ['0'] }), 'Usage'],
    ];
    for (const [{ status, stderr }, cause] of cases) {
      expect(status).to.be.above(0);
      expect(stderr).to.include(cause).and.not.include('    at ');
    }
  });
});
