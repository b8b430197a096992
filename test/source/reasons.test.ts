import { expect } from 'chai';
import { Minipass } from 'minipass';
import { PassThrough } from 'node:stream';
import readableStream4 from 'readable-stream';
import readableStream3 from 'readable-stream-3';
import streamx from 'streamx';
import { collectAsync, toArray } from '../../src/collect/index.js';
import { fanOut, memoizeAsync, zipAsync } from '../../src/index.js';
import { failure, isPending, outcome, tick } from '../support/observe.js';

const once = { replay: false };

function webStream(reasons, Stream = ReadableStream) {
  return new Stream({ cancel: (reason) => void reasons.push(reason) });
}

class Subclass extends ReadableStream {
  [Symbol.asyncIterator]() {
    return this.values();
  }
}

describe('the reason of an abort', () => {
  const reads = {
    'a column': (source, options) => memoizeAsync(source, options).toArray(),
    'a column of a column': (source, options) =>
      memoizeAsync(memoizeAsync(source, once).map(String), options).toArray(),
    zipAsync: (source, options) => zipAsync(source, options).toArray(),
    collectAsync: (source, options) => collectAsync(source, toArray(), options),
    fanOut: (source, options) => fanOut(source, [(items) => items.toArray()], options),
  };
  for (const [name, read] of Object.entries(reads)) {
    it(`of ${name} destroys a Node stream and cancels a web stream`, async () => {
      const [controller, reason, reasons] = [new AbortController(), new Error('stop'), []];
      const node = new PassThrough();
      const results = [node, webStream(reasons)].map((source) =>
        failure(read(source, { signal: controller.signal })),
      );
      await tick();
      controller.abort(reason);
      await Promise.all([...results, tick()]);
      expect([node.errored, ...reasons]).to.deep.equal([reason, reason]);
    });
  }

  const kinds = {
    Node: PassThrough,
    'readable-stream 3': readableStream3.PassThrough,
    'readable-stream 4': readableStream4.PassThrough,
    streamx: streamx.PassThrough,
    minipass: Minipass,
  };
  const moments = {
    'before the first read': () => {},
    'between two reads': (column) => column.at(0),
    'during a read': (column) => (void failure(column.at(1)), tick()),
  };
  for (const [kind, Stream] of Object.entries(kinds)) {
    for (const [when, reach] of Object.entries(moments)) {
      it(`is the error of a stream, if it comes ${when} (${kind})`, async () => {
        const [controller, reason, errors] = [new AbortController(), new Error('stop'), []];
        const stream = new Stream().on('error', (error) => errors.push(error));
        const column = memoizeAsync(stream, { signal: controller.signal });
        stream.write('a');
        await reach(column);
        controller.abort(reason);
        await Promise.all([column.dispose(), tick()]);
        expect(errors).to.deep.equal([reason]);
      });
    }

    if (Stream === Minipass) continue;
    it(`leaves dispose to wait for the stream's clean-up (${kind})`, async () => {
      const controller = new AbortController();
      let finish;
      const stream = new Stream({
        destroy: (error, done) => void (finish = done ? () => done(error) : error),
      });
      const column = memoizeAsync(stream, { signal: controller.signal });
      stream.write('a');
      await column.at(0);
      controller.abort(new Error('stop'));
      const disposal = column.dispose();
      expect(await isPending(disposal)).to.equal(true);
      finish();
      expect(await isPending(disposal)).to.equal(false);
    });
  }

  it('is replaced for a Node stream if it would not count as an error', async () => {
    const node = new PassThrough();
    await memoizeAsync(node, { signal: AbortSignal.abort(0) }).dispose();
    expect(node.errored.name).to.equal('AbortError');
  });
});

describe("the value given to a cursor's return", () => {
  const cursors = {
    'a column': (source) => memoizeAsync(source, once).values(),
    'a helper': (source) => memoizeAsync(source, once).map(String).chunks(2),
    zipAsync: (source) => zipAsync(source),
    'a column of a column': (source) => memoizeAsync(memoizeAsync(source, once), once).values(),
  };
  for (const [name, open] of Object.entries(cursors)) {
    it(`of ${name} cancels a web stream, and is no error for a Node stream`, async () => {
      const [reasons, node] = [[], new PassThrough()];
      const sources = [
        webStream(reasons),
        webStream(reasons, Subclass),
        webStream(reasons).values(),
        node,
      ];
      for (const source of sources) await open(source).return('why');
      expect([reasons, node.destroyed, node.errored]).to.deep.equal([
        ['why', 'why', 'why'],
        true,
        null,
      ]);
    });
  }
});

describe('closing a web stream', () => {
  for (const Stream of [ReadableStream, Subclass]) {
    it(`ignores an error that it had already, and reports one from its cancel (${Stream.name})`, async () => {
      await memoizeAsync(new Stream({ start: (controller) => controller.error('old') })).dispose();
      const refusing = new Stream({ cancel: () => Promise.reject('new') });
      expect(await failure(memoizeAsync(refusing).dispose())).to.equal('new');
    });
  }
});

describe('a promise that a sync generator ends with', () => {
  it('is awaited, as in for await', async () => {
    function* ending(value) {
      yield 1;
      return value();
    }
    for (const value of [() => Promise.reject('late'), () => Promise.resolve(2)]) {
      const native = (async function* () {
        for await (const item of ending(value)) yield item;
      })();
      expect(await outcome(memoizeAsync(ending(value)))).to.deep.equal(await outcome(native));
    }
  });

  it('is awaited when it is closed, too', async () => {
    const source = {
      next: () => ({ value: 1 }),
      return: () => ({ value: Promise.reject('late') }),
    };
    expect(await failure(memoizeAsync(source).dispose())).to.equal('late');
  });
});
