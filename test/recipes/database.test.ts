import { expect } from 'chai';
import { join } from 'node:path';
import { unzipLazy } from '../../src/index.js';
import { fixtures, recipe } from '../support/recipes.js';
import { range } from '../support/strict-source.js';

const sqlite = process.getBuiltinModule?.('node:sqlite');

describe('the recipe for a database cursor, if this Node has node:sqlite', () => {
  const preview = recipe('preview');
  const { folder, later } = fixtures();

  before(function () {
    if (!sqlite?.StatementSync.prototype.iterate) this.skip();
  });

  /** A query of 1,000 rows, and a second connection that can `write` unless the file is locked. */
  function shop() {
    const path = join(folder(), 'shop.db');
    const [reader, writer] = [new sqlite.DatabaseSync(path), new sqlite.DatabaseSync(path)];
    later(() => (reader.close(), writer.close()));
    writer.exec(`
      PRAGMA synchronous = OFF;
      CREATE TABLE products AS
        WITH RECURSIVE numbers(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n < 999)
        SELECT 'p' || n AS name, n AS price FROM numbers`);
    const state = { rowsRead: 0 };
    reader.function('counted', (value) => (state.rowsRead++, value));
    const statement = reader.prepare('SELECT name, counted(price) AS price FROM products');
    return { statement, state, write: () => writer.exec('DELETE FROM products WHERE price > 1') };
  }

  it('gives both columns from one run of the query, and reads no row too many', () => {
    const { statement, state } = shop();
    expect(preview(statement)).to.deep.equal({ names: ['p0', 'p1', 'p2'], prices: range(100) });
    expect(state.rowsRead).to.equal(100);
  });

  it('releases the statement, so that another connection can write and it can run again', () => {
    const { statement, write } = shop();
    preview(statement);
    write();
    expect(preview(statement)).to.deep.equal({ names: ['p0', 'p1'], prices: [0, 1] });
  });

  it('would keep the database locked if it only took cells from a lazy column', () => {
    const { statement, write } = shop();
    const columns = unzipLazy(statement.iterate(), ['name', 'price']);
    columns.name.take(3).toArray();
    expect(write).to.throw('database is locked');
    columns.dispose();
    expect(write).to.not.throw();
  });
});
