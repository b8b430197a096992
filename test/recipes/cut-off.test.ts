// Disposal drains a request that a server has received. These tests check the advice in
// docs/streams.md on how to stop the upload instead.
import { expect } from 'chai';
import { once } from 'node:events';
import http from 'node:http';
import { memoizeAsync } from '../../src/index.js';
import { eventually } from '../support/eventually.js';
import { http2Pair } from '../support/real-streams.js';
import { fixtures } from '../support/recipes.js';

/** Unlike `once`, this does not reject on an 'error' event. */
const emitted = (emitter, name) => new Promise((resolve) => emitter.once(name, resolve));

/** Uploads without end. Gives the server's request once its column is disposed and it drains. */
async function drainedRequest(server, upload) {
  const chunk = Buffer.alloc(65_536);
  let drains = 0;
  upload.on('error', () => {}).on('drain', () => (drains++, fill()));
  function fill() {
    while (!upload.writableEnded && !upload.destroyed && upload.write(chunk));
  }
  fill();
  const [request] = await once(server, 'request');
  const chunks = memoizeAsync(request, { replay: false });
  await chunks.peek(1);
  await chunks.dispose();
  const before = drains;
  await eventually(() => drains > before + 10);
  return request;
}

describe("cutting off an upload after its request's column was disposed", () => {
  const { serve, later } = fixtures();

  it('on HTTP/1, request.destroy() closes the connection', async () => {
    const server = http.createServer();
    const upload = http.request(await serve(server), { method: 'PUT', agent: false });
    const request = await drainedRequest(server, upload);
    const failed = once(upload, 'error');
    request.destroy();
    await emitted(upload, 'close');
    expect((await failed)[0].code).to.be.oneOf(['ECONNRESET', 'EPIPE']);
  });

  async function startHttp2() {
    const { server, session } = await http2Pair(later);
    const upload = session.request({ ':method': 'PUT' }).resume();
    const request = await drainedRequest(server, upload);

    /** The status of another request on the same connection. */
    async function anotherRequest() {
      server.once('request', (_, response) => response.end());
      return (await once(session.request().resume(), 'response'))[0][':status'];
    }
    return { upload, request, anotherRequest };
  }

  it('on HTTP/2, request.destroy() leaves the upload open at both ends', async () => {
    const { upload, request, anotherRequest } = await startHttp2();
    request.destroy();
    // A reset of the upload would arrive before the answers to these.
    for (let i = 0; i < 3; i++) await anotherRequest();
    expect([upload.closed, request.stream.closed]).to.deep.equal([false, false]);
  });

  it('on HTTP/2, request.stream.close() ends the upload and keeps the connection', async () => {
    const { upload, request, anotherRequest } = await startHttp2();
    request.stream.close();
    await Promise.all([emitted(upload, 'aborted'), emitted(request.stream, 'close')]);
    expect([upload.closed, upload.writable]).to.deep.equal([true, false]);
    expect(await anotherRequest()).to.equal(200);
  });
});
