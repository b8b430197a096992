import { expect } from 'chai';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { BufferLimitError, memoizeAsync } from '../../src/index.js';
import { eventually } from '../support/eventually.js';
import { expectFailure, failure, heap, tick } from '../support/observe.js';
import { http2Pair } from '../support/real-streams.js';
import { fixtures, optionOf, recipe } from '../support/recipes.js';

const digest = (bytes) => createHash('md5').update(bytes).digest('hex');

describe("the recipe that checks an upload's type", () => {
  const [firstBytes, storeIfPdf] = [recipe('firstBytes'), recipe('storeIfPdf')];
  const { serve, folder, later } = fixtures();
  const filesBeside = (path) => readdirSync(dirname(path));

  /** Starts an upload. The test writes to `client`, and the server reads `request`. */
  async function startUpload() {
    const server = http.createServer();
    const client = http.request(await serve(server), { method: 'PUT' }).on('error', () => {});
    client.flushHeaders();
    const [request, response] = await once(server, 'request');
    return { client, request, response, path: join(folder(), 'stored') };
  }

  it('stores every byte of a PDF whose signature comes a byte at a time', async () => {
    const { client, request, path } = await startUpload();
    const stored = storeIfPdf(request, path);
    const pdf = Buffer.concat([Buffer.from('%PDF-'), randomBytes(4 << 20)]);
    for (let i = 0; i < 5; i++) {
      const before = request.socket.bytesRead;
      client.write(pdf.subarray(i, i + 1));
      await eventually(() => request.socket.bytesRead > before);
    }
    client.end(pdf.subarray(5));
    expect(await stored).to.equal(true);
    expect(digest(readFileSync(path))).to.equal(digest(pdf));
    expect(filesBeside(path)).to.deep.equal(['stored']);
  });

  it('gives 4,100 bytes without waiting for the rest of the upload', async () => {
    const { client, request } = await startUpload();
    const bytes = randomBytes(4100);
    client.write(bytes);
    const chunks = memoizeAsync(request, { replay: false });
    expect(await firstBytes(chunks, 4100)).to.deep.equal(bytes);
    await chunks.dispose();
  });

  for (const [name, body] of [
    ['a large file of another type', Buffer.alloc(8 << 20)],
    ['a file shorter than the signature', '%P'],
    ['an empty file', ''],
  ]) {
    it(`refuses ${name}, and the client gets the answer`, async () => {
      const { client, request, response, path } = await startUpload();
      const answered = once(client.end(body), 'response');
      expect(await storeIfPdf(request, path)).to.equal(false);
      response.writeHead(415).end('Not a PDF');
      expect(await text((await answered)[0])).to.equal('Not a PDF');
      expect(filesBeside(path)).to.deep.equal([]);
    });
  }

  /** Waits until a file in the folder of `path` holds `content`. */
  const written = (path, content) =>
    eventually(() =>
      filesBeside(path).some((name) => readFileSync(join(dirname(path), name), 'utf8') === content),
    );

  it('rejects and leaves no file if the client leaves midway', async () => {
    const { client, request, path } = await startUpload();
    const stored = failure(storeIfPdf(request, path));
    client.write('%PDF-1.7');
    await written(path, '%PDF-1.7');
    client.destroy();
    expect([(await stored).code, filesBeside(path)]).to.deep.equal(['ECONNRESET', []]);
  });

  it('rejects and leaves no file if an HTTP/2 client leaves midway', async () => {
    const { server, session } = await http2Pair(later);
    const client = session.request({ ':method': 'PUT' }).on('error', () => {});
    const [request] = await once(server, 'request');
    const path = join(folder(), 'stored');
    const stored = failure(storeIfPdf(request, path));
    client.write('%PDF-1.7');
    await written(path, '%PDF-1.7');
    session.destroy();
    await stored;
    expect(filesBeside(path)).to.deep.equal([]);
  });

  it('keeps the file of a whole upload when another to the same path is cut off', async () => {
    const [cut, whole] = [await startUpload(), await startUpload()];
    const { path } = cut;
    const failed = failure(storeIfPdf(cut.request, path));
    cut.client.write('%PDF-cut');
    await written(path, '%PDF-cut');
    whole.client.end('%PDF-whole');
    await storeIfPdf(whole.request, path);
    cut.client.write(' and more', () => cut.client.destroy());
    await failed;
    expect(readFileSync(path, 'utf8')).to.equal('%PDF-whole');
    expect(filesBeside(path)).to.deep.equal(['stored']);
  });

  it('rejects and leaves no file if the path cannot be written', async () => {
    const { client, request, path } = await startUpload();
    mkdirSync(path);
    client.end('%PDF-1.7');
    expect((await failure(storeIfPdf(request, path))).code).to.be.oneOf(['EISDIR', 'EPERM']);
    expect(filesBeside(path)).to.deep.equal(['stored']);
  });
});

describe('the recipe that limits a buffer in bytes', () => {
  const sliced = recipe('sliced');
  const { folder } = fixtures();

  function fileOf(bytes) {
    const path = join(folder(), 'large');
    writeFileSync(path, bytes);
    return createReadStream(path, { highWaterMark: 3_000_000 });
  }

  it('passes on every byte of large chunks, and keeps at most 1 MiB of them', async () => {
    const bytes = randomBytes(8 << 20);
    const chunks = memoizeAsync(sliced(fileOf(bytes), 65_536), { replay: 16 });
    expect(digest(Buffer.concat(await chunks.toArray()))).to.equal(digest(bytes));
    const kept = await chunks.reduce((size, chunk) => size + chunk.buffer.byteLength, 0);
    expect(kept).to.be.within(1, 1 << 20);
  });

  it('closes the file on disposal, read or not', async () => {
    for (const count of [0, 1]) {
      const file = fileOf(Buffer.alloc(8 << 20));
      const chunks = memoizeAsync(sliced(file, 65_536), { replay: 16 });
      await chunks.peek(count);
      await chunks.dispose();
      expect(file.destroyed).to.equal(true);
    }
  });
});

describe('the recipe that retries a request', () => {
  const upload = recipe('upload');
  const REPLAY = optionOf('upload', 'replay');
  const { serve } = fixtures();
  const chunksOf = (count) => Array.from({ length: count }, () => randomBytes(1024));

  /** Answers with the digest of the body. */
  function accept(request, response) {
    const hash = createHash('md5');
    request.on('data', (chunk) => hash.update(chunk));
    request.on('end', () => response.end(hash.digest('hex')));
  }

  const failAtTheEnd = (request, response) =>
    request.resume().on('end', () => response.writeHead(503).end());

  /** A server that gives each request to the next handler. */
  async function serveInTurn(...handlers) {
    const requests = [];
    const url = await serve((request, response) =>
      handlers[requests.push(request) - 1](request, response),
    );
    return { url, requests };
  }

  it('sends a body of more chunks than it keeps', async () => {
    const chunks = chunksOf(5 * REPLAY);
    const { url } = await serveInTurn(accept);
    expect(await upload(url, chunks)).to.deep.equal({
      status: 200,
      text: digest(Buffer.concat(chunks)),
    });
  });

  for (const [name, parts] of Object.entries({
    'has empty chunks': ['', 'a', '', '', 'b', ''],
    'is one empty chunk': [''],
  })) {
    it(`sends and retries a body that ${name}`, async () => {
      const { url, requests } = await serveInTurn(failAtTheEnd, accept);
      const chunks = parts.map((part) => Buffer.from(part));
      expect((await upload(url, chunks)).text).to.equal(digest(parts.join('')));
      expect(requests).to.have.length(2);
    });
  }

  for (const [name, fail] of Object.entries({
    'the connection is cut': (request) => request.socket.destroy(),
    'the server answers 503': (_, response) => response.writeHead(503).end(),
    'the server, still reading, answers 503': (_, response) =>
      response.writeHead(503).flushHeaders(),
  })) {
    it(`sends a large body again from its start if ${name} early`, async () => {
      const chunks = chunksOf(5 * REPLAY);
      const { url, requests } = await serveInTurn(
        (request, response) => request.once('data', () => fail(request, response)),
        accept,
      );
      async function* body() {
        yield* chunks.slice(0, 3);
        await eventually(() => requests.length === 2);
        yield* chunks.slice(3);
      }
      expect((await upload(url, body())).text).to.equal(digest(Buffer.concat(chunks)));
      await eventually(() => requests[0].complete || requests[0].socket.destroyed);
      expect(requests[0].complete, 'the first body looked whole').to.equal(false);
    });
  }

  it('retries a body of as many chunks as it keeps, and refuses one of more', async () => {
    const { url, requests } = await serveInTurn(failAtTheEnd, accept, failAtTheEnd);
    const chunks = chunksOf(REPLAY);
    expect((await upload(url, chunks)).text).to.equal(digest(Buffer.concat(chunks)));
    await expectFailure(upload(url, chunksOf(REPLAY + 1)), BufferLimitError, 'no longer kept');
    expect(requests).to.have.length(3);
  });

  it('closes the source when the retry fails too', async () => {
    const refuse = (_, response) => response.writeHead(503).end();
    const source = new PassThrough();
    source.write('a');
    await expectFailure(upload((await serveInTurn(refuse, refuse)).url, source), Error, '503');
    expect(source.destroyed).to.equal(true);
  });

  it('does not keep a large body in memory, not even for an attempt that failed (slow)', async () => {
    const { url, requests } = await serveInTurn(
      (_, response) => response.writeHead(503).end(),
      accept,
    );
    const before = heap();
    let growth;
    async function* body() {
      yield Buffer.alloc(1);
      await eventually(() => requests.length === 2);
      for (let i = 0; i < 2048; i++) yield Buffer.alloc(65_536);
      // Freed buffers can be counted until the collection after the next.
      heap();
      await tick();
      growth = heap() - before;
    }
    await upload(url, body());
    expect(growth).to.be.below(64 << 20);
  });
});
