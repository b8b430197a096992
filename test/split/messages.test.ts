import { expect } from 'chai';
import { collect, summing } from '../../src/collect/index.js';
import {
  BufferLimitError,
  DisposedError,
  fanOut,
  memoize,
  memoizeAsync,
  RowShapeError,
  unzip,
} from '../../src/index.js';
import { expectFailure, never, outcome, tick } from '../support/observe.js';
import { describeTwins } from '../support/twins.js';

describeTwins('a message', ({ Enumerable, unzipLazy, tee, memoize }) => {
  it('says that the number of columns is not stated, even once a row has shown it', async () => {
    const rows = new Enumerable([[1, 2, 3]]);
    await rows.column(0).at(0);
    expect(rows.width).to.equal(3);
    expect(() => rows.columns().length).to.throw(TypeError, 'is not stated');
  });

  it('calls a column by its key in the key list, while the error keeps its position', async () => {
    const days = [1, 2, 3].map((n) => ({ rain: n, wind: n }));
    const split = (options) => unzipLazy(days, ['rain', 'wind'], options);
    async function expectNamed(read, kind = BufferLimitError) {
      const error = await expectFailure(read, kind, "olumn 'wind'");
      if (kind === BufferLimitError) expect(error.column).to.equal(1);
    }
    for (const replay of [false, 1]) {
      for (const whenFull of ['throw', 'evict']) {
        const { rain, wind } = split({ replay, maxBuffered: 1, whenFull });
        const lagging = wind.values();
        await expectNamed(async () => [await rain.toArray(), await lagging.next()]);
      }
    }
    const { rain, wind } = split({ replay: 1 });
    await rain.toArray();
    await expectNamed(() => wind.at(0));
    await wind.dispose();
    await expectNamed(() => wind.toArray(), DisposedError);
    const rows = Enumerable.from(days, ['rain', 'wind']);
    await rows.column(0).dispose();
    await expectNamed(() => rows.column(1).toArray(), DisposedError);
  });

  it('calls a column by its position if its key is a number', async () => {
    const [first] = unzipLazy([[1, 2, 3]], [2, 0]);
    await first.dispose();
    await expectFailure(() => first.toArray(), DisposedError, 'Column 0 ');
  });

  it('names a rest element as the trouble, and does not advise destructuring', async () => {
    const withRest = ([, ...rest]) => rest;
    const read = () => withRest(unzipLazy([[1, 2]]));
    const { message } = await expectFailure(read, TypeError, 'rest element', 'Pass width');
    expect(message).to.not.include('destructur');
  });

  it('points a select that returns an object to a key list, and a promise to map', async () => {
    const advice = [
      [(n) => ({ n }), 'Row 0 is an object', 'list of keys'],
      [async () => expect.fail('rejected too'), 'Row 0 is a promise', 'map on an async column'],
    ];
    for (const [select, ...parts] of advice) {
      const { message } = await expectFailure(
        () => unzipLazy([1], select)[0].at(0),
        RowShapeError,
        ...parts,
      );
      expect(message).to.not.include('Pass select');
    }
  });

  it('says why a column that was never disposed cannot be read', async () => {
    const why = ['every column taken until then had been disposed', 'take the columns'];
    for (const replay of [true, 2, false]) {
      const rows = new Enumerable([[1, 2]], { replay });
      const first = rows.column(0);
      await first.peek(1);
      await first.dispose();
      await expectFailure(() => rows.column(1).toArray(), DisposedError, 'Column 1 ', ...why);
      await expectFailure(() => first.toArray(), DisposedError, 'Column 0 is disposed');
      if (replay === true) await expectFailure(() => rows.toArrays(), DisposedError, ...why);
    }
    const columns = unzipLazy([[1, 2]]);
    await columns[0].dispose();
    await expectFailure(() => columns[1].toArray(), DisposedError, ...why);
  });

  it('does not blame the columns if the whole buffer was disposed', async () => {
    const rows = new Enumerable([[1, 2]]);
    const first = rows.column(0);
    await rows.dispose();
    await first.dispose();
    await expectFailure(() => rows.column(1).toArray(), DisposedError, 'Column 1 is disposed');
  });

  it("says where tee's options go", () =>
    expectFailure(() => tee([], { replay: false }), TypeError, '(source, 2, options)'));

  it('says what to do with a generator function, or a promise of a source', async () => {
    await expectFailure(() => memoize(function* () {}), TypeError, 'call it');
    await expectFailure(() => memoize(Promise.resolve([])), TypeError, 'Await it');
  });
});

describeTwins('the message for a row of another length', ({ unzip, unzipLazy, Enumerable }) => {
  const rows = [[1, 'a', 'b']];

  it('names the option that a longer row exceeds, and says what padding would drop', async () => {
    const calls = [
      ['into', () => unzip(rows, { into: [Float64Array] })],
      ['into', () => unzip(rows, (row) => row, { into: [Array] })],
      ['width', () => unzip(rows, { width: 1 })],
      ['width', () => unzipLazy(rows, { width: 1 })[0].at(0)],
      ['width', () => new Enumerable(rows, { width: 1 }).toArrays()],
    ];
    for (const [option, call] of calls) {
      const parts = [`the option ${option}.`, 'from position 1 on would be dropped'];
      const { message } = await expectFailure(call, RowShapeError, ...parts);
      expect(message).to.not.include('Pass ragged');
    }
  });

  it('advises padding where that drops nothing, and says what a typed array makes of it', async () => {
    const advice = "Pass ragged: 'pad' to fill short rows with undefined";
    await expectFailure(() => unzip([[1], ...rows]), RowShapeError, `${advice}.`);
    await expectFailure(() => unzip(rows, { width: 4 }), RowShapeError, `${advice}.`);
    const typed = () => unzip([[1]], { into: [Int8Array, Int8Array] });
    await expectFailure(typed, RowShapeError, advice, '0 or NaN');
  });
});

describeTwins('the oldest of a BufferLimitError', ({ memoize, tee }) => {
  it('is the index to resume from, when an index is no longer kept', async () => {
    const column = memoize('abcdef', { replay: 2 });
    await column.toArray();
    for (const read of [() => column.from(3), () => column.at(0)]) {
      const { oldest } = await expectFailure(read, BufferLimitError);
      expect([oldest, await column.from(oldest).toArray()]).to.deep.equal([4, ['e', 'f']]);
    }
  });

  it('is undefined for a read past the cap, and after an eviction', async () => {
    const capped = memoize('abc', { maxBuffered: 1 });
    const [fast, evicted] = tee('abc', 2, { replay: false, maxBuffered: 1, whenFull: 'evict' });
    await fast.toArray();
    for (const column of [capped, evicted]) {
      expect((await expectFailure(() => column.toArray(), BufferLimitError)).oldest).to.equal(
        undefined,
      );
    }
  });
});

describe('a message', () => {
  it('tells a bigint from a number, and an array from an object', () => {
    expect(() => collect([1n], summing())).to.throw(TypeError, /a number, not 1n\. .*reducing/);
    expect(() => collect([[1]], summing())).to.throw(TypeError, 'a number, not an array');
  });

  it('names a function that it refuses, without running any of its code', () => {
    class Sly {
      static get name() {
        throw new Error('The getter ran');
      }
    }
    expect(() => unzip([], { into: [Set] })).to.throw(TypeError, 'not the function Set.');
    expect(() => unzip([], { into: Int8Array })).to.throw(TypeError, 'not the function Int8Array.');
    expect(() => collect([], summing)).to.throw(TypeError, 'not the function summing.');
    for (const into of [[() => {}], [Sly]])
      expect(() => unzip([], { into })).to.throw(TypeError, 'not an anonymous function.');
  });

  it('points a signal, or promises for rows, to the async twin', () => {
    expect(() => memoize([], { signal: undefined })).to.throw(TypeError, 'async twin');
    expect(() => unzip([Promise.resolve([1])])).to.throw(RowShapeError, 'async functions');
  });

  it('says how to stop a loop quietly, and that advice works', async () => {
    const stalled = () => memoizeAsync({ next: never }, { replay: false });
    const [column, cursor] = [stalled(), stalled().values()];
    const loops = [outcome(column), outcome(cursor)];
    await Promise.all([column.dispose(), cursor.return()]);
    const [loud, quiet] = await Promise.all(loops);
    expect(loud.error.message).to.include('stop a loop quietly').and.include('cursor.return()');
    expect(quiet).to.deep.equal({ items: [] });
  });

  it('suggests return await for a read that the end of a scope has cut off', async () => {
    async function careless() {
      await using column = memoizeAsync([1, 2, 3]);
      const read = column.toArray();
      read.catch(() => {});
      return read;
    }
    await expectFailure(careless, DisposedError, 'return await');
  });
});

describe('a cap error of fanOut', () => {
  it('calls a column by the name of its consumer', async () => {
    const consumers = {
      fast: (items) => items.toArray(),
      slow: (items) => tick().then(() => items.toArray()),
    };
    for (const whenFull of ['throw', 'evict']) {
      const run = fanOut('abc', consumers, { maxBuffered: 1, whenFull });
      expect((await expectFailure(run, BufferLimitError, "olumn 'slow'")).column).to.equal(1);
    }
  });
});
