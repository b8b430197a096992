import { expect } from 'chai';
import inject from 'light-my-request';
import { once } from 'node:events';
import http from 'node:http';
import { constants } from 'node:http2';
import net from 'node:net';
import { PassThrough, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { collectAsync, toArray } from '../../../src/collect/index.js';
import { fanOut, memoizeAsync, zipAsync } from '../../../src/index.js';
import { eventually } from '../../support/eventually.js';
import { failure, isPending, outcome, tick } from '../../support/observe.js';
import { http2Pair, listen } from '../../support/real-streams.js';

const MEGABYTE = Buffer.alloc(1 << 20);

describe('the body of a request', function () {
  this.timeout(5000);
  const cleanUps = [];
  const later = (cleanUp) => cleanUps.push(cleanUp);

  /** Starts the server, and gives the options for requests that all share one connection to it. */
  async function postsOnOneConnection(server) {
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
    return { host: '127.0.0.1', port: await listen(server, later), method: 'POST', agent };
  }
  afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

  const refusals = {
    'disposed unread': (request) => memoizeAsync(request).dispose(),
    'disposed after its buffer has filled': async (request) => {
      const body = memoizeAsync(request);
      await sleep(30);
      await body.dispose();
    },
    'left after a chunk': (request) => memoizeAsync(request, { replay: false }).find(() => true),
    aborted: (request) => memoizeAsync(request, { signal: AbortSignal.abort() }).dispose(),
  };

  for (const [how, refuse] of Object.entries(refusals)) {
    const handle = (request, response) => refuse(request).then(() => response.writeHead(401).end());

    it(`emits 'close' when its client leaves after the answer, if it is ${how}`, async () => {
      const server = http.createServer(handle);
      const upload = http.request(await postsOnOneConnection(server)).on('error', () => {});
      upload.write('first');
      const [[request]] = await Promise.all([once(server, 'request'), once(upload, 'response')]);
      const closed = new Promise((resolve) => request.on('close', resolve));
      upload.destroy();
      await closed;
      expect([request.destroyed, request.complete]).to.deep.equal([true, false]);
    });

    it(`leaves no listener on a keep-alive socket, if it is ${how}`, async () => {
      const server = http.createServer(handle);
      const options = await postsOnOneConnection(server);
      let before;
      server.on('connection', (socket) => (before = socket.listenerCount('close')));
      const upload = http.request(options);
      upload.write('first');
      const [[request], [response]] = await Promise.all([
        once(server, 'request'),
        once(upload, 'response'),
      ]);
      const { socket } = request;
      response.resume();
      upload.end('second');
      await once(request, 'close');
      expect([socket.destroyed, socket.listenerCount('close')]).to.deep.equal([false, before]);
    });

    it(`does not hold up the next request on its connection, if it is ${how}`, async () => {
      const server = http.createServer(handle);
      let connections = 0;
      server.on('connection', () => connections++);
      const options = await postsOnOneConnection(server);
      const post = async () =>
        (await once(http.request(options).end(MEGABYTE), 'response'))[0].resume();
      const responses = await Promise.all([post(), post(), post()]);
      expect([responses.map(({ statusCode }) => statusCode), connections]).to.deep.equal([
        [401, 401, 401],
        1,
      ]);
    });

    it(`lets an HTTP/2 upload finish, if it is ${how}`, async () => {
      const { server, session } = await http2Pair(later);
      server.on('request', handle);
      const upload = session.request({ ':method': 'POST' }).end(MEGABYTE).resume();
      const [[headers]] = await Promise.all([once(upload, 'response'), once(upload, 'close')]);
      expect(headers[':status']).to.equal(401);
    });

    it(`still tells the address of its client, if it is ${how}`, async () => {
      const server = http.createServer();
      const port = await listen(server, later);
      http
        .request({ host: '127.0.0.1', port, method: 'POST' })
        .on('error', () => {})
        .end(MEGABYTE);
      const [request] = await once(server, 'request');
      await refuse(request);
      expect(request.socket.remoteAddress).to.equal('127.0.0.1');
    });

    it(`can be refused under Fastify's inject, if it is ${how}`, async () => {
      const refusing = (request, response) =>
        refuse(request)
          .then(
            () => 413,
            () => 500,
          )
          .then((status) => response.writeHead(status).end());
      const { statusCode } = await inject(refusing, { method: 'POST', url: '/', body: MEGABYTE });
      expect(statusCode).to.equal(413);
    });

    it(`leaves the bytes that follow an upgrade on the socket, if it is ${how}`, async () => {
      const server = http.createServer();
      const client = net.connect(await listen(server, later), '127.0.0.1');
      later(() => client.destroy());
      client.write('GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\n');
      const [request, socket] = await once(server, 'upgrade');
      await refuse(request);
      await once(client.end('hello'), 'finish');
      await sleep(20);
      expect((await socket.toArray()).join('')).to.equal('hello');
    });
  }

  it('reaches a slow sink whole, if it has all arrived when its socket closes', async () => {
    const server = http.createServer();
    const options = { ...(await postsOnOneConnection(server)), headers: { connection: 'close' } };
    const upload = http.request(options);
    upload.write('peeked');
    const [request, response] = await once(server, 'request');
    const body = memoizeAsync(request, { replay: false });
    await body.peek(1);
    await body.dispose();

    let bytes = 0;
    const closed = once(request.socket, 'close');
    const write = (chunk, _, done) => closed.then(() => ((bytes += chunk.length), done()));
    const stored = pipeline(request, new Writable({ highWaterMark: 1, write }));
    for (let i = 0; i < 3; i++) upload.write('x'.repeat(1000));
    upload.end().on('response', (answer) => answer.resume());
    await eventually(() => request.complete);
    response.end();
    await stored;
    expect(bytes).to.equal(3000);
  });

  it("emits 'close' if it is refused only after it was answered and its client has left", async () => {
    const server = http.createServer();
    const upload = http.request(await postsOnOneConnection(server)).on('error', () => {});
    upload.write('first');
    const [request, response] = await once(server, 'request');
    const body = memoizeAsync(request);
    response.writeHead(413).end();
    await once(upload, 'response');
    upload.destroy();
    await new Promise((resolve) => request.socket.on('close', resolve));
    const closed = new Promise((resolve) => request.on('close', resolve));
    await Promise.all([body.dispose(), closed]);
    expect(request.destroyed).to.equal(true);
  });

  // Each starts a read, and gives it together with the means to cut it off.
  const aborting = (read) => (request) => {
    const controller = new AbortController();
    return [read(request, { signal: controller.signal }), () => controller.abort()];
  };
  const stalls = {
    'a disposal'(request) {
      const body = memoizeAsync(request);
      return [body.toArray(), () => body.dispose()];
    },
    "a cursor's return"(request) {
      const cursor = memoizeAsync(request, { replay: false }).values();
      return [cursor.toArray(), () => cursor.return()];
    },
    'an abort of a column': aborting((body, options) => memoizeAsync(body, options).toArray()),
    'an abort of zipAsync': aborting((body, options) => zipAsync(body, options).toArray()),
    'an abort of collectAsync': aborting((body, options) => collectAsync(body, toArray(), options)),
    'an abort of fanOut': aborting((body, options) =>
      fanOut(body, [(all) => all.toArray()], options),
    ),
  };

  for (const [how, start] of Object.entries(stalls)) {
    async function cutOff(request) {
      const [read, stop] = start(request);
      const ended = read.catch(() => {});
      await tick();
      expect(await isPending(ended)).to.equal(true);
      expect(await isPending(Promise.all([ended, stop()]))).to.equal(false);
    }

    it(`ends a stalled read at once on ${how}, and its connection serves the next request`, async () => {
      const server = http.createServer();
      const options = await postsOnOneConnection(server);
      const upload = http.request(options);
      upload.flushHeaders();
      const [request, response] = await once(server, 'request');
      const { socket } = request;
      await cutOff(request);
      response.writeHead(408).end();
      const [answer] = await once(upload.end(MEGABYTE), 'response');
      answer.resume();
      http
        .request(options)
        .on('error', () => {})
        .end();
      const [next] = await once(server, 'request');
      expect([answer.statusCode, next.socket === socket]).to.deep.equal([408, true]);
    });

    it(`ends a stalled read at once on ${how}, and an HTTP/2 upload can finish`, async () => {
      const { server, session } = await http2Pair(later);
      const upload = session.request({ ':method': 'POST' }).resume();
      const [request, response] = await once(server, 'request');
      await cutOff(request);
      response.writeHead(408).end();
      upload.end(MEGABYTE);
      const [[headers]] = await Promise.all([once(upload, 'response'), once(upload, 'close')]);
      expect(headers[':status']).to.equal(408);
    });
  }

  it('may fail after it was refused, and that is no uncaught error', async () => {
    const request = Object.assign(new PassThrough(), { method: 'POST', httpVersion: '1.1' });
    await memoizeAsync(request).dispose();
    await new Promise((resolve) => request.destroy(new Error('late')).on('close', resolve));
    expect(request.errored.message).to.equal('late');
  });

  it('is read through the iterator of a subclass', async () => {
    class Shouting extends http.IncomingMessage {
      async *[Symbol.asyncIterator]() {
        for await (const chunk of this.iterator()) yield String(chunk).toUpperCase();
      }
    }
    const server = http.createServer({ IncomingMessage: Shouting });
    const port = await listen(server, later);
    http
      .request({ host: '127.0.0.1', port, method: 'POST' })
      .on('error', () => {})
      .end('hi');
    const [request] = await once(server, 'request');
    expect((await memoizeAsync(request).toArray()).join('')).to.equal('HI');
  });

  for (const [whole, expected] of [
    [false, { text: 'half', code: 'ERR_STREAM_PREMATURE_CLOSE' }],
    [true, { text: 'half', code: undefined }],
  ]) {
    it(`over HTTP/2 ${whole ? 'is whole if it had all arrived' : 'fails if it is cut off'} before the first read`, async () => {
      const { server, session } = await http2Pair(later);
      const upload = session.request({ ':method': 'POST' }).on('error', () => {});
      upload[whole ? 'end' : 'write']('half');
      const [request] = await once(server, 'request');
      const body = memoizeAsync(request);
      await sleep(30);
      session.destroy();
      await once(request, 'close');
      const { items, error } = await outcome(body);
      expect({ text: items.join(''), code: error?.code }).to.deep.equal(expected);
    });
  }

  for (const stalled of [true, false]) {
    it(`is reset by an abort ${stalled ? 'during a read' : 'between two reads'}, so that an HTTP/2 peer sees an error`, async () => {
      const { server, session } = await http2Pair(later);
      const upload = session.request({ ':method': 'POST' }).on('error', () => {});
      upload.write('first');
      const [stream] = await once(server, 'stream');
      const controller = new AbortController();
      const body = memoizeAsync(stream, { signal: controller.signal });
      await body.at(0);
      const read = stalled && failure(body.at(1));
      controller.abort(new Error('too slow'));
      await Promise.all([read, new Promise((resolve) => upload.on('close', resolve))]);
      expect(upload.rstCode).to.equal(constants.NGHTTP2_INTERNAL_ERROR);
    });
  }
});
