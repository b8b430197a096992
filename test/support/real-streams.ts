import axios from 'axios';
import got from 'got';
import { Minipass } from 'minipass';
import nodeFetch from 'node-fetch';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import http2 from 'node:http2';
import net from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compose, Duplex, PassThrough, pipeline, Readable } from 'node:stream';
import zlib from 'node:zlib';
import readableStream4 from 'readable-stream';
import readableStream3 from 'readable-stream-3';
import streamx from 'streamx';
import through2 from 'through2';
import undici from 'undici';

// Each maker gives a real `stream` that will deliver 'first', and the means to go on from there:
// `finish()` sends 'second' and ends it, `fail()` breaks it, and `closed()` says what is closed.
// With `silent` nothing is sent. `later` registers a clean-up. Servers listen on loopback only.

export const boom = () => Object.assign(new Error('boom'), { code: 'BOOM' });

/** A stream that gives out what is written to `input`. */
function fed(stream, input, silent, closed = () => ({})) {
  if (!silent) input.write('first');
  return {
    stream,
    finish: () => input.end('second'),
    fail: () => input.destroy(boom()),
    closed: () => ({ stream: stream.destroyed, ...closed() }),
  };
}

const through =
  (make) =>
  ({ silent }) => {
    const stream = make();
    return fed(stream, stream, silent);
  };

export async function listen(server, later) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  later(() => (server.close(), sockets.forEach((socket) => socket.destroy())));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** The body of a response, as `get` obtains it from a URL. */
const client =
  (get) =>
  async ({ silent, later }) => {
    const server = http.createServer();
    const url = `http://127.0.0.1:${await listen(server, later)}/`;
    const answered = once(server, 'request').then(([, response]) => {
      response.flushHeaders();
      if (!silent) response.write('first');
      return response;
    });
    const stream = await get(url);
    const response = await answered;
    const { socket } = response;
    return {
      stream,
      finish: () => response.end('second'),
      fail: () => socket.destroy(),
      closed: () => ({
        stream: stream.destroyed ?? !stream.locked,
        released: socket.destroyed || response.writableEnded,
      }),
    };
  };

/** A connected HTTP/2 client and server. */
export async function http2Pair(later) {
  const server = http2.createServer();
  const session = http2.connect(`http://127.0.0.1:${await listen(server, later)}`);
  later(() => session.destroy());
  return { server, session: session.on('error', () => {}) };
}

/** The body of an HTTP/2 upload, as the server gets it with this event. */
const http2Upload =
  (event) =>
  async ({ silent, later }) => {
    const { server, session } = await http2Pair(later);
    const controller = new AbortController();
    const upload = session.request({ ':method': 'POST' }, { signal: controller.signal });
    upload.on('error', () => {}).resume();
    const [stream] = await once(server, event);
    return { ...fed(stream, upload, silent), fail: () => controller.abort(), closed: () => ({}) };
  };

export const realStreams = {
  'a file'({ later }) {
    const folder = mkdtempSync(join(tmpdir(), 'streams-'));
    later(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'file'), 'firstsecond');
    const stream = createReadStream(join(folder, 'file'), { highWaterMark: 5 });
    const closed = () => ({ stream: stream.closed, descriptor: stream.fd === null });
    return { stream, finish() {}, fail: () => stream.destroy(boom()), closed };
  },

  async 'a socket'({ silent, later }) {
    const server = net.createServer();
    const stream = net.connect(await listen(server, later), '127.0.0.1');
    const [[peer]] = await Promise.all([once(server, 'connection'), once(stream, 'connect')]);
    const source = fed(stream, peer.resume(), silent, () => ({ peer: peer.destroyed }));
    return { ...source, fail: () => peer.resetAndDestroy() };
  },

  async 'a server request'({ silent, later }) {
    const server = http.createServer();
    const port = await listen(server, later);
    // Otherwise the server closes the connection after its answer, and that destroys any request.
    const headers = { connection: 'keep-alive' };
    const upload = http.request({ host: '127.0.0.1', port, method: 'POST', headers, agent: false });
    let answer;
    upload.on('response', ({ statusCode }) => (answer ??= statusCode));
    upload.on('error', ({ code }) => (answer ??= code)).flushHeaders();
    const [stream, response] = await once(server, 'request');
    const closed = () => {
      if (!response.writableEnded) response.writeHead(400).end();
      return { answer };
    };
    return fed(stream, upload, silent, closed);
  },

  'an HTTP/2 request': http2Upload('request'),
  'an HTTP/2 stream': http2Upload('stream'),

  async 'an HTTP/2 response'({ silent, later }) {
    const { server, session } = await http2Pair(later);
    const stream = session.request();
    const [peer] = await once(server, 'stream');
    peer.on('error', () => {}).respond();
    await once(stream, 'response');
    return fed(stream, peer, silent, () => ({ peer: peer.destroyed }));
  },

  "a child's output"({ silent, later }) {
    const child = spawn(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)']);
    later(() => child.kill());
    return { ...fed(child.stdout, child.stdin, silent), fail: () => child.stdout.destroy(boom()) };
  },

  zlib({ silent }) {
    const [input, stream] = [
      zlib.createGzip({ flush: zlib.constants.Z_SYNC_FLUSH }),
      zlib.createGunzip(),
    ];
    pipeline(input, stream, () => {});
    return fed(stream, input, silent, () => ({ input: input.destroyed }));
  },

  'a composed stream'({ silent }) {
    const input = new PassThrough();
    const stream = compose(input, new PassThrough());
    return fed(stream, input, silent, () => ({ input: input.destroyed }));
  },

  'a duplex made of two streams'({ silent }) {
    const [readable, writable] = [new PassThrough(), new PassThrough()];
    const stream = Duplex.from({ readable, writable });
    return fed(stream, readable, silent, () => ({
      halves: readable.destroyed && writable.destroyed,
    }));
  },

  'a web stream'({ silent }) {
    let controller;
    let over = false;
    const stream = new ReadableStream({
      start: (given) => void (controller = given),
      cancel: () => void (over = true),
    });
    if (!silent) controller.enqueue('first');
    return {
      stream,
      finish: () => ((over = true), controller.enqueue('second'), controller.close()),
      fail: () => ((over = true), controller.error(boom())),
      closed: () => ({ over, unlocked: !stream.locked }),
    };
  },

  async 'a web stream made from a Node stream'({ silent }) {
    const input = new PassThrough();
    const stream = Readable.toWeb(input);
    // In Node 20, any cancel() in the tick of toWeb() is an uncaught error.
    await new Promise(setImmediate);
    const closed = () => ({ input: input.destroyed, unlocked: !stream.locked });
    return { ...fed(stream, input, silent), closed };
  },

  'a PassThrough': through(() => new PassThrough()),
  'readable-stream 3': through(() => new readableStream3.PassThrough()),
  'readable-stream 4': through(() => new readableStream4.PassThrough()),
  through2: through(() => through2()),
  streamx: through(() => new streamx.PassThrough()),
  minipass: through(() => new Minipass()),

  'a client response': client(
    async (url) => (await once(http.get(url, { agent: false }), 'response'))[0],
  ),
  'a fetch body': client(async (url) => (await fetch(url)).body),
  undici: client(async (url) => (await undici.request(url)).body),
  'node-fetch': client(async (url) => (await nodeFetch(url)).body),
  axios: client(
    async (url) => (await axios.get(url, { responseType: 'stream', proxy: false })).data,
  ),
  got: client((url) => got.stream(url, { retry: { limit: 0 } })),
};
