import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import * as root from '../../src/index.js';
import { MAX_WIDTH } from '../../src/rows/width.js';
import { outputOf } from '../support/child.js';
import {
  allocationSpy,
  expectFailure,
  failure,
  FALSY,
  never,
  tick,
  tracker,
} from '../support/observe.js';
import { range, strict, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const { BufferLimitError, RowShapeError } = root;
const point = (i) => ({ x: i, y: -i / 2, label: `p${i}` });
const points = (n) => range(n, 1).map(point);

describeTwins('unzipKeyed', ({ unzipKeyed, unzip, tee, source }) => {
  it('gives one array per key of a list, from any source', async () => {
    for (const items of [source(points(2)), points(2), new Set(points(2))])
      expect(await unzipKeyed(items, ['y', 'x'])).to.deep.equal({ y: [-0.5, -1], x: [1, 2] });
  });

  it('takes keys and functions by name, and fills the typed arrays that into names', async () => {
    const fields = { name: 'label', sum: ({ x }, index) => x + index, y: 'y', x: 'x' };
    const into = { sum: Uint8Array, y: Array, x: undefined };
    expect(await unzipKeyed(source(points(2)), fields, { into })).to.deep.equal({
      name: ['p1', 'p2'],
      sum: Uint8Array.of(1, 3),
      y: [-0.5, -1],
      x: [1, 2],
    });
  });

  it('takes a Set of keys, also from another realm', async () => {
    for (const keys of [new Set(['y', 'x']), runInNewContext("new Set(['y', 'x'])")]) {
      const columns = await unzipKeyed(source(points(1)), keys, { into: { x: Int8Array } });
      expect(Object.entries(columns)).to.deep.equal([
        ['y', [-0.5]],
        ['x', Int8Array.of(1)],
      ]);
    }
  });

  it('takes one constructor for every column', async () => {
    for (const into of [Array, Float32Array, class extends Int8Array {}]) {
      const columns = await unzipKeyed(source(points(2)), { x: 'x', i: (_, i) => i }, { into });
      expect(columns).to.deep.equal({ x: into.of(1, 2), i: into.of(0, 1) });
      for (const column of Object.values(columns)) expect(column.constructor).to.equal(into);
    }
  });

  it('gives every column for an empty source, and none for no fields', async () => {
    const columns = await unzipKeyed(source([]), ['a', 'b', 'c'], { into: { b: Int8Array } });
    expect(columns).to.deep.equal({ a: [], b: new Int8Array(), c: [] });
    expect(columns.a).to.not.equal(columns.c);
    for (const fields of [[], {}])
      expect(await unzipKeyed(source(points(3)), fields)).to.deep.equal({});
  });

  it('gives an ordinary object in the order of the fields, which survives being copied', async () => {
    const columns = await unzipKeyed(points(1), ['y', 'label', 'x']);
    const expected = { y: [-0.5], label: ['p1'], x: [1] };
    expect(Object.getPrototypeOf(columns)).to.equal(Object.prototype);
    expect(Object.getOwnPropertyDescriptors(columns)).to.deep.equal(
      Object.getOwnPropertyDescriptors(expected),
    );
    for (const copy of [columns, { ...columns }, structuredClone(columns)])
      expect(JSON.stringify(copy)).to.equal(JSON.stringify(expected));
  });

  it('reserves no name, in a list, in an object or in into', async () => {
    const symbols = [Symbol('own'), Symbol.iterator, Symbol.toStringTag];
    const names = ['0', 'length', 'then', 'constructor', '__proto__', 'toString', ...symbols];
    const byName = (valueOf) =>
      Object.fromEntries(names.map((name, i) => [name, valueOf(name, i)]));
    const items = [byName((_, i) => i)];
    for (const fields of [names, byName((name) => name), byName((_, i) => () => i)]) {
      for (const [into, Kind] of [
        [undefined, Array],
        [{}, Array],
        [byName(() => Int8Array), Int8Array],
      ]) {
        const columns = await unzipKeyed(items, fields, { into });
        expect(Reflect.ownKeys(columns)).to.deep.equal(names);
        expect(Object.getPrototypeOf(columns)).to.equal(Object.prototype);
        names.forEach((name, i) => expect(columns[name]).to.deep.equal(Kind.of(i)));
      }
    }
  });

  it('reads a repeated key once, into one column', async () => {
    let reads = 0;
    const item = {
      get 0() {
        return ++reads;
      },
      b: 'b',
    };
    const columns = await unzipKeyed([item], [0, 'b', '0', 'b'], { into: { 0: Int8Array } });
    expect([columns, reads]).to.deep.equal([{ 0: Int8Array.of(1), b: ['b'] }, 1]);
  });

  it('reads the fields of an item once and in order, before the next pull', async () => {
    const log = [];
    const item = new Proxy({}, { get: (_, key) => void (key !== 'then' && log.push(key)) });
    const items = source([item, item], { onPull: () => log.push('pull') });
    await unzipKeyed(items, { z: 'first', m: (_, i) => log.push(`second ${i}`), a: 'third' });
    expect(log.join()).to.equal('pull,first,second 0,third,pull,first,second 1,third,pull');
  });

  it('lets a source reuse its item, through segments of many sizes', async () => {
    function* reusing(item = {}) {
      for (let i = 0; i < 5000; i++) yield Object.assign(item, point(i));
    }
    const { x, label } = await unzipKeyed(reusing(), ['x', 'label'], { into: { x: Uint16Array } });
    expect([[...x], label]).to.deep.equal([range(5000), range(5000).map((i) => `p${i}`)]);
  });

  it('can be called again from one of its own functions', async () => {
    const fields = { x: 'x', inner: ({ next }) => next && root.unzipKeyed([next], fields).x };
    const columns = await unzipKeyed([{ x: 1, next: { x: 2 } }], fields);
    expect(columns).to.deep.equal({ x: [1], inner: [[2]] });
  });

  it('gives undefined for a key that an item lacks, and reads keys of primitives', async () => {
    const columns = await unzipKeyed(source(['ab', {}, 7]), ['length']);
    expect(columns).to.deep.equal({ length: [2, undefined, undefined] });
  });

  it('throws the error of unzip for a key of null or undefined, and closes the source', async () => {
    for (const bad of [null, undefined]) {
      const { message } = await failure(() => unzip([{}, bad], ['x']));
      for (const fields of [['x'], { index: (_, i) => i, x: 'x' }]) {
        const items = source([{}, bad, {}], { closeError: 'close' });
        const error = await expectFailure(() => unzipKeyed(items, fields), RowShapeError);
        expect(error).to.include({ message, row: 1 });
        expect(items).to.include({ pulls: 2, closes: 1 });
      }
      expect(await unzipKeyed([bad], { text: String })).to.deep.equal({ text: [`${bad}`] });
    }
  });

  it('passes on what a function throws, and closes the source', async () => {
    for (const error of FALSY) {
      const items = source(point);
      const fail = () => {
        throw error;
      };
      expect(await failure(() => unzipKeyed(items, { x: 'x', fail }))).to.equal(error);
      expect(items).to.include({ pulls: 1, closes: 1 });
      expect(await failure(() => unzipKeyed(source([{}], { error }), ['x']))).to.equal(error);
    }
  });

  it('does not await what a function returns', async () => {
    const promise = never();
    expect((await unzipKeyed([1], { then: () => promise })).then[0]).to.equal(promise);
  });

  it('converts cells as unzip does, and closes the source at one that cannot be converted', async () => {
    const items = [null, undefined, '7', 300, 2.5, true].map((x) => ({ x }));
    for (const Kind of [Uint8Array, Uint8ClampedArray, Float32Array, class extends Int16Array {}]) {
      const { x } = await unzipKeyed(source(items), ['x'], { into: { x: Kind } });
      expect(x)
        .to.be.instanceOf(Kind)
        .and.deep.equal((await unzip(items, ['x'], { into: [Kind] }))[0]);
    }
    const endless = source(point);
    await expectFailure(
      () => unzipKeyed(endless, ['x'], { into: { x: BigInt64Array } }),
      TypeError,
    );
    expect(endless).to.include({ pulls: 1, closes: 1 });
  });

  it('allocates as unzip does, and only once where the count is known', async () => {
    const { Spy, sizesOf } = allocationSpy();
    const items = points(300);
    expect(await sizesOf(() => unzipKeyed(items, ['x'], { into: { x: Spy } }))).to.deep.equal([
      300,
    ]);
    for (const sizeHint of [undefined, 7, 300, 1000, 2 ** 32]) {
      expect(
        await sizesOf(() => unzipKeyed(source(items), ['x'], { sizeHint, into: { x: Spy } })),
      ).to.deep.equal(await sizesOf(() => unzip(source(items), ['x'], { sizeHint, into: [Spy] })));
    }
  });

  it('keeps no item once it has read it', async () => {
    const items = tracker();
    function* records() {
      for (const n of range(9)) yield items.track({ n });
    }
    const columns = await unzipKeyed(records(), ['n']);
    expect([await items.alive(), columns.n]).to.deep.equal([0, range(9)]);
  });

  it('reads a column, and leaves it open after a cap error', async () => {
    const [a, b] = tee(source(points(5)), 2, { replay: false, maxBuffered: 2 });
    await expectFailure(() => unzipKeyed(a, ['x']), BufferLimitError);
    await b.dispose();
    expect(await unzipKeyed(a, ['x'])).to.deep.equal({ x: [3, 4, 5] });
  });

  const BAD_CALLS = [
    [['x'], "fields must be a list of keys, or an object of keys and functions, not 'x'"],
    [[null], 'not null'],
    [[point], 'not the function point'],
    [[new Map([['x', 'x']])], 'not a Map'],
    [[new Set(['x', null])], 'fields[1] must be a key'],
    [[Promise.resolve(['x'])], 'not a promise'],
    [[['x', point]], 'fields[1] must be a key'],
    [[Array(1)], 'fields[0] must be a key'],
    [[{ x: 'x', y: undefined }], "fields['y'] must be a key or a function"],
    [[{ [Symbol('s')]: ['x'] }], 'fields[Symbol(s)] must be'],
    [
      [['x'], { into: [Int8Array] }],
      'into must be an object of constructors by name, not an array',
    ],
    [[['x'], { into: Set }], "into must be Array or a typed array's constructor"],
    [[['x'], { into: null }], 'into must be'],
    [[['x'], { into: new Map([['x', Int8Array]]) }], 'into must be'],
    [[{ a: 'x' }, { into: { x: Int8Array } }], "'x', which is no column. The columns are: 'a'."],
    [[[], { into: { x: undefined } }], "'x', which is no column. The columns are: none."],
    [[['x'], { into: { x: Set } }], "into['x'] must be Array or a typed array's constructor"],
    [[['x'], { width: 1 }], "Unknown option 'width'"],
    [[['x'], { sizeHint: '1' }], 'sizeHint must be'],
    [[['x'], []], 'options must be'],
  ];

  it('names a bad argument before it opens the source', async () => {
    for (const [args, message] of BAD_CALLS) {
      const items = source(point);
      await expectFailure(() => unzipKeyed(items, ...args), TypeError, message);
      expect(items.opens).to.equal(0);
    }
  });

  it('is named by the error of unzip for a select that returns an object', async () => {
    await expectFailure(() => unzip([1], (n) => ({ n })), RowShapeError, 'use unzipKeyed');
    expect((await failure(() => unzip([1], String))).message).to.not.include('unzipKeyed');
  });
});

describe('unzipKeyed beside its twin', () => {
  it('names the twin for an async source or a signal', () => {
    const { signal } = new AbortController();
    expect(() => root.unzipKeyed(strictAsync([]), ['x'])).to.throw(TypeError, 'unzipKeyedAsync');
    expect(() => root.unzipKeyed([], ['x'], { signal })).to.throw(TypeError, 'unzipKeyedAsync');
  });

  it('has a twin that rejects for a bad argument, and awaits the items of a sync source', async () => {
    await expectFailure(
      root.unzipKeyedAsync(strict([]), ['x'], { signal: 1 }),
      TypeError,
      'signal',
    );
    const columns = await root.unzipKeyedAsync([Promise.resolve({ x: 1 })], ['x']);
    expect(columns).to.deep.equal({ x: [1] });
  });

  it('has a twin that closes a stalled source when its signal aborts', async () => {
    const stop = new AbortController();
    const items = strictAsync(point, { onPull: (i) => i === 2 && never() });
    const read = failure(root.unzipKeyedAsync(items, ['x'], { signal: stop.signal }));
    await tick();
    stop.abort('stop');
    expect([await read, items.pulls, items.closes]).to.deep.equal(['stop', 3, 1]);
  });
});

describe('more fields than unzipKeyed has columns for', () => {
  it('are refused by name within a 512 MB heap, even five million (large)', () => {
    const names = "Array.from({ length: 5e6 }, (_, i) => 'k' + i)";
    const object = (value) => `(() => {
      const object = {};
      for (let i = 0; i < 5e6; i++) object[i] = ${value};
      return object;
    })()`;
    for (const [args, subject] of [
      [`[], ${names}`, 'fields has'],
      [`[], new Set(${names})`, 'fields has'],
      [`[], ${object("'key'")}`, 'fields has'],
      [`[], undefined, { into: ${object('Array')} }`, 'into has'],
      [`[${object('0')}]`, 'The items have'],
    ]) {
      const program = `try { library.unzipKeyed(${args}); } catch (error) { console.log(String(error)); }`;
      expect(outputOf(program, '--max-old-space-size=512')).to.include(
        `RangeError: ${subject} more than 1048576 keys`,
      );
    }
  });

  it('do not include the repeats of a key', () => {
    const keys = Array(MAX_WIDTH + 1).fill('x');
    expect(root.unzipKeyed([{ x: 1 }], keys)).to.deep.equal({ x: [1] });
  });
});
