import { expect } from 'chai';
import { once } from 'node:events';
import http from 'node:http';
import { constants } from 'node:http2';
import { setTimeout as sleep } from 'node:timers/promises';
import { memoizeAsync } from '../../src/index.js';
import { failure, outcome } from '../support/observe.js';
import { http2Pair, listen } from '../support/real-streams.js';

const MEGABYTE = Buffer.alloc(1 << 20);

describe('the body of a request', function () {
  this.timeout(5000);
  const cleanUps = [];
  const later = (cleanUp) => cleanUps.push(cleanUp);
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

    it(`does not hold up the next request on its connection, if it is ${how}`, async () => {
      const server = http.createServer(handle);
      let connections = 0;
      server.on('connection', () => connections++);
      const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
      const options = {
        host: '127.0.0.1',
        port: await listen(server, later),
        method: 'POST',
        agent,
      };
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
  }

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

  it('is reset by an abort, so that an HTTP/2 peer sees no clean close', async () => {
    const { server, session } = await http2Pair(later);
    const upload = session.request({ ':method': 'POST' }).on('error', () => {});
    const [stream] = await once(server, 'stream');
    const controller = new AbortController();
    const read = failure(memoizeAsync(stream, { signal: controller.signal }).toArray());
    controller.abort(new Error('too slow'));
    await Promise.all([read, new Promise((resolve) => upload.on('close', resolve))]);
    expect(upload.rstCode).to.equal(constants.NGHTTP2_INTERNAL_ERROR);
  });
});
