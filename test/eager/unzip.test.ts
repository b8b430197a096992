import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import { TILE } from '../../src/eager/tiles.js';
import { RowShapeError } from '../../src/index.js';
import { expectFailure, failure, FALSY } from '../support/observe.js';
import { pair, pairs, range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

/** A typed array's constructor that records the sizes it is asked for. */
function spy() {
  return class Spy extends Float64Array {
    static sizes = [];
    constructor(size) {
      super(size);
      Spy.sizes.push(size);
    }
  };
}

describeTwins('eager unzip', ({ unzip, source }) => {
  const columnsOf = (n) => [range(n), range(n).map((i) => `s${i}`)];

  it('reads any source once into plain arrays', async () => {
    for (const rows of [source(pairs(3)), pairs(3), new Map(pairs(3)), new Set(pairs(3))]) {
      expect(await unzip(rows)).to.deep.equal(columnsOf(3));
    }
    expect(await unzip(Int8Array.of(5, 6), (n, i) => [i, n])).to.deep.equal([
      [0, 1],
      [5, 6],
    ]);
    expect(await unzip(source([{ a: 1 }, { b: 2 }]), ['b'])).to.deep.equal([[undefined, 2]]);
  });

  it('handles every width alike', async () => {
    for (const width of range(12)) {
      const columns = range(width).map((i) => [i, i + 10, i + 20]);
      expect(await unzip([range(width), range(width, 10), range(width, 20)])).to.deep.equal(
        columns,
      );
    }
  });

  it('gives the same for a long array as for any source, wherever an odd row stands', async () => {
    for (const width of [0, 1, 2, 3, 7, 8]) {
      for (const at of [1, TILE, TILE + 1, TILE + 2, 2 * TILE + 9]) {
        const regular = range(2 * TILE + 10).map((i) => range(width, i));
        for (const odd of [Int16Array.from(regular[at]), [], range(width + 2)]) {
          const rows = regular.with(at, odd);
          const expected = range(Math.max(width, odd.length)).map((c) => rows.map((row) => row[c]));
          for (const from of [rows, source(rows)]) {
            expect(JSON.stringify(await unzip(from, { ragged: 'pad' }))).to.equal(
              JSON.stringify(expected),
            );
          }
        }
        expect(await failure(() => unzip(regular.with(at, 7)))).to.include({ row: at });
      }
    }
  });

  it('gives width empty columns for an empty source, or none without a width', async () => {
    expect(await unzip(source([]))).to.deep.equal([]);
    expect(await unzip([], { width: 2 })).to.deep.equal([[], []]);
    expect(await unzip([], ['a'])).to.deep.equal([[]]);
    expect(await unzip([], { into: [Int8Array, Array] })).to.deep.equal([new Int8Array(), []]);
  });

  it('allocates each column once where the count is known', async () => {
    const rows = range(100_000).map((i) => [i]);
    const cases = [
      [rows],
      [new Set(rows)],
      [rows, { sizeHint: 5 }],
      [source(rows), { sizeHint: 1e5 }],
      [source(rows.slice(0, 9)), { sizeHint: 9 }],
    ];
    for (const [items, options] of cases) {
      const Spy = spy();
      const [column] = await unzip(items, { ...options, into: [Spy] });
      expect(Spy.sizes).to.deep.equal([column.length]);
      expect(column.every((cell, i) => cell === i)).to.equal(true);
    }
  });

  it('gives the same result for any wrong hint, and allocates in proportion to the rows', async () => {
    for (const sizeHint of [0, 1, 4999, 5001, 40_000, 79_000, 81_000, 2 ** 32, 1e300, Infinity]) {
      const Spy = spy();
      const [ints, chars] = await unzip(source(pairs(5000)), { sizeHint, into: [Spy, Array] });
      expect([[...ints], chars]).to.deep.equal(columnsOf(5000));
      expect(ints).to.be.instanceOf(Spy).and.have.nested.property('buffer.byteLength', 40_000);
      expect(Math.max(...Spy.sizes)).to.be.at.most(16 * 5000);
    }
  });

  it('trusts no hint because of a narrow first row, when later rows may be wider', async () => {
    const options = { ragged: 'pad', sizeHint: 2 ** 32 };
    expect(await unzip(source([[], [1]]), options)).to.deep.equal([[undefined, 1]]);
    // Trusting this hint would allocate 26 GB.
    const wide = await unzip(source([[0], range(50_000)]), { ...options, sizeHint: 65_536 });
    expect([wide.length, wide.at(-1)]).to.deep.equal([50_000, [undefined, 49_999]]);
  });

  it('follows an array that changes length meanwhile, or has an iterator of its own', async () => {
    const [growing, shrinking] = [[1], [1, 2, 3]];
    const into = [Int8Array];
    expect(
      await unzip(growing, (n) => (n < 3 && growing.push(n + 1), [n]), { into }),
    ).to.deep.equal([Int8Array.of(1, 2, 3)]);
    expect(await unzip(shrinking, (n) => (shrinking.pop(), [n]))).to.deep.equal([[1, 2]]);
    expect(
      await unzip(Object.assign([[1]], { [Symbol.iterator]: () => [[2]].values() })),
    ).to.deep.equal([[2]]);
  });

  it('copies the cells out of a reused row', async () => {
    const row = [];
    expect(await unzip(range(3), (i) => Object.assign(row, pair(i)))).to.deep.equal(columnsOf(3));
  });

  it('does so for a source that reuses its row, through segments of every size (slow)', async () => {
    function* reusing(n, row = []) {
      for (let i = 0; i < n; i++) yield Object.assign(row, pair(i));
    }
    for (const n of [2 ** 16, 2 ** 17 + 1, 200_000]) {
      expect(String(await unzip(reusing(n)))).to.equal(String(columnsOf(n)));
    }
  });

  it('takes in the rows that an array gains while its own are read', async () => {
    const rows = pairs(3);
    const grow = () => (rows.push(...pairs(700).slice(3)), 0);
    Object.defineProperty(rows[0], 0, { get: grow });
    expect(await unzip(rows)).to.deep.equal(columnsOf(700));
  });

  it('converts each cell as it arrives, whatever the hint', async () => {
    const date = new Date();
    const rows = (n) => source(range(n));
    const select = (i) => (date.setTime(i), [date]);
    for (const sizeHint of [undefined, 2, 20_000, 200_000, 1e9]) {
      const [times] = await unzip(rows(20_000), select, { sizeHint, into: [Float64Array] });
      expect(times.findIndex((time, i) => time !== i)).to.equal(-1);
      const bad = source((i) => [i < 3 ? i : 1n]);
      await expectFailure(() => unzip(bad, { sizeHint, into: [Int8Array] }), TypeError, 'BigInt');
      expect(bad).to.include({ pulls: 4, closes: 1 });
    }
  });

  it('converts each cell as its typed array would, for every kind and for a subclass of it', async () => {
    const numbers = [0, -0, -1, 2.5, 300, 2 ** 31, 2 ** 40, NaN, null, undefined, '7', '', true];
    const kinds = Object.getOwnPropertyNames(globalThis)
      .filter((name) => /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(name))
      .map((name) => globalThis[name]);
    expect(kinds.length).to.be.at.least(11);
    for (const Kind of kinds.flatMap((Base) => [Base, class extends Base {}])) {
      const isBig =
        Kind.prototype instanceof BigInt64Array ||
        Kind.prototype instanceof BigUint64Array ||
        Kind.name.startsWith('Big');
      const cells = isBig ? [0n, -1n, 2n ** 64n + 5n, '7', true] : numbers;
      const rows = cells.map((cell) => [cell, cell]);
      const options = { into: [Kind, Array] };
      for (const columns of [
        await unzip(rows, options),
        await unzip(source(rows), options),
        await unzip(cells, (cell) => [cell, cell], options),
        await unzip(rows, [0, 1], options),
      ]) {
        expect(columns).to.deep.equal([Kind.from(cells), cells]);
        expect(columns[0].constructor).to.equal(Kind);
      }
    }
  });

  it('makes the Array and the typed arrays of another realm', async () => {
    const into = runInNewContext('[Array, Array, Uint16Array]');
    const rows = range(100).map((i) => [`s${i}`, undefined, i]);
    for (const options of [{}, { sizeHint: 150 }, { convert: 'checked' }]) {
      for (const from of [rows, source(rows), []]) {
        const columns = await unzip(from, { into, ...options });
        columns.forEach((column, c) => {
          expect(column).to.be.instanceOf(into[c]);
          const cells = from.length === 0 ? [] : rows.map((row) => row[c]);
          expect(Object.values(column)).to.deep.equal(cells);
        });
      }
    }
  });

  it('reports the first cell that cannot be converted, however wide the rows are', async () => {
    const into = Array(8).fill(Int8Array);
    const rows = [range(8), range(8).with(7, 1n), range(8).with(0, Symbol()), []];
    for (const from of [rows, source(rows)])
      await expectFailure(() => unzip(from, { into }), TypeError, 'BigInt');
  });

  it('pads with undefined and leaves no holes', async () => {
    const columns = await unzip([[1], [2, 'b'], []], { ragged: 'pad' });
    expect(columns).to.deep.equal([
      [1, 2, undefined],
      [undefined, 'b', undefined],
    ]);
    expect(Object.keys(columns[1])).to.have.length(3);
    expect(await unzip([[1, 2], []], { ragged: 'pad', width: 1 })).to.deep.equal([[1, undefined]]);
  });

  it('closes the source on a bad row, and passes on what the source throws', async () => {
    const ragged = source([[1, 2], [3], [4, 5]], { closeError: 'close' });
    await expectFailure(() => unzip(ragged), RowShapeError, 'Row 1', "ragged: 'pad'");
    expect(ragged).to.include({ pulls: 2, closes: 1 });
    await expectFailure(() => unzip([[1, 2], [3, 4], 'ab']), RowShapeError, "Row 2 is 'ab'");
    await expectFailure(() => unzip([[1, 2]], { into: [Array] }), RowShapeError, 'width is 1');
    for (const error of FALSY)
      expect(await failure(() => unzip(source(pairs(1), { error })))).to.equal(error);
  });

  it('names a bad into or sizeHint', async () => {
    await expectFailure(() => unzip([], { into: Array }), TypeError, 'into must');
    for (const maker of [Map, 'Array', null, class Array extends globalThis.Array {}])
      await expectFailure(() => unzip([], { into: [Array, maker] }), TypeError, 'into[1]');
    await expectFailure(() => unzip([], { into: [Array], width: 2 }), RangeError, 'into', 'width');
    await expectFailure(() => unzip([], { sizeHint: -1 }), RangeError, 'sizeHint');
  });
});
