import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import http from 'node:http';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { boom, listen } from './real-streams.js';

// Each maker gives consumers that hand their items to a real sink. `succeeds` gives the number of
// bytes that arrived. The two that fail reject, and `stopsEarly` resolves without reading all.

/** Passes a few chunks on, and then throws or ends. */
const breaking = (items) => items.map((chunk, i) => (i < 3 ? chunk : Promise.reject(boom())));
const few = (items) => items.take(3);

const sizeOf = async (path) => (await readFile(path)).length;

function failingWritable(after) {
  let count = 0;
  return new Writable({ write: (_, __, done) => done(count++ < after ? null : boom()) });
}

export const realSinks = {
  'a hash'() {
    async function hash(items, algorithm = 'sha256') {
      const state = createHash(algorithm);
      return items.reduce((size, chunk) => (state.update(chunk), size + chunk.length), 0);
    }
    return {
      succeeds: (items) => hash(items),
      failsAtOnce: (items) => hash(items, 'no such hash'),
      failsMidway: (items) => hash(items.map((chunk, i) => (i < 3 ? chunk : 7))),
      stopsEarly: (items) => hash(few(items)),
    };
  },

  'pipeline to a file'({ folder }) {
    const path = join(folder, 'piped');
    const write = (items, signal) => pipeline(items, createWriteStream(path), { signal });
    return {
      succeeds: (items, signal) => write(items, signal).then(() => sizeOf(path)),
      failsAtOnce: (items) => pipeline(items, createWriteStream(join(folder, 'no/such'))),
      failsOnADestroyedStream: (items) => pipeline(items, createWriteStream(path).destroy(boom())),
      failsMidway: (items) => pipeline(items, failingWritable(3)),
      stopsEarly: (items, signal) => write(few(items), signal),
    };
  },

  writeFile({ folder }) {
    const path = join(folder, 'written');
    return {
      succeeds: (items, signal) => writeFile(path, items, { signal }).then(() => sizeOf(path)),
      failsAtOnce: (items) => writeFile(join(folder, 'no/such'), items),
      failsMidway: (items) => writeFile(path, breaking(items)),
      stopsEarly: (items) => writeFile(path, few(items)),
    };
  },

  'Readable.from'() {
    const size = (stream) => stream.reduce((total, chunk) => total + chunk.length, 0);
    return {
      succeeds: (items) => size(Readable.from(items)),
      failsAtOnce: (items) => size(Readable.from(items).destroy(boom())),
      failsMidway: (items) => pipeline(Readable.from(items), failingWritable(3)),
      async stopsEarly(items) {
        for await (const chunk of Readable.from(items)) return chunk.length;
      },
    };
  },

  'a web WritableStream'() {
    const pipe = (items, sink, signal) =>
      ReadableStream.from(items).pipeTo(new WritableStream(sink), { signal });
    let [size, count] = [0, 0];
    return {
      succeeds: (items, signal) =>
        pipe(items, { write: (chunk) => void (size += chunk.length) }, signal).then(() => size),
      failsAtOnce: (items) => pipe(items, { start: () => Promise.reject(boom()) }),
      failsMidway: (items) => pipe(items, { write: () => count++ > 2 && Promise.reject(boom()) }),
      stopsEarly: (items) => pipe(few(items), {}),
    };
  },

  async 'a fetch upload'({ later }) {
    const server = http.createServer(async (request, response) => {
      request.on('error', () => {});
      if (request.url === '/refuse') return response.writeHead(403).end();
      if (request.url === '/cut') return request.once('data', () => request.socket.destroy());
      let size = 0;
      request.on('data', (chunk) => (size += chunk.length));
      request.on('end', () => response.setHeader('connection', 'close').end(`${size}`));
    });
    const url = `http://127.0.0.1:${await listen(server, later)}`;
    const post = (path, body, signal, method = 'POST') =>
      fetch(url + path, { method, body, duplex: 'half', signal });
    return {
      succeeds: async (items, signal) => Number(await (await post('/', items, signal)).text()),
      failsAtOnce: (items, signal) => post('/', items, signal, 'GET'),
      failsMidway: (items, signal) => post('/cut', items, signal),
      stopsEarly: async (items, signal) => (await post('/refuse', items, signal)).text(),
    };
  },
};
