import { expect } from 'chai';
import { Minipass } from 'minipass';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { compose, PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import readableStream4 from 'readable-stream';
import readableStream3 from 'readable-stream-3';
import { collectAsync, mapping, toArray } from '../../../src/collect/index.js';
import { DisposedError, memoizeAsync, unzipAsync, zipAsync } from '../../../src/index.js';
import { expectFailure, failure, never, outcome, tick } from '../../support/observe.js';
import { range } from '../../support/strict-source.js';

const readOnce = { replay: false };
const joined = async (column) => (await column.toArray()).join('');
const child = (script) => spawn(process.execPath, ['-e', script]);
const listeners = (stream) => stream.eventNames().map((name) => [name, stream.listenerCount(name)]);

const slowSink = (written) =>
  new Writable({
    objectMode: true,
    highWaterMark: 1,
    write: (item, _, done) => (written.push(item), setImmediate(done)),
  });

function* endless() {
  for (let i = 0; ; i++) yield i;
}

describe('a server request', () => {
  async function exchange(handle) {
    const server = http.createServer().listen(0, '127.0.0.1');
    try {
      await once(server, 'listening');
      const { port } = server.address();
      const upload = http.request({ host: '127.0.0.1', port, method: 'POST' });
      const answer = once(upload, 'response');
      upload.write('first');
      await handle(...(await once(server, 'request')), upload);
      return (await answer)[0].resume().statusCode;
    } finally {
      server.closeAllConnections();
      server.close();
    }
  }

  const ways = {
    'a collector that throws': (request) =>
      failure(collectAsync(request, mapping(expect.fail, toArray()))),
    'a bad row': (request) => failure(unzipAsync(request, () => 7)),
    'a signal that has aborted already': (request) =>
      memoizeAsync(request, { signal: AbortSignal.abort() }).dispose(),
    'an empty partner in zipAsync': (request) => zipAsync([], request).toArray(),
  };
  for (const [way, leave] of Object.entries(ways)) {
    it(`can still be answered after ${way}`, async () => {
      const handle = async (request, response) => {
        await leave(request);
        expect([request.destroyed, request.socket.destroyed]).to.deep.equal([false, false]);
        response.writeHead(400).end();
      };
      expect(await exchange(handle)).to.equal(400);
    });
  }

  it('keeps its body when the response ends before the first read', () =>
    exchange(async (request, response, upload) => {
      const body = memoizeAsync(request);
      upload.end('second');
      await once(response.end(), 'finish');
      await sleep(20);
      expect(await joined(body)).to.equal('firstsecond');
    }));
});

describe('data that flows before the first read', () => {
  it('is kept from a child that has exited', async () => {
    const echo = child('console.log("hi")');
    const output = memoizeAsync(echo.stdout);
    await once(echo, 'exit');
    await sleep(20);
    expect(await joined(output)).to.equal('hi\n');
  });

  it('is kept from a fast child while zipAsync waits for a slow one', async () => {
    const [slow, fast] = [child('setTimeout(console.log, 300, "a")'), child('console.log("b")')];
    expect((await zipAsync(slow.stdout, fast.stdout).toArray()).join()).to.equal('a\n,b\n');
  });

  const starts = {
    'resume()': (stream) => stream.resume(),
    'a data listener': (stream) => stream.on('data', () => {}),
    'a pipe': (stream) => stream.pipe(new PassThrough()),
  };
  const kinds = {
    Node: PassThrough,
    'readable-stream 3': readableStream3.PassThrough,
    minipass: Minipass,
  };
  for (const [kind, Stream] of Object.entries(kinds)) {
    for (const [how, start] of Object.entries(starts)) {
      // With no listener, that is how minipass is told to throw its data away.
      if (Stream === Minipass && how === 'resume()') continue;
      for (const when of ['before', 'after']) {
        it(`is kept when ${how} starts it ${when} the call (${kind})`, async () => {
          const stream = new Stream();
          if (when === 'before') start(stream);
          const column = memoizeAsync(stream);
          if (when === 'after') start(stream);
          stream.write('a');
          await tick();
          stream.write('b');
          stream.resume();
          stream.end('c');
          await tick();
          expect(await joined(column)).to.equal('abc');
        });
      }
    }
  }

  it('still reaches the other listener, once', async () => {
    const heard = [];
    const column = memoizeAsync(
      Readable.from(['a', 'b', 'c']).on('data', (chunk) => heard.push(chunk)),
    );
    await tick();
    expect([await joined(column), heard.join('')]).to.deep.equal(['abc', 'abc']);
  });

  it('goes on flowing into a pipeline, and is kept for the column', async () => {
    const [stream, written] = [Readable.from(range(100)), []];
    const column = memoizeAsync(stream);
    await pipeline(stream, slowSink(written));
    expect([written, await column.toArray()]).to.deep.equal([range(100), range(100)]);
  });

  it('flows again for a pipeline that comes after it was paused for want of a listener', async () => {
    const [stream, written] = [Readable.from(range(100)).resume(), []];
    const column = memoizeAsync(stream);
    await sleep(10);
    await pipeline(stream, slowSink(written));
    expect([written, await column.toArray()]).to.deep.equal([range(99, 1), range(100)]);
  }).timeout(2000);

  it('is held at maxBuffered, until the column reads', async () => {
    const [stream, written] = [Readable.from(range(100)), []];
    const column = memoizeAsync(stream, { ...readOnce, maxBuffered: 5 });
    const piped = pipeline(stream, slowSink(written));
    await sleep(30);
    expect(written).to.deep.equal(range(5));
    await column.take(2).toArray();
    await sleep(30);
    expect(written).to.deep.equal(range(7));
    expect([await column.toArray(), await piped.then(() => written)]).to.deep.equal([
      range(98, 2),
      range(100),
    ]);
  });

  it('does not pile up from an endless stream that nobody else listens to', async () => {
    let made = 0;
    const stream = new Readable({ objectMode: true, read: () => stream.push(made++) }).resume();
    await using column = memoizeAsync(stream);
    await sleep(20);
    expect(made).to.be.below(40);
    expect(await column.take(3).toArray()).to.deep.equal([0, 1, 2]);
  });

  it('does not pile up from an endless stream, once the column has begun to read', async () => {
    let made = 0;
    const read = () => setImmediate(() => stream.push(made++));
    const stream = new Readable({ objectMode: true, read }).on('data', () => {});
    await using column = memoizeAsync(stream, readOnce);
    while (made < 3) await tick();
    expect(await column.take(1).toArray()).to.deep.equal([0]);
    await sleep(30);
    expect(made).to.be.below(40);
  });

  it('leaves out what the user has read for themselves', async () => {
    const stream = new PassThrough().end('headbody');
    const column = memoizeAsync(stream);
    expect([String(stream.read(4)), await joined(column)]).to.deep.equal(['head', 'body']);
  });

  it('is not asked for from an idle stream', async () => {
    let reads = 0;
    await using column = memoizeAsync(new Readable({ read: () => void reads++ }));
    await sleep(10);
    expect([await column.take(0).toArray(), reads]).to.deep.equal([[], 0]);
  });
});

describe('an error emitted before the first read', () => {
  it('comes after what was buffered, and closes the stream', async () => {
    for (const [chunks, objectMode, items] of [
      [[], false, []],
      [['a', 'b'], false, ['ab']],
      [['a', 'b'], true, ['a', 'b']],
    ]) {
      const stream = new Readable({ objectMode, read() {} });
      if (!objectMode) stream.setEncoding('utf8');
      for (const chunk of chunks) stream.push(chunk);
      const column = memoizeAsync(stream);
      stream.emit('error', 'first');
      stream.emit('error', 'second');
      const read = await outcome(column);
      expect([read.items.join(''), read.error]).to.deep.equal([items.join(''), 'first']);
      expect([stream.destroyed, stream.listenerCount('error')]).to.deep.equal([true, 0]);
    }
  });
});

describe('a promise among the chunks that flow before the first read', () => {
  const kinds = {
    Node: Readable,
    'readable-stream 3': readableStream3.Readable,
    'readable-stream 4': readableStream4.Readable,
  };
  for (const [kind, Stream] of Object.entries(kinds)) {
    for (const fate of ['resolve', 'reject']) {
      it(`gives what it gives in a plain loop, if it is to ${fate} (${kind})`, async () => {
        const promise = Promise[fate](new Error('outcome'));
        promise.catch(() => {});
        const [native, ours] = range(2).map(() => {
          const stream = new Stream({ objectMode: true, read() {} });
          for (const chunk of [1, promise, 3, null]) stream.push(chunk);
          return stream;
        });
        const column = memoizeAsync(ours.resume());
        await tick();
        expect(await outcome(column)).to.deep.equal(await outcome(native));
        expect(ours.destroyed).to.equal(native.destroyed);
      });
    }
  }
});

describe("a bare 'close' before the first read", () => {
  const PREMATURE = 'ERR_STREAM_PREMATURE_CLOSE';
  const cases = [
    ['fails a stream that has given nothing', [], PREMATURE],
    ['fails an unfinished stream, after its data', ['a', 'b'], PREMATURE],
    ['does not fail a stream that is complete', ['a', 'b', null], undefined],
    ['does not fail a stream that is complete and empty', [null], undefined],
  ];
  const summary = ({ items, error }) => [items.join(''), error?.code];
  const kinds = { Node: Readable, 'readable-stream 4': readableStream4.Readable };

  for (const [kind, Stream] of Object.entries(kinds)) {
    for (const [title, chunks, code] of cases) {
      it(`${title}, as in a plain loop (${kind})`, async () => {
        for (const flows of [false, true]) {
          for (const readsAtOnce of [false, true]) {
            const [native, ours] = range(2).map(() => new Stream({ objectMode: true, read() {} }));
            const [loop, column] = [outcome(native), memoizeAsync(ours)];
            if (flows) ours.on('data', () => {});
            for (const stream of [native, ours]) for (const chunk of chunks) stream.push(chunk);
            await tick();
            for (const stream of [native, ours]) stream.emit('close');
            if (!readsAtOnce) await tick();
            const expected = [chunks.join(''), code];
            expect([await outcome(column), await loop].map(summary)).to.deep.equal([
              expected,
              expected,
            ]);
            expect(ours.destroyed).to.equal(true);
          }
        }
      });
    }
  }

  it('loses nothing that a transform had yet to pass on', async () => {
    const stream = new PassThrough({ objectMode: true, highWaterMark: 1 });
    const column = memoizeAsync(stream);
    for (const n of range(50)) stream.write(n);
    stream.end();
    await tick();
    stream.emit('close');
    expect(await column.toArray()).to.deep.equal(range(50));
  });

  it('does not get in the way of a disposal during the first read', async () => {
    const stream = new Readable({ read() {} });
    const column = memoizeAsync(stream);
    stream.emit('close');
    const read = expectFailure(column.at(0), DisposedError);
    await Promise.all([column.dispose(), read, tick()]);
    expect([stream.destroyed, stream.listenerCount('readable')]).to.deep.equal([true, 0]);
  });
});

describe('our listeners', () => {
  const make = () => new PassThrough().end('a');

  it('are gone after the end or a break, leaving only those of a plain loop', async () => {
    for (const breaks of [false, true]) {
      const [native, ours] = [make(), make()];
      for (const items of [native, memoizeAsync(ours, readOnce)]) {
        for await (const chunk of items) if (breaks && chunk) break;
      }
      await tick();
      expect(listeners(ours)).to.have.deep.members(listeners(native));
    }
  });

  it('are gone after disposal unread, also if the stream had closed', async () => {
    for (const closedBefore of [false, true]) {
      const stream = make();
      const before = listeners(stream);
      const column = memoizeAsync(stream);
      if (closedBefore) await once(stream.destroy(), 'close');
      await column.dispose();
      expect(listeners(stream)).to.deep.equal(before);
    }
  });
});

describe('closing a stream', () => {
  it('is no failure when the stream says only that it was cut short', async () => {
    const make = () => compose(Readable.from(endless()), new PassThrough({ objectMode: true }));
    expect((await zipAsync(['a', 'b'], make()).toArray()).join(' ')).to.equal('a,0 b,1');
    expect(await zipAsync([], make()).toArray()).to.deep.equal([]);
  });

  it('does not blame the close for a failure that came before', async () => {
    const stream = Readable.from(endless());
    const column = memoizeAsync(stream);
    await column.at(0);
    stream.destroy(new Error('earlier'));
    await column.dispose();
    expect(stream.closed).to.equal(true);
  });

  it('always settles (slow)', async () => {
    async function* stalling() {
      yield 1;
      await never();
    }
    const afterPush = memoizeAsync(Readable.from(stalling()));
    await afterPush.at(0);
    const columns = [
      new Readable({ construct() {}, read() {} }),
      new Readable({ destroy() {} }),
      new readableStream3.Readable({ read() {}, destroy() {} }),
      new ReadableStream({ cancel: never }),
      new ReadableStream().tee()[0],
    ].map((stream) => memoizeAsync(stream));
    await Promise.all([afterPush, ...columns].map((column) => column.dispose()));
    for (const column of columns) await expectFailure(column.at(0), Error, 'disposed');
  });

  for (const [kind, Stream] of Object.entries({
    Node: Readable,
    'readable-stream 3': readableStream3.Readable,
  })) {
    for (const emitClose of [true, false]) {
      it(`waits for a slow close on break, and reports its error (${kind}, emitClose: ${emitClose})`, async () => {
        for (const error of [undefined, new Error('clean-up')]) {
          let cleaned = false;
          const destroy = (_, done) => setTimeout(() => ((cleaned = true), done(error)), 60);
          const stream = new Stream({ emitClose, destroy, read: () => stream.push('a') });
          const leave = async () => {
            for await (const chunk of memoizeAsync(stream, readOnce)) if (chunk) break;
          };
          expect(await leave().catch((thrown) => thrown)).to.equal(error);
          expect(cleaned).to.equal(true);
        }
      });
    }
  }

  it("runs the finally of a subclass's own iterator, and does no more than that does", async () => {
    const log = [];
    class Decoding extends Readable {
      async *[Symbol.asyncIterator]() {
        try {
          for await (const n of this.iterator({ destroyOnReturn: false })) yield `#${n}`;
        } finally {
          log.push('finally');
        }
      }
    }
    const stream = new Decoding({ objectMode: true, read: () => stream.push(1) });
    const column = memoizeAsync(stream);
    log.push(await column.at(0));
    await column.dispose();
    expect([log, stream.destroyed]).to.deep.equal([['#1', 'finally'], false]);
  });

  it("uses the iterator of a web stream's subclass, and cancels it when unread", async () => {
    class Decoding extends ReadableStream {
      async *[Symbol.asyncIterator]() {
        for await (const n of this.values()) yield `#${n}`;
      }
    }
    for (const cells of [[], ['#1']]) {
      let cancels = 0;
      const column = memoizeAsync(
        new Decoding({ pull: (c) => c.enqueue(1), cancel: () => void cancels++ }),
      );
      expect(await column.take(cells.length).toArray()).to.deep.equal(cells);
      await column.dispose();
      expect(cancels).to.equal(1);
    }
  });

  it("gives a web stream the abort's reason", async () => {
    for (const read of [(stream, options) => memoizeAsync(stream, options).toArray(), unzipAsync]) {
      const [controller, reasons] = [new AbortController(), []];
      const stream = new ReadableStream({ cancel: (reason) => void reasons.push(reason) });
      const result = failure(read(stream, { signal: controller.signal }));
      controller.abort('stop');
      expect([await result, reasons]).to.deep.equal(['stop', ['stop']]);
    }
  });
});
