import { expect } from 'chai';
import { getEventListeners } from 'node:events';
import {
  AsyncTupleEnumerable,
  BufferLimitError,
  DisposedError,
  memoizeAsync,
  teeAsync,
  unzipAsync,
  unzipLazyAsync,
  zipAsync,
} from '../../../src/index.js';
import { expectFailure, failure, isPending, never, tick, tracker } from '../../support/observe.js';
import { pair, pairs, range, strictAsync } from '../../support/strict-source.js';
import { REPLAYS } from '../../support/ways.js';

const stuck = (options) => strictAsync(pair, { onPull: never, onClose: never, ...options });
const DONE = { value: undefined, done: true };

for (const replay of REPLAYS) {
  describe(`stopping async reads with replay: ${replay}`, () => {
    it('rejects waiting reads at once, and closes a stuck source without waiting', async () => {
      const rows = stuck();
      const columns = unzipLazyAsync(rows, { replay, width: 2 });
      const reads = columns.map((column) => expectFailure(column.toArray(), DisposedError));
      await columns.dispose();
      await Promise.all(reads);
      expect(rows).to.include({ pulls: 1, closes: 1 });
    });

    it('waits for the clean-up when no pull is in flight', async () => {
      let finish;
      const column = memoizeAsync(
        strictAsync(pair, { onClose: () => new Promise((resolve) => (finish = resolve)) }),
        { replay },
      );
      await column.take(1).toArray();
      const disposal = column.dispose();
      expect(await isPending(disposal)).to.equal(true);
      finish();
      await disposal;
    });

    it('leaves no rejection unhandled when the pull and the close both fail later', async () => {
      const rows = strictAsync([], { onPull: tick, error: 'pull', closeError: 'close' });
      const column = memoizeAsync(rows, { replay });
      const read = expectFailure(column.toArray(), DisposedError);
      await column.dispose();
      await Promise.all([read, tick()]);
    });

    it('leaves or disposes one column at once, and its sibling keeps waiting', async () => {
      const [a, b, c] = teeAsync(stuck(), 3, { replay });
      const pass = a.values();
      const [left, disposed, sibling] = [pass.next(), failure(b.toArray()), failure(c.toArray())];
      await pass.return();
      expect(await left).to.deep.equal(DONE);
      await b.dispose();
      expect(await disposed).to.be.instanceOf(DisposedError);
      expect(await isPending(sibling)).to.equal(true);
      await Promise.all([a.dispose(), c.dispose()]);
    });

    it('rejects waiting and later reads with the reason of an abort', async () => {
      const controller = new AbortController();
      const rows = stuck();
      const table = new AsyncTupleEnumerable(rows, { replay, signal: controller.signal });
      const [a, b] = table.columns();
      const pass = a.values();
      const waiting = [failure(pass.next()), failure(pass.next())];
      controller.abort(0);
      expect([rows.closes, table.disposed]).to.deep.equal([1, true]);
      expect(await Promise.all([...waiting, failure(b.toArray())])).to.deep.equal([0, 0, 0]);
    });

    it('closes the source unread when the signal has aborted already', async () => {
      const rows = strictAsync(pair, { closeError: 'close' });
      const signal = AbortSignal.abort('early');
      const [a] = unzipLazyAsync(rows, { replay, signal });
      expect(rows.closes).to.equal(1);
      expect(await failure(a.toArray())).to.equal('early');
      expect(rows).to.include({ pulls: 0, closes: 1 });
      expect(getEventListeners(signal, 'abort')).to.deep.equal([]);
    });

    it('frees the buffered values on abort, while the columns are still held', async () => {
      const [controller, cells] = [new AbortController(), tracker()];
      const [a, b] = unzipLazyAsync(
        strictAsync(() => [cells.track(), 0]),
        { replay, signal: controller.signal },
      );
      await b.take(50).toArray();
      expect(await cells.alive()).to.equal(50);
      controller.abort('stop');
      expect(await cells.alive()).to.equal(0);
      await a.dispose();
      expect(await failure(b.toArray())).to.equal('stop');
    });

    it('stops listening when the source is done, and still heeds a later abort', async () => {
      for (const ending of [{}, { error: 'boom' }]) {
        const controller = new AbortController();
        const table = new AsyncTupleEnumerable(strictAsync(pairs(2), ending), {
          replay,
          signal: controller.signal,
        });
        const [a, b] = table.columns();
        expect(getEventListeners(controller.signal, 'abort')).to.have.length(1);
        await a.toArray().catch(() => {});
        expect(getEventListeners(controller.signal, 'abort')).to.have.length(0);
        controller.abort('late');
        if ('error' in ending) expect(table.disposed).to.equal(true);
        expect(await failure(b.values().next())).to.equal('late');
      }
    });

    it('stops listening on dispose, which a later abort does not override', async () => {
      const controller = new AbortController();
      const column = memoizeAsync(strictAsync(pair), { replay, signal: controller.signal });
      await column.dispose();
      expect(getEventListeners(controller.signal, 'abort')).to.have.length(0);
      controller.abort();
      await expectFailure(column.toArray(), DisposedError);
    });
  });
}

describe('stopping other async work', () => {
  it('aborts unzipAsync, stuck or not yet started, and stops listening', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    expect(await unzipAsync(strictAsync([[1]]), { signal })).to.deep.equal([[1]]);
    const [running, unread] = [stuck(), stuck()];
    const result = failure(unzipAsync(running, { signal }));
    controller.abort('stop');
    expect([await result, await failure(unzipAsync(unread, { signal }))]).to.deep.equal([
      'stop',
      'stop',
    ]);
    expect([running.closes, unread.closes, unread.pulls]).to.deep.equal([1, 1, 0]);
    expect(getEventListeners(signal, 'abort')).to.have.length(0);
  });

  it('stops unzipAsync when select aborts', async () => {
    const [controller, rows] = [new AbortController(), strictAsync(pair)];
    const select = (row) => (controller.abort('stop'), row);
    expect(await failure(unzipAsync(rows, select, { signal: controller.signal }))).to.equal('stop');
    expect(rows).to.include({ pulls: 1, closes: 1 });
  });

  it('gives no arrays from a buffer that is disposed while toArrays is answering', async () => {
    const rows = new AsyncTupleEnumerable(strictAsync(pairs(2)));
    await rows.toArrays();
    await Promise.all([expectFailure(rows.toArrays(), DisposedError), rows.dispose()]);
  });

  it('leaves zipAsync while one source is stuck', async () => {
    const sources = [strictAsync(pair), stuck()];
    let read;
    {
      await using rows = zipAsync(...sources);
      read = rows.next();
      await tick();
    }
    expect(await read).to.deep.equal(DONE);
    expect(sources.map(({ closes }) => closes)).to.deep.equal([1, 1]);
  });

  it("has finished the source's clean-up when a failure of select is reported", async () => {
    let cleaned = false;
    const rows = strictAsync(pair, { onClose: () => tick().then(() => (cleaned = true)) });
    await failure(unzipLazyAsync(rows, () => 7)[0].toArray());
    expect(cleaned).to.equal(true);
  });

  it('refuses a signal that is none', () => {
    for (const signal of [null, {}, { aborted: false }, new AbortController()]) {
      expect(() => memoizeAsync([], { signal })).to.throw(
        TypeError,
        'signal must be an AbortSignal',
      );
    }
  });
});

describe("whenFull: 'wait'", () => {
  const options = { replay: false, maxBuffered: 3, whenFull: 'wait' };

  for (const extra of [{}, { signal: new AbortController().signal }]) {
    it(`keeps a fast reader within the cap of a slow one${extra.signal ? ', under a signal' : ''}`, async () => {
      const rows = new AsyncTupleEnumerable(strictAsync(pairs(30)), { ...options, ...extra });
      const [fast, slow] = rows.columns();
      const all = fast.toArray();
      const leads = [];
      for await (const char of slow) {
        await tick();
        leads.push(rows.pulled - Number(char.slice(1)) - 1);
      }
      expect(await all).to.deep.equal(range(30));
      expect(Math.max(...leads)).to.equal(4);
    });
  }

  const departures = {
    leaves: (column) => column.values().return(),
    'is disposed': (column) => column.dispose(),
  };
  for (const [how, depart] of Object.entries(departures)) {
    it(`wakes the leader when the laggard ${how}`, async () => {
      const [leader, laggard] = teeAsync(strictAsync(range(10)), 2, options);
      const all = leader.toArray();
      expect(await isPending(all)).to.equal(true);
      await depart(laggard);
      expect(await all).to.deep.equal(range(10));
    });
  }

  it('lets the leader read one more for each that the laggard reads', async () => {
    await using columns = teeAsync(
      strictAsync((i) => i),
      2,
      options,
    );
    const [leader, laggard] = columns.map((column) => column.values());
    await columns[0].take(3).toArray();
    const [fourth, fifth, sixth] = [leader.next(), leader.next(), leader.next()];
    expect(await isPending(fourth)).to.equal(true);
    await laggard.next();
    expect([(await fourth).value, await isPending(fifth)]).to.deep.equal([3, true]);
    await laggard.return();
    expect((await sixth).value).to.equal(5);
  });

  it('lets a waiting leader leave, or be disposed', async () => {
    const columns = teeAsync(
      strictAsync((i) => i),
      3,
      options,
    );
    const pass = columns[0].values();
    const [left, disposed] = [pass.toArray(), failure(columns[1].toArray())];
    await tick();
    await pass.return();
    expect(await left).to.deep.equal(range(3));
    await columns.dispose();
    expect(await disposed).to.be.instanceOf(DisposedError);
  });

  it('lets a source of exactly that many rows end without the laggard', async () => {
    expect(await teeAsync(strictAsync(range(3)), 2, options)[0].toArray()).to.deep.equal(range(3));
  });

  it('is not the default, under which a repeated toArray loses nothing', async () => {
    const { signal } = new AbortController();
    const [a, b] = teeAsync(strictAsync(range(5)), 2, { replay: false, maxBuffered: 3, signal });
    await expectFailure(a.toArray(), BufferLimitError);
    await b.dispose();
    expect(await a.toArray()).to.deep.equal(range(5));
  });

  it('can be turned off by name', async () => {
    await using columns = teeAsync(strictAsync(range(5)), 2, { ...options, whenFull: 'throw' });
    await expectFailure(columns[0].toArray(), BufferLimitError);
  });

  it('is refused where nothing could end the wait, or nothing would start it', () => {
    for (const change of [
      { replay: undefined },
      { maxBuffered: undefined },
      { whenFull: 'drop' },
    ]) {
      expect(() => teeAsync([], 2, { ...options, ...change })).to.throw(TypeError, 'whenFull');
    }
  });
});

describe("during the source's clean-up", () => {
  function slowToClose(items, options) {
    let finish;
    const onClose = () => new Promise((resolve) => (finish = resolve));
    return [strictAsync(items, { onClose, ...options }), () => finish()];
  }

  for (const replay of REPLAYS) {
    it(`no reader sees half of a row whose cell threw (replay: ${replay})`, async () => {
      const torn = Object.defineProperty([1, 2, 3], 1, { get: () => expect.fail('getter') });
      const [rows, finish] = slowToClose([torn]);
      const [a, b, c] = unzipLazyAsync(rows, { replay });
      const reads = [failure(b.toArray())];
      await tick();
      reads.push(failure(a.values().next()), failure(c.values().next()));
      await tick();
      finish();
      for (const error of await Promise.all(reads)) expect(error.message).to.equal('getter');
    });
  }

  const starts = {
    'an abort': (_, controller) => controller.abort(),
    'an earlier dispose': (columns) => void failure(columns.dispose()),
    'a bad row': (columns) => (void failure(columns[0].at(0)), tick()),
  };
  for (const [cause, start] of Object.entries(starts)) {
    it(`dispose waits, after ${cause}, and repeats no error`, async () => {
      const controller = new AbortController();
      const [rows, finish] = slowToClose([7], { closeError: 'close' });
      const columns = unzipLazyAsync(rows, { width: 2, signal: controller.signal });
      await start(columns, controller);
      const disposals = [columns.dispose(), columns[1].dispose()];
      for (const disposal of disposals) expect(await isPending(disposal)).to.equal(true);
      finish();
      await Promise.all(disposals);
    });
  }
});
