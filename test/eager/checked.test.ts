import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import { TILE } from '../../src/eager/tiles.js';
import { CellError, memoize, unzip as unzipSync } from '../../src/index.js';
import { expectFailure, failure } from '../support/observe.js';
import { range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const convert = 'checked';
const FLOATS = [Float32Array, Float64Array, globalThis.Float16Array ?? []].flat();
const RANGES = new Map([
  [Int8Array, [-128, 127]],
  [Uint8Array, [0, 255]],
  [Uint8ClampedArray, [0, 255]],
  [Int16Array, [-32_768, 32_767]],
  [Uint16Array, [0, 65_535]],
  [Int32Array, [-2_147_483_648, 2_147_483_647]],
  [Uint32Array, [0, 4_294_967_295]],
  [BigInt64Array, [-9_223_372_036_854_775_808n, 9_223_372_036_854_775_807n]],
  [BigUint64Array, [0n, 18_446_744_073_709_551_615n]],
]);
const INTEGERS = [...RANGES.keys()];
const MISSING = [null, undefined, '', ' \t\r\n\u00a0'];

const stored = (Kind, cell) => unzipSync([[cell]], { into: [Kind], convert })[0][0];

async function expectRefused(Kind, cells, ...parts) {
  for (const cell of cells) {
    const error = await expectFailure(() => stored(Kind, cell), CellError, ...parts);
    expect(Object.is(error.value, cell), error.message).to.equal(true);
  }
}

describe("a cell with convert: 'checked'", () => {
  it('goes into a float array as the number that it stands for', () => {
    // prettier-ignore
    const cases = [
      [1.5, 1.5], [-0, -0], [NaN, NaN], [-Infinity, -Infinity], [7n, 7], [true, 1], [false, 0],
      [' -1.5e3 ', -1500], ['+.5', 0.5], ['007', 7], ['5.', 5], ['1E+2', 100], ['1e-999', 0],
      ['NaN', NaN], ['-NaN', NaN], ['Infinity', Infinity], ['+Infinity', Infinity], [' -Infinity', -Infinity],
      ...MISSING.map((cell) => [cell, NaN]),
    ];
    for (const Kind of FLOATS)
      for (const [cell, number] of cases) expect([stored(Kind, cell)]).to.deep.equal([number]);
    expect(stored(Float32Array, '0.1')).to.equal(Math.fround(0.1));
  });

  it('is refused if it is finite and a float array would make it infinite', async () => {
    const limit = 2 ** 128 - 2 ** 103;
    expect(stored(Float32Array, limit - 2 ** 75)).to.equal(3.4028234663852886e38);
    await expectRefused(Float32Array, [limit, -limit, '1e39', 10n ** 39n], 'about ±3.40e+38');
    expect(stored(Float64Array, -Number.MAX_VALUE)).to.equal(-Number.MAX_VALUE);
    await expectRefused(Float64Array, ['1e309', '-1e309', 10n ** 309n], 'fit a Float64Array');
    if (!globalThis.Float16Array) return;
    expect(stored(Float16Array, 65_519.9)).to.equal(65_504);
    await expectRefused(Float16Array, [65_520], 'fit a Float16Array');
  });

  for (const [Kind, [min, max]] of RANGES) {
    it(`goes into ${Kind.name} only if it is whole and in the range`, async () => {
      for (const limit of [min, max]) {
        for (const cell of [limit, BigInt(limit), ` ${limit} `])
          expect(stored(Kind, cell)).to.equal(limit);
      }
      const wholes = [-0, '-0', true, false, '3.0', '1e2', '+007', '250e-1', '0e999'];
      expect(wholes.map((cell) => Number(stored(Kind, cell)))).to.deep.equal([
        0, 0, 1, 0, 3, 100, 7, 25, 0,
      ]);
      const beyond = [BigInt(min) - 1n, BigInt(max) + 1n].flatMap((n) => [n, `${n}`, Number(n)]);
      const fractions = [0.5, -0.5, '2.5', '1e-1', '1e-999', '1.00000000000000000001'];
      const others = [NaN, Infinity, 'NaN', '-Infinity', '1e999'];
      await expectRefused(Kind, [...beyond, ...fractions, ...others], `from ${min} to ${max}`);
      const advice = typeof max === 'bigint' ? 'Use an Array column' : 'Use a float array';
      await expectRefused(Kind, MISSING, advice, 'a function that gives a default');
    });
  }

  it('goes into a 64-bit array beyond the safe integers only as a bigint or as digits', async () => {
    for (const Kind of [BigInt64Array, BigUint64Array]) {
      expect(stored(Kind, '+0009007199254740993')).to.equal(9_007_199_254_740_993n);
      for (const cell of [2 ** 53 - 1, '9007199254740991.0'])
        expect(stored(Kind, cell)).to.equal(9_007_199_254_740_991n);
      await expectRefused(
        Kind,
        [2 ** 53, '1e18', '9007199254740993.0'],
        'a bigint or plain digits',
      );
    }
  });

  it('is refused by every typed array if it is anything else, and none of its code runs', async () => {
    // prettier-ignore
    const cells = [
      'N/A', '1,5', '12 kg', '0x10', '0b1', '1_000', '1 2', '.', '-', 'e5', '1e', '--1', '7n', 'nan',
      'infinity', 'true', '١', [], [1], new Date(0), Object(1), Symbol('s'), () => 1,
      Object.create(null), { valueOf: () => expect.fail('converted'), toString: () => expect.fail('printed') },
    ];
    for (const Kind of [...FLOATS, ...INTEGERS])
      await expectRefused(Kind, cells, 'Convert it in a function');
  });

  it('is shown in the message, and cut short if it is long', async () => {
    const cases = [
      [[1, 2], '[ 1, 2 ]'],
      [{ kg: 12 }, '{ kg: 12 }'],
      [new Date(0), 'a Date'],
      ['x'.repeat(1e6), 'xxx…'],
      [10n ** 999n, '000…'],
      [Symbol('s'.repeat(999)), 'sss…'],
    ];
    for (const [cell, shown] of cases) {
      const { message } = await expectFailure(() => stored(Int8Array, cell), CellError, shown);
      expect(message).to.have.length.below(200);
    }
  });

  it('is shown with its invisible characters as escapes, which printing a column leaves alone', async () => {
    for (const [cell, shown] of [
      ['1\u200b', String.raw`'1\u200b' is not`],
      ['1\u00a0000', String.raw`'1\u00a0000'`],
      ['1\r\n\t\0', String.raw`'1\r\n\t\u0000'`],
      ['1\u{e0031}', String.raw`'1\u{e0031}'`],
      ['1 é 🌧', "'1 é 🌧'"],
    ]) {
      await expectRefused(Float64Array, [cell], shown);
      const column = memoize([cell]);
      column.at(0);
      expect(column.toJSON()).to.include(cell);
    }
  });

  it('follows the rules of the built-in array behind a subclass, or from another realm', async () => {
    for (const Kind of [class Floats extends Int8Array {}, runInNewContext('Int8Array')]) {
      expect(stored(Kind, '-5')).to.equal(-5);
      await expectRefused(Kind, [128], 'an Int8Array');
    }
  });

  // A quadratic reading of any of these would take hours, and so hit the timeout.
  it('may be text of ten million characters (slow)', async () => {
    const [zeros, nines, spaces] = ['0', '9', ' '].map((character) => character.repeat(1e7));
    for (const Kind of [Float64Array, Uint8Array, BigInt64Array]) {
      for (const text of [`${zeros}1`, `1.${zeros}`, `1e${zeros}`, `${spaces}1${spaces}`])
        expect(Number(stored(Kind, text))).to.equal(1);
      const bad = [nines, `${nines}x`, `${nines}.${nines}x`, `1e${nines}x`, `1${spaces}x`];
      await expectRefused(Kind, bad);
    }
  });
});

describeTwins("convert: 'checked'", ({ unzip, unzipKeyed, source }) => {
  const into = [Array, Float32Array, Uint8Array];
  const keys = ['a', 'b', 'c'];
  const recordsOf = (rows) => rows.map(([a, b, c]) => ({ a, b, c }));
  const byName = { into: { b: Float32Array, c: Uint8Array }, convert };
  const functions = { a: ({ a }) => a, b: ({ b }) => b, c: ({ c }) => c };

  /** Each gives what its errors call the last two columns, and a way to read rows of three cells. */
  const paths = {
    rows: [[1, 2], (from, rows) => unzip(from(rows), { into, convert })],
    'rows with a hint': [
      [1, 2],
      (from, rows) => unzip(from(rows), { into, convert, sizeHint: rows.length }),
    ],
    select: [[1, 2], (from, rows) => unzip(from(rows), (row) => row, { into, convert })],
    'a list of positions': [
      [1, 2],
      (from, rows) => unzip(from(rows), [0, 1, 2], { into, convert }),
    ],
    'a key list': [
      ['b', 'c'],
      (from, rows) => unzip(from(recordsOf(rows)), keys, { into, convert }),
    ],
    'listed fields': [['b', 'c'], (from, rows) => unzipKeyed(from(recordsOf(rows)), keys, byName)],
    'found keys': [
      ['b', 'c'],
      (from, rows) => unzipKeyed(from(recordsOf(rows)), undefined, byName),
    ],
    functions: [['b', 'c'], (from, rows) => unzipKeyed(from(recordsOf(rows)), functions, byName)],
  };
  const rows = range(2 * TILE + 9).map((i) => [i % 2 ? null : 'N/A', i % 2 ? '' : i, `${i % 256}`]);

  for (const [path, [names, read]] of Object.entries(paths)) {
    it(`converts the typed columns of ${path}, and leaves an Array alone`, async () => {
      for (const from of [(items) => items, source]) {
        expect(Object.values(await read(from, rows))).to.deep.equal([
          rows.map(([cell]) => cell),
          Float32Array.from(rows, (_, i) => (i % 2 ? NaN : i)),
          Uint8Array.from(rows, (_, i) => i % 256),
        ]);
      }
    });

    it(`throws for the first bad cell of ${path}, and closes the source before the next pull`, async () => {
      for (const row of [0, 1, 3, TILE + 1, TILE + 2, 2 * TILE + 7]) {
        for (const [cells, column, value] of [
          [[0, 'x', 'y'], names[0], 'x'],
          [[0, 1, '300'], names[1], '300'],
        ]) {
          let items;
          const bad = rows.with(row, cells).with(row + 1, [0, 'later', 0]);
          for (const from of [(given) => given, (given) => (items = source(given))]) {
            const error = await expectFailure(() => read(from, bad), CellError, `Row ${row}, `);
            expect(error).to.include({ name: 'CellError', code: 'ERR_CELL', row, column, value });
          }
          expect(items).to.include({ pulls: row + 1, closes: 1 });
        }
      }
    });
  }

  it('gives the row, the column and the value in its message', async () => {
    const options = { into: { n: Uint8Array }, convert };
    const { message } = await failure(() =>
      unzipKeyed([{ n: '12' }, { n: '300' }], ['n'], options),
    );
    expect(message).to.equal(
      "Row 1, column 'n': '300' does not fit a Uint8Array, which holds whole numbers from 0 to 255.",
    );
  });

  it('takes the cells that padding adds for missing ones', async () => {
    const read = (Kind) => unzip([[1, 2], [3]], { into: [Kind, Kind], ragged: 'pad', convert });
    expect((await read(Float32Array))[1]).to.deep.equal(Float32Array.of(2, NaN));
    expect(await failure(() => read(Int8Array))).to.include({ row: 1, column: 1 });
  });

  it("is off by default, and with 'unchecked'", async () => {
    for (const convert of [undefined, 'unchecked']) {
      const [cells] = await unzip([[300], [null]], { into: [Uint8Array], convert });
      expect(cells).to.deep.equal(Uint8Array.of(44, 0));
      expect(await unzipKeyed([{ a: '' }], ['a'], { convert })).to.deep.equal({ a: [''] });
    }
  });

  it('needs into, and is the only other value, which is checked before the source is opened', async () => {
    for (const [options, message] of [
      [{ convert }, "convert: 'checked' needs into"],
      [{ convert: true }, "convert must be 'unchecked' or 'checked', not true"],
      [{ convert: null }, 'convert must be'],
    ]) {
      const items = source([]);
      await expectFailure(() => unzip(items, options), TypeError, message);
      await expectFailure(() => unzipKeyed(items, ['a'], options), TypeError, message);
      expect(items.opens).to.equal(0);
    }
  });
});
