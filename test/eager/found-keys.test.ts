import { expect } from 'chai';
import { PassThrough } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { SHARE_AS_PROOF } from '../../src/eager/array-builder.js';
import { MOST_SPARSE_CELLS, MOST_SPARSE_KEYS } from '../../src/eager/keyed/found-table.js';
import * as root from '../../src/index.js';
import { outputOf } from '../support/child.js';
import { expectFailure, failure, tick, tracker } from '../support/observe.js';
import { range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const { CellError, RowShapeError } = root;
const convert = 'checked';

describeTwins('unzipKeyed without fields', ({ unzipKeyed, tee, source }) => {
  const find = (items, options) => unzipKeyed(items, undefined, options);

  it('gives a column for every key of any item, in the order first met', async () => {
    const items = [{}, { z: 1 }, { b: 2, z: 3, a: 4 }, { a: 5 }];
    const none = undefined;
    for (const from of [items, source(items), new Set(items)]) {
      expect(Object.entries(await unzipKeyed(from))).to.deep.equal([
        ['z', [none, 1, 3, none]],
        ['b', [none, none, 2, none]],
        ['a', [none, none, 4, 5]],
      ]);
    }
  });

  it('finds only own, enumerable string keys, of any kind of record', async () => {
    class Point {
      x = 1;
      get computed() {
        return expect.fail('a getter of the class was read');
      }
    }
    const items = [
      new Point(),
      Object.assign(Object.create({ inherited: 1 }), { x: 2, [Symbol('s')]: 1 }),
      Object.defineProperty(Object.assign(Object.create(null), { x: 3 }), 'hidden', { value: 1 }),
      runInNewContext('({ x: 4 })'),
      { x: 5, [Symbol.toStringTag]: 'Row' },
    ];
    const columns = await unzipKeyed(source(items));
    expect([Reflect.ownKeys(columns), columns.x]).to.deep.equal([['x'], [1, 2, 3, 4, 5]]);
  });

  it('gives undefined for a missing name that objects inherit, and reserves none', async () => {
    for (const name of ['constructor', '__proto__', 'toString', 'hasOwnProperty', 'then', '7']) {
      const items = JSON.parse(`[{}, { "${name}": 1 }, {}]`);
      const columns = await unzipKeyed(source(items));
      expect(Object.entries(columns)).to.deep.equal([[name, [undefined, 1, undefined]]]);
      expect(Object.getPrototypeOf(columns)).to.equal(Object.prototype);
    }
  });

  it('reads each property once, before the next pull, so a source may reuse its item', async () => {
    let reads = 0;
    function* reusing(item = {}) {
      Object.defineProperty(item, 'n', { get: () => reads++, enumerable: true });
      for (const i of range(3)) {
        if (i === 1) item.odd = true;
        else delete item.odd;
        yield item;
      }
    }
    expect(await unzipKeyed(reusing())).to.deep.equal({
      n: [0, 1, 2],
      odd: [undefined, true, undefined],
    });
  });

  it('fills a late column of any kind, wherever it starts and whatever the hint', async () => {
    const into = { float: Float32Array, int: class extends Int16Array {} };
    for (const start of [0, 1, 2, 63, 64, 999]) {
      const late = (i) => (i >= start && i % 3 === start % 3 ? i : undefined);
      const items = range(1000).map((i) =>
        late(i) === undefined ? { i } : { plain: i, i, float: i, int: i },
      );
      const cells = range(1000).map(late);
      const expected = {
        i: range(1000),
        plain: cells,
        float: Float32Array.from(cells),
        int: into.int.from(cells),
      };
      for (const sizeHint of [undefined, 64, 1000, 5000, 1e9]) {
        for (const from of [items, source(items)]) {
          const columns = await find(from, { into, sizeHint });
          expect(columns).to.deep.equal(expected);
          expect(Object.keys(columns.plain)).to.have.length(1000);
          expect(columns.int)
            .to.be.instanceOf(into.int)
            .with.nested.property('buffer.byteLength', 2000);
        }
      }
    }
  });

  it('takes the Array of another realm, also for a late column', async () => {
    const into = runInNewContext('Array');
    const { b } = await find(source([{ a: 1 }, { a: 2 }, { b: 3 }]), { into, convert });
    expect([b instanceof into, Object.values(b)]).to.deep.equal([true, [undefined, undefined, 3]]);
  });

  it('takes one constructor for every column', async () => {
    const items = source([{ a: '1' }, { b: true, a: ' ' }]);
    expect(await find(items, { into: Float64Array, convert })).to.deep.equal({
      a: Float64Array.of(1, NaN),
      b: Float64Array.of(NaN, 1),
    });
  });

  it('names row 0 if a late key makes it bad, although the latest row is bad too', async () => {
    const items = source([{ a: 1 }, { a: 2 }, { a: 'N/A', b: 3 }, { a: 4 }]);
    const call = () => find(items, { into: Int8Array, convert });
    const error = await expectFailure(call, CellError, "Row 0, column 'b'", 'float array');
    expect(error).to.include({ row: 0, column: 'b', value: undefined });
    expect(items).to.include({ pulls: 3, closes: 1 });
    const gap = await failure(() => find([{ a: 1 }, {}], { into: Int8Array, convert }));
    expect(gap).to.include({ row: 1, column: 'a' });
  });

  it('names a late key that an unchecked 64-bit array cannot be padded for', async () => {
    for (const Kind of [BigInt64Array, class extends BigUint64Array {}]) {
      const items = source([{ a: 1 }, { a: 2 }, { id: 3n }, {}]);
      const call = () => find(items, { into: { id: Kind } });
      await expectFailure(call, TypeError, "Column 'id'", 'before row 2', 'an Array column');
      expect(items).to.include({ pulls: 3, closes: 1 });
    }
  });

  it('refuses an item that is no record, with a hint, and closes the source', async () => {
    for (const [bad, ...parts] of [
      [null, 'is null'],
      [undefined, 'is undefined'],
      ['ab', "is 'ab'"],
      [7, 'is 7'],
      [range, 'the function range'],
      [new Date(0), 'a Date'],
      [new Set('a'), 'a Set'],
      [[1, 2], 'an array', 'Use unzip'],
      [Int8Array.of(1), 'an Int8Array', 'Use unzip'],
      [new Map([['a', 1]]), 'a Map', 'Object.fromEntries'],
      [runInNewContext('new Map()'), 'a Map', 'Object.fromEntries'],
    ]) {
      const items = source([{ a: 1 }, bad, {}]);
      const error = await expectFailure(() => unzipKeyed(items), RowShapeError, 'Row 1 ', ...parts);
      expect([error.row, items.pulls, items.closes]).to.deep.equal([1, 2, 1]);
    }
  });

  it('refuses a name of into that no item has, at the end', async () => {
    const items = source([{ a: 1 }, { b: 2 }]);
    const call = () => find(items, { into: { a: Array, c: Int8Array } });
    await expectFailure(call, TypeError, "'c', which is no column. The columns are: 'a', 'b'.");
    expect(items.pulls).to.equal(3);
    await expectFailure(() => find([{}], { into: { c: Array } }), TypeError, 'are: none');
  });

  it('shows a byte order mark in that message, and lists only the first columns', async () => {
    const options = { into: { id: Array } };
    const marked = () => find([{ '\ufeffid': 1 }], options);
    await expectFailure(marked, TypeError, String.raw`The columns are: '\ufeffid'.`);
    const wide = Object.fromEntries(range(20_000).map((i) => [`key${i}`, i]));
    const error = await expectFailure(() => find([wide], options), TypeError, 'and 19980 more.');
    expect(error.message).to.have.length.below(300);
  });

  it('gives only the columns that into names for an empty source', async () => {
    expect(await unzipKeyed(source([]))).to.deep.equal({});
    expect(await find([], { into: Int8Array })).to.deep.equal({});
    expect(await find(source([]), { into: { a: Int8Array, b: Array }, convert })).to.deep.equal({
      a: new Int8Array(),
      b: [],
    });
  });

  it('stops once items that hardly share keys would take 4 million cells', async () => {
    const items = source((i) => ({ [`key${i}`]: i }));
    await expectFailure(() => unzipKeyed(items), RangeError, 'List the fields');
    expect(items).to.include({ pulls: Math.sqrt(MOST_SPARSE_CELLS) + 1, closes: 1 });
  });

  it('takes a sparse table of any length, up to a number of keys (slow)', async () => {
    const rows = Math.ceil(MOST_SPARSE_CELLS / MOST_SPARSE_KEYS) + 1;
    const withKeys = (count) => range(rows).map((i) => ({ [`key${i % count}`]: i }));
    expect((await unzipKeyed(withKeys(MOST_SPARSE_KEYS))).key99).to.have.length(rows);
    const call = () => unzipKeyed(withKeys(MOST_SPARSE_KEYS + 1));
    await expectFailure(call, RangeError, 'hardly share');
  });

  it('takes more keys than that if one cell in a hundred came from an item (slow)', async () => {
    const [keys, rows] = [2000, Math.ceil(MOST_SPARSE_CELLS / 2000) + 1];
    const item = (i, size) =>
      Object.fromEntries(range(size).map((j) => [`key${(i * size + j) % keys}`, i]));
    const items = (size) => range(rows).map((i) => item(i, size));
    expect((await unzipKeyed(items(20))).key1999).to.have.length(rows);
    await expectFailure(() => unzipKeyed(items(19)), RangeError, 'hardly share');
  });

  it('gives a column for each of 250 sensors that report in turn (slow)', async () => {
    const readings = range(20_000).map((at) => ({ at, [`sensor${at % 250}`]: at / 2 }));
    const columns = await unzipKeyed(source(readings));
    expect(Object.keys(columns)).to.have.length(251);
    expect(columns.sensor249).to.deep.equal(readings.map(({ sensor249 }) => sensor249));
  });

  it('fills columns that start one after another, far into a long source', async () => {
    const starts = { early: 3, plain: 1500, float: 4096, int: 4097, last: 8999 };
    const into = { early: Float64Array, float: Float32Array, int: class extends Int16Array {} };
    const keysAt = (i) => Object.keys(starts).filter((key) => i >= starts[key]);
    const items = range(9000).map((i) => Object.fromEntries(keysAt(i).map((key) => [key, i])));
    for (const from of [items, source(items)]) {
      const columns = await find(from, { into });
      for (const key of Object.keys(starts))
        expect(columns[key]).to.deep.equal((into[key] ?? Array).from(items, (item) => item[key]));
      expect(Object.keys(columns.last)).to.have.length(9000);
    }
  });

  it('checks the cells of a typed column that comes before a plain one', async () => {
    const items = source([{ n: '1', label: 'a' }, { n: 'N/A' }]);
    const call = () => find(items, { into: { n: Float64Array }, convert });
    expect(await expectFailure(call, CellError)).to.include({ row: 1, column: 'n' });
  });

  it('keeps no item once it has read it', async () => {
    const items = tracker();
    function* records() {
      for (const n of range(9)) yield items.track({ n });
    }
    const columns = await unzipKeyed(records());
    expect([await items.alive(), columns]).to.deep.equal([0, { n: range(9) }]);
  });

  it('leaves a read-once column open after a cap error, and closes it at a bad cell', async () => {
    const items = source((i) => ({ n: i < 4 ? `${i}` : 'N/A' }));
    const [column, lagging] = tee(items, 2, { replay: false, maxBuffered: 2 });
    const read = () => find(column, { into: Int8Array, convert });
    await expectFailure(read, root.BufferLimitError);
    await lagging.dispose();
    expect(await expectFailure(read, CellError)).to.include({ row: 2, value: 'N/A' });
    expect(items).to.include({ pulls: 5, closes: 1 });
  });
});

describe('unzipKeyed without fields', () => {
  it('refuses a promise as an item, and names the twin that awaits it', async () => {
    const call = () => root.unzipKeyed([Promise.reject(new Error('not heard'))]);
    await expectFailure(call, RowShapeError, 'a promise', 'unzipKeyedAsync');
    expect(await root.unzipKeyedAsync([Promise.resolve({ a: 1 })])).to.deep.equal({ a: [1] });
  });

  it('has a twin that destroys a stalled stream when its signal aborts', async () => {
    const [stream, stop] = [new PassThrough({ objectMode: true }), new AbortController()];
    stream.write({ n: '1' });
    const options = { into: Int8Array, convert, signal: stop.signal };
    const read = failure(root.unzipKeyedAsync(stream, undefined, options));
    await tick();
    stop.abort('stop');
    expect([await read, stream.destroyed]).to.deep.equal(['stop', true]);
  });

  it('refuses a long array of sparse items within a small heap, however it starts (slow)', () => {
    // Segments double in size, so the room for every row is made at a power of two.
    const fullyAllocated = 2 ** Math.ceil(Math.log2(400_000 * SHARE_AS_PROOF)) + 1;
    const program = `
      const sparse = (from) => Array.from({ length: 400_000 }, (_, i) => ({ [i < from ? 'a' : 'k' + i]: i }));
      const wide = Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => ['k' + i, i]));
      const starts = [0, ${fullyAllocated - 2}, ${fullyAllocated}, 390_000];
      for (const make of [...starts.map((from) => () => sparse(from)), () => [wide, ...sparse(Infinity)]]) {
        try { library.unzipKeyed(make()); } catch (error) { console.log(error.name); }
      }`;
    expect(outputOf(program, '--max-old-space-size=256')).to.equal('RangeError\n'.repeat(5));
  });

  it('needs little more memory than its typed arrays, with a right hint (slow)', () => {
    const program = `
      const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
      const before = used();
      function* records() {
        for (let i = 0; i < 1e6; i++) yield { a: i / 2, b: String(i) };
        console.log(used() - before);
      }
      library.unzipKeyed(records(), undefined, { into: Float32Array, convert: 'checked', sizeHint: 1e6 });`;
    expect(Number(outputOf(program, '--expose-gc'))).to.be.within(8e6, 9e6);
  });
});
