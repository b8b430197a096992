import { expect } from 'chai';
import { parse } from 'csv-parse';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough, pipeline, promises, Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DisposedError,
  memoizeAsync,
  teeAsync,
  unzipAsync,
  unzipLazyAsync,
} from '../../../src/index.js';
import { expectFailure, failure, never, outcome, tick } from '../../support/observe.js';
import { pair, range, strictAsync } from '../../support/strict-source.js';

const closed = (stream) =>
  new Promise((resolve) => (stream.closed ? resolve() : stream.on('close', resolve)));

describe('real streams', () => {
  let folder, file;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'streams-'));
    file = join(folder, 'rain.csv');
    writeFileSync(
      file,
      `day,rain\n${range(50_000)
        .map((i) => `${i},${i % 7}\n`)
        .join('')}`,
    );
  });
  after(() => rmSync(folder, { recursive: true }));

  const csv = (input) => pipeline(input, parse({ columns: true, cast: true }), () => {});

  describe('a Node Readable', () => {
    it('streams a CSV file into two columns under backpressure (slow)', async () => {
      const input = createReadStream(file);
      const columns = unzipLazyAsync(csv(input), ['day', 'rain'], {
        replay: false,
        maxBuffered: 8,
        whenFull: 'wait',
      });
      const [days, rain] = await Promise.all(columns.map((column) => column.toArray()));
      expect([days.length, days.at(-1), rain.at(-1)]).to.deep.equal([50_000, 49_999, 49_999 % 7]);
      await closed(input);
    });

    it('closes the file behind a parser when the columns leave early', async () => {
      const input = createReadStream(file);
      const [days] = unzipLazyAsync(csv(input), ['day'], { replay: false });
      for await (const day of days) if (day === 3) break;
      await closed(input);
      expect(input.readableEnded).to.equal(false);
    });

    it('gives every column the error of a parser', async () => {
      const columns = unzipLazyAsync(csv(Readable.from(['a,b\n1,2\n3\n'])), ['a', 'b']);
      for (const column of columns) {
        expect(await failure(column.toArray())).to.include({
          code: 'CSV_RECORD_INCONSISTENT_COLUMNS',
        });
      }
    });

    for (const reads of [0, 1]) {
      it(`has closed the file when dispose resolves, after ${reads} reads`, async () => {
        const input = createReadStream(file);
        const column = memoizeAsync(input);
        await column.take(reads).toArray();
        await column.dispose();
        expect(input).to.include({ destroyed: true, closed: true, fd: null });
      });
    }

    it('is destroyed while stalled in the middle of a read', async () => {
      const input = new PassThrough();
      const column = memoizeAsync(input);
      const read = expectFailure(column.at(0), DisposedError);
      await tick();
      await column.dispose();
      await read;
      expect(input.destroyed).to.equal(true);
    });

    it('does not hold up dispose while stalled in a read-ahead of its own (slow)', async () => {
      const input = Readable.from(
        (async function* () {
          yield 1;
          await never();
        })(),
      );
      const column = memoizeAsync(input);
      await column.at(0);
      await tick();
      await column.dispose();
      expect(input).to.include({ destroyed: true, closed: false });
    });

    it('makes dispose wait for a slow clean-up, and reports its error', async () => {
      const destroy = (_, done) => setTimeout(done, 400, new Error('clean-up'));
      await expectFailure(memoizeAsync(new Readable({ destroy })).dispose(), Error, 'clean-up');
    });

    it('can be disposed when it has closed already', async () => {
      const input = new PassThrough();
      const column = memoizeAsync(input);
      await closed(input.destroy());
      await column.dispose();
      await expectFailure(column.at(0), DisposedError);
    });

    it('keeps an error that comes before the first read for that read', async () => {
      const input = createReadStream(join(folder, 'missing'));
      const column = memoizeAsync(input);
      await closed(input);
      expect(await failure(column.at(0))).to.include({ code: 'ENOENT' });
    });

    it('is destroyed when unzipAsync meets a bad row', async () => {
      const input = Readable.from([[1], 2, [3]]);
      await failure(unzipAsync(input));
      expect(input.destroyed).to.equal(true);
    });
  });

  describe('readline', () => {
    it('loses no line when the first read comes late', async () => {
      const lines = createInterface({ input: createReadStream(file) });
      const [days] = unzipLazyAsync(lines, (line) => line.split(','));
      await sleep(50);
      const read = await days.toArray();
      expect([read.length, read[0]]).to.deep.equal([50_001, 'day']);
    });

    it('is no longer listened to after dispose, and leaves its input to its owner', async () => {
      const input = new PassThrough();
      const lines = createInterface({ input });
      const column = memoizeAsync(lines);
      const read = expectFailure(column.at(0), DisposedError);
      await column.dispose();
      await read;
      expect([lines.listenerCount('line'), input.destroyed]).to.deep.equal([0, false]);
      lines.close();
    });
  });

  describe('a web ReadableStream', () => {
    for (const stalled of [false, true]) {
      it(`is cancelled and unlocked when ${stalled ? 'stalled in a read' : 'unread'}`, async () => {
        let cancels = 0;
        const stream = new ReadableStream({ pull: never, cancel: () => void cancels++ });
        const column = memoizeAsync(stream);
        const read = stalled && expectFailure(column.at(0), DisposedError);
        await tick();
        await column.dispose();
        await read;
        expect([cancels, stream.locked]).to.deep.equal([1, false]);
      });
    }

    it('is unlocked when it ends or fails', async () => {
      for (const ending of [{}, { error: 0 }]) {
        const stream = ReadableStream.from(strictAsync([1, 2], ending));
        expect(await outcome(memoizeAsync(stream))).to.deep.equal({ items: [1, 2], ...ending });
        expect(stream.locked).to.equal(false);
      }
    });

    for (const stalled of [false, true]) {
      it(`closes the connection of a fetch body that is ${stalled ? 'stalled in a read' : 'unread'}`, async () => {
        const server = createServer((_, response) => response.write('first')).listen(
          0,
          '127.0.0.1',
        );
        try {
          await once(server, 'listening');
          const connection = once(server, 'connection');
          const response = await fetch(`http://127.0.0.1:${server.address().port}/`);
          const [socket] = await connection;
          const column = memoizeAsync(response.body);
          if (stalled) expect(Buffer.from(await column.at(0)).toString()).to.equal('first');
          const read = stalled && expectFailure(column.at(1), DisposedError);
          await sleep(20);
          expect(socket.destroyed).to.equal(false);
          await column.dispose();
          await Promise.all([read, closed(socket)]);
        } finally {
          server.closeAllConnections();
          server.close();
        }
      });
    }
  });

  describe('Readable.from(column) in a pipeline', () => {
    const options = { replay: false, maxBuffered: 4, whenFull: 'wait' };
    const copy = (column, write) =>
      promises.pipeline(Readable.from(column), new Writable({ objectMode: true, write }));

    it('lets one pipeline finish after the other has failed', async () => {
      const [a, b] = teeAsync(strictAsync(range(200)), 2, options);
      const written = [];
      const failing = failure(
        copy(a, (item, _, done) => done(item === 5 ? new Error('full') : null)),
      );
      await copy(b, (item, _, done) => (written.push(item), setImmediate(done)));
      expect([(await failing).message, written]).to.deep.equal(['full', range(200)]);
    });

    it('closes an endless source when every pipeline has failed', async () => {
      const rows = strictAsync(pair);
      const columns = unzipLazyAsync(rows, { ...options, width: 2 });
      await Promise.all(
        columns.map((column) => failure(copy(column, (_, __, done) => done(new Error('full'))))),
      );
      await tick();
      expect(rows.closes).to.equal(1);
    });
  });
});
