import { expect } from 'chai';
import { RowShapeError } from '../../src/index.js';
import { expectFailure, failure, FALSY, outcome } from '../support/observe.js';
import { pair, pairs } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

describeTwins('failure', ({ Enumerable, unzipLazy, source }) => {
  for (const error of [new Error('boom'), ...FALSY]) {
    it(`gives every reader, on every pass, its items and then the thrown ${JSON.stringify(error)}`, async () => {
      const rows = source(pairs(2), { error });
      const columns = unzipLazy(rows);
      for (const items of [
        [0, 1],
        ['s0', 's1'],
        [0, 1],
      ]) {
        const read = await outcome(columns[items[0] === 0 ? 0 : 1]);
        expect(read).to.have.keys('items', 'error').and.deep.include({ items });
        expect(read.error).to.equal(error);
      }
      const pass = columns[0].values();
      for (const read of [() => pass.toArray(), () => pass.next(), () => columns[1].at(9)]) {
        expect(await failure(read)).to.equal(error);
      }
      await columns.dispose();
      expect(rows).to.include({ pulls: 3, closes: 0 });
    });
  }

  it('closes the source when select throws, and reports that error even if closing fails', async () => {
    const rows = source(pair, { closeError: new Error('close') });
    const [ints] = unzipLazy(rows, (row, i) => {
      if (i === 2) throw 0;
      return row;
    });
    expect(await outcome(ints)).to.deep.equal({ items: [0, 1], error: 0 });
    expect(await outcome(ints)).to.deep.equal({ items: [0, 1], error: 0 });
    expect(rows).to.include({ pulls: 3, closes: 1 });
  });

  it('gives no column a cell of a row whose getter throws', async () => {
    const torn = Object.defineProperty([1, 2, 3], 1, {
      get() {
        throw 'getter';
      },
    });
    const [a, , c] = unzipLazy(source([[0, 0, 0], torn]));
    for (const column of [a, c, a]) {
      expect(await outcome(column)).to.deep.equal({ items: [0], error: 'getter' });
    }
  });

  it('reports an iterator result that is no object, and does not close that iterator', async () => {
    for (const result of [undefined, null, 7]) {
      const [a] = unzipLazy({ next: () => result, return: () => expect.fail('closed') });
      await expectFailure(() => a.toArray(), TypeError, 'iterator result', String(result));
    }
  });

  const notRows = [
    [7, '7'],
    ['ab', "'ab'"],
    [null, 'null'],
    [undefined, 'undefined'],
    [{ length: 2 }, 'an object'],
    [new DataView(new ArrayBuffer(2)), 'an object'],
    [Object.create(null), 'an object'],
    [pair, 'a function'],
  ];
  for (const [row, found] of notRows) {
    it(`names a row that is ${found}, closes the source and keeps the rows before`, async () => {
      const rows = source([pair(0), row, pair(2)]);
      const { items, error } = await outcome(unzipLazy(rows)[1]);
      expect(items).to.deep.equal(['s0']);
      expect(error)
        .to.be.instanceOf(RowShapeError)
        .and.include({ name: 'RowShapeError', code: 'ERR_ROW_SHAPE', row: 1 });
      expect(error.message).to.include(`Row 1 is ${found}, not an array`);
      expect(error.message.includes('select')).to.equal(Object(row) === row);
      expect(rows.closes).to.equal(1);
    });
  }

  it('says so when select returns a promise', async () => {
    const [a] = unzipLazy(source(pair), async (row) => row);
    await expectFailure(() => a.at(0), RowShapeError, 'a promise');
  });

  it('refuses to pick keys from null or undefined', async () => {
    for (const row of [null, undefined]) {
      const [a] = unzipLazy(source(['abc', row]), ['length']);
      expect(await a.at(0)).to.equal(3);
      expect(
        await expectFailure(() => a.at(1), RowShapeError, `Row 1 is ${row}, not an object`),
      ).to.include({
        row: 1,
      });
    }
  });

  it('names both lengths and the remedy for a ragged row', async () => {
    for (const [rows, options, row, length] of [
      [[[1, 2], [3]], {}, 1, 1],
      [
        [
          [1, 2],
          [3, 4, 5],
        ],
        {},
        1,
        3,
      ],
      [[[], [3]], { width: 2 }, 0, 0],
    ]) {
      const [a] = unzipLazy(source(rows), options);
      const parts = [`Row ${row} has length ${length}`, 'width is 2', "ragged: 'pad'"];
      expect(await expectFailure(() => a.toArray(), RowShapeError, ...parts)).to.include({ row });
    }
  });

  it('takes the width from a first row that is empty', async () => {
    await expectFailure(
      () => new Enumerable(source([[], [1]])).toArrays(),
      RowShapeError,
      'width is 0',
    );
    await expectFailure(
      () => unzipLazy(source([[]], { leftOpen: true }))[0].at(0),
      RowShapeError,
      'no column 0',
    );
  });

  it('fails only that column which lies beyond the width', async () => {
    for (const options of [{}, { width: 2 }, { replay: false }]) {
      const rows = new Enumerable(source(pairs(2)), options);
      const [inside, beyond] = [rows.column(1), rows.column(2)];
      const error = await expectFailure(
        () => beyond.toArray(),
        RowShapeError,
        'column 2',
        'width is 2',
      );
      expect(error.row).to.equal(0);
      expect(await inside.toArray()).to.deep.equal(['s0', 's1']);
      await expectFailure(() => beyond.toArray(), RowShapeError, 'column 2');
    }
  });
});

describeTwins("ragged: 'pad'", ({ Enumerable, source }) => {
  const rows = [[1], [2, 'b', true], [], [4, 'd']];
  const _ = undefined;

  it('fills missing cells, and adds columns for a longer row', async () => {
    expect(await new Enumerable(source(rows), { ragged: 'pad' }).toArrays()).to.deep.equal([
      [1, 2, _, 4],
      [_, 'b', _, 'd'],
      [_, true, _, _],
    ]);
  });

  it('ignores cells beyond a stated width', async () => {
    const table = new Enumerable(source(rows), { ragged: 'pad', width: 2 });
    expect(await table.column(2).toArray()).to.deep.equal([_, _, _, _]);
    expect(await table.toArrays()).to.deep.equal([
      [1, 2, _, 4],
      [_, 'b', _, 'd'],
    ]);
  });

  it('gives undefined throughout for a column that no row reaches, without reading ahead', async () => {
    const table = new Enumerable(source(rows), { ragged: 'pad' });
    expect([await table.column(2).at(0), table.pulled]).to.deep.equal([_, 1]);
    expect(await table.column(9).toArray()).to.deep.equal([_, _, _, _]);
  });
});
