import { expect } from 'chai';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { replyServer } from '../../examples/model-reply.mjs';
import { connect, eventSource } from '../support/event-client.js';
import { eventually } from '../support/eventually.js';
import { heap, tick } from '../support/observe.js';
import { fixtures } from '../support/recipes.js';
import { range } from '../support/strict-source.js';

let port;
const read = (path, lastId) => connect(port, lastId, { path });

async function post(path, body) {
  const sent = request({ host: '127.0.0.1', port, path, method: 'POST', agent: false }).end(body);
  const [response] = await once(sent, 'response');
  return { status: response.statusCode, body: (await text(response)).trim() };
}

/** Reads a reply to its end, and gives the tokens followed by the last event. */
async function readAll(path, lastId) {
  const client = await read(path, lastId);
  await client.closed;
  return [...client.data, ...client.named];
}

describe('the model reply example', function () {
  this.timeout(30_000);
  const { later } = fixtures();
  let server, calls, saved;
  const connections = () => new Promise((resolve) => server.getConnections((_, n) => resolve(n)));

  async function start(options) {
    calls = [];
    saved = [];
    function model(prompt, signal) {
      const stream = new PassThrough({ objectMode: true });
      calls.push({ prompt, signal, stream });
      return stream;
    }
    server = replyServer({ model, save: (reply) => saved.push(reply), ...options });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    ({ port } = server.address());
  }

  /** Starts a reply. `say` has its model give tokens. */
  async function ask(prompt = 'hi') {
    const { body: path } = await post('/replies', prompt);
    const call = calls.at(-1);
    const say = (...tokens) => (tokens.forEach((token) => call.stream.write(token)), tick());
    return { ...call, path, id: path.split('/').at(-1), say };
  }

  /** Has the model give `MEGABYTES` of text and end. That is far more than a socket buffers. */
  const MEGABYTES = 40;
  function sayMuch({ stream }) {
    for (let i = 0; i < MEGABYTES * 10; i++) stream.write(Buffer.alloc(100_000, 'x').toString());
    stream.end();
  }

  /** An EventSource that closes on the event 'end', as a page would. */
  function browser(path) {
    const client = eventSource(port, 'end', path);
    client.source.addEventListener('end', () => client.source.close());
    later(() => client.source.close());
    return client;
  }

  async function isForgotten(path) {
    return (await post(`${path}/stop`)).status === 404;
  }

  afterEach(async () => {
    server.closeAllConnections();
    await once(server.close(), 'close');
  });

  it('finishes and saves a reply that no browser ever reads', async () => {
    await start();
    const { id, prompt, say, stream } = await ask('Why?');
    await say(...range(1000).map(() => 'a'));
    stream.end();
    await eventually(() => saved.length > 0);
    expect(prompt).to.equal('Why?');
    expect(saved).to.deep.equal([{ id, text: 'a'.repeat(1000), status: 'complete' }]);
  });

  it('goes on after the browser has gone, and resumes after Last-Event-ID', async () => {
    await start();
    const { path, say, stream } = await ask();
    const first = await read(path);
    await say('a', 'b');
    await eventually(() => first.ids.length === 2);
    first.response.destroy();
    await eventually(async () => (await connections()) === 0);
    await say('c\n\n');
    const second = await read(path, first.ids.at(-1));
    stream.end('d');
    await second.closed;
    expect([first.data, second.data, second.ids, second.named]).to.deep.equal([
      ['a', 'b'],
      ['c\n\n', 'd'],
      [2, 3],
      [{ end: 'complete' }],
    ]);
    expect(await readAll(path, 3)).to.deep.equal([{ end: 'complete' }]);
    expect(calls).to.have.length(1);
  });

  it('stops a silent model at once, and keeps its text for every reader', async () => {
    await start();
    const { id, path, say, stream, signal } = await ask();
    const waiting = await read(path);
    await say('a', 'b');
    expect((await post(`${path}/stop`)).status).to.equal(200);
    expect([signal.aborted, stream.destroyed]).to.deep.equal([true, true]);
    await waiting.closed;
    expect([...waiting.data, ...waiting.named]).to.deep.equal(['a', 'b', { end: 'stopped' }]);
    expect(await readAll(path)).to.deep.equal(['a', 'b', { end: 'stopped' }]);
    expect(await readAll(path, 0)).to.deep.equal(['b', { end: 'stopped' }]);
    expect(saved).to.deep.equal([{ id, text: 'ab', status: 'stopped' }]);
  });

  it('stops one reply and leaves another going', async () => {
    await start();
    const [stopped, other] = [await ask(), await ask()];
    await post(`${stopped.path}/stop`);
    other.stream.end('a');
    expect(await readAll(stopped.path)).to.deep.equal([{ end: 'stopped' }]);
    expect(await readAll(other.path)).to.deep.equal(['a', { end: 'complete' }]);
  });

  it('saves once, however many browsers read or press Stop after the end', async () => {
    await start();
    const { id, path, stream } = await ask();
    const clients = await Promise.all(range(3).map(() => read(path)));
    stream.end('a');
    await Promise.all(clients.map(({ closed }) => closed));
    await Promise.all(range(2).map(() => post(`${path}/stop`)));
    expect(await readAll(path)).to.deep.equal(['a', { end: 'complete' }]);
    expect(saved).to.deep.equal([{ id, text: 'a', status: 'complete' }]);
  });

  it('keeps and saves the text of a model that fails', async () => {
    await start();
    const { id, path, say, stream } = await ask();
    await say('a');
    const error = new Error('overloaded');
    stream.destroy(error);
    expect(await readAll(path)).to.deep.equal(['a', { end: 'failed' }]);
    expect(saved).to.deep.equal([{ id, text: 'a', status: 'failed', error }]);
  });

  it('answers with 500 if the model cannot be started', async () => {
    await start({ model: () => expect.fail('no such model') });
    expect((await post('/replies', 'hi')).status).to.equal(500);
  });

  it('emits the error of a failed save, and still serves the reply', async () => {
    const error = new Error('disk full');
    await start({ save: () => Promise.reject(error) });
    const { path, stream } = await ask();
    stream.end('a');
    expect(await once(server, 'error')).to.deep.equal([error]);
    expect(await readAll(path)).to.deep.equal(['a', { end: 'complete' }]);
  });

  it('keeps a reply until its save has finished', async () => {
    let finishSave;
    await start({ keepMs: 0, save: () => new Promise((resolve) => (finishSave = resolve)) });
    const { path, stream } = await ask();
    stream.end('a');
    await eventually(() => finishSave);
    expect(await readAll(path)).to.deep.equal(['a', { end: 'complete' }]);
    finishSave();
    await eventually(() => isForgotten(path));
    expect((await read(path)).status).to.equal(404);
  });

  it('lets a slow client finish a reply that has expired, and then frees the text', async () => {
    await start({ keepMs: 0, save() {} });
    const before = heap();
    const reply = await ask();
    const slow = await read(reply.path);
    slow.response.pause();
    sayMuch(reply);
    await eventually(() => isForgotten(reply.path));
    expect(heap() - before).to.be.above(MEGABYTES * 0.75e6);
    slow.response.resume();
    await slow.closed;
    expect([slow.ids, slow.named]).to.deep.equal([range(MEGABYTES * 10), [{ end: 'complete' }]]);
    slow.data.length = 0;
    await eventually(() => heap() - before < MEGABYTES * 0.25e6);
  });

  it('drops a client that takes no bytes, so that it cannot keep the text alive', async () => {
    await start({ keepMs: 0, stallMs: 50, save() {} });
    const before = heap();
    const reply = await ask();
    const stalled = await read(reply.path);
    stalled.response.pause();
    sayMuch(reply);
    await eventually(() => isForgotten(reply.path));
    await eventually(async () => (await connections()) === 0);
    await eventually(() => heap() - before < MEGABYTES * 0.25e6);
    stalled.response.resume();
    expect(await stalled.closed).to.equal(false);
  });

  it('tells an EventSource that reconnects after a restart that the reply is gone', async () => {
    await start();
    const { path, say } = await ask();
    const { seen, gaveUp } = browser(path);
    await say('a');
    await eventually(() => seen.length > 0);
    // A new server takes over the port's requests.
    const [handler] = replyServer({}).listeners('request');
    server.removeAllListeners('request').on('request', handler).closeAllConnections();
    await eventually(gaveUp);
    expect(seen).to.deep.equal(['a', { end: 'gone' }]);
  });

  it('tells an EventSource that an expired reply is gone', async () => {
    await start({ keepMs: 0 });
    const { path, stream } = await ask();
    stream.end('a');
    await eventually(() => isForgotten(path));
    const { seen, gaveUp } = browser(path);
    await eventually(gaveUp);
    expect(seen).to.deep.equal([{ end: 'gone' }]);
  });

  it('lets an EventSource resume without a gap or a repeat', async () => {
    await start();
    const { path, say, stream } = await ask();
    const { seen, gaveUp } = browser(path);
    await say('a');
    await eventually(() => seen.length > 0);
    server.closeAllConnections();
    stream.end('b');
    await eventually(gaveUp);
    expect(seen).to.deep.equal(['a', 'b', { end: 'complete' }]);
  });

  it('answers a malformed Last-Event-ID, or one from the future, with 400', async () => {
    await start();
    const { path, say } = await ask();
    await say('a', 'b');
    for (const id of ['', 'abc', '-1', '0.5', '1e0', '0, 1', '2', '9'.repeat(400)]) {
      expect((await read(path, id)).status, id).to.equal(400);
    }
    expect((await read(path, 1)).status).to.equal(200);
  });

  it('answers an unknown reply or route with 404, and stops nothing', async () => {
    await start();
    const { path, signal } = await ask();
    for (const wrong of ['/', '/replies', '/replies/', '/replies/7', `${path}/x`, `${path}/stop`]) {
      expect((await read(wrong)).status, wrong).to.equal(404);
    }
    for (const wrong of ['/replies/7/stop', path]) {
      expect((await post(wrong)).status, wrong).to.equal(404);
    }
    expect(signal.aborted).to.equal(false);
  });
});

describe('the echo example', () => {
  it('repeats the prompt until it is stopped, and prints what it saved', async () => {
    const child = spawn(process.execPath, ['examples/echo-replies.mjs', '0']);
    try {
      let output = '';
      child.stdout.on('data', (chunk) => (output += chunk));
      await eventually(() => output.includes('Stop with'));
      port = /:(\d+)\//.exec(output)[1];
      const { body: path } = await post('/replies', 'one two three four five');
      const client = await read(path);
      await eventually(() => client.data.length > 0);
      await post(`${path}/stop`);
      await client.closed;
      await eventually(() => /Saved: .*\n/.test(output));
      expect([client.data[0], client.named]).to.deep.equal(['one ', [{ end: 'stopped' }]]);
      expect(JSON.parse(/Saved: (.*)/.exec(output)[1]).text).to.equal(client.data.join(''));
    } finally {
      child.kill();
    }
  });

  it('prints its usage for a bad port', () => {
    const { status, stderr } = spawnSync(process.execPath, ['examples/echo-replies.mjs', 'x']);
    expect([status, `${stderr}`.startsWith('Usage')]).to.deep.equal([2, true]);
  });
});
