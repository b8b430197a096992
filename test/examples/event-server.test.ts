import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventServer } from '../../examples/event-server.mjs';
import { heap, tick } from '../support/observe.js';
import { range } from '../support/strict-source.js';

async function until(condition) {
  while (!(await condition())) await sleep(2);
}

/** Connects, and adds the ids of the events to `ids` as they come. */
async function connect(port, lastId) {
  const headers = lastId === undefined ? {} : { 'last-event-id': lastId };
  const [response] = await once(
    get({ host: '127.0.0.1', port, headers, agent: false }),
    'response',
  );
  const client = { response, ids: [], status: response.statusCode };
  let rest = '';
  response.on('error', () => {}).setEncoding('utf8');
  response.on('data', (text) => {
    const messages = (rest + text).split('\n\n');
    rest = messages.pop();
    client.ids.push(...messages.map((message) => Number(/^id: (\d+)/.exec(message)[1])));
  });
  return client;
}

describe('the server-sent-events example', function () {
  this.timeout(20_000);
  let source, server, port;
  const connections = () => new Promise((resolve) => server.getConnections((_, n) => resolve(n)));
  async function publish(count, event = 'x') {
    for (let i = 0; i < count; i++) source.write(event);
    await tick();
  }

  beforeEach(async () => {
    source = new PassThrough({ objectMode: true });
    server = eventServer(source, { replay: 3, maxBuffered: 50, stallMs: 500 });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    ({ port } = server.address());
  });

  afterEach(async () => {
    server.closeAllConnections();
    await once(server.close(), 'close');
    await until(() => source.destroyed);
  });

  it('gives a late client the recent events, and then the live ones', async () => {
    await publish(10);
    const client = await connect(port);
    await publish(2);
    await until(() => client.ids.length === 5);
    expect(client.ids).to.deep.equal(range(5, 7));
  });

  it('resumes after Last-Event-ID, or says that it is too old', async () => {
    await publish(10);
    const clients = await Promise.all(['5', '6', '9'].map((id) => connect(port, id)));
    await publish(1);
    await until(() => clients.slice(1).every(({ ids }) => ids.includes(10)));
    expect(clients.map(({ status, ids }) => [status, ids])).to.deep.equal([
      [410, []],
      [200, [7, 8, 9, 10]],
      [200, [10]],
    ]);
  });

  it('answers a malformed or absurd id with 400', async () => {
    await publish(3);
    for (const id of ['', 'abc', '-1', '1.5', '1e3', '0x1', '1, 2', '3', '9'.repeat(400)]) {
      expect((await connect(port, id)).status, id).to.equal(400);
    }
  });

  it('keeps nothing of the clients that have left', async () => {
    const visit = async () => (await connect(port)).response.destroy();
    const settled = () => until(async () => (await connections()) === 0).then(heap);
    for (let i = 0; i < 200; i++) await visit();
    const before = await settled();
    for (let i = 0; i < 500; i++) await visit();
    expect((await settled()) - before).to.be.below(500 * 1500);
  });

  it('drops a client that stalls, while another gets every event', async () => {
    const [stalled, healthy] = [await connect(port), await connect(port)];
    stalled.response.pause();
    let sent = 0;
    while ((await connections()) === 2) {
      await publish(1, 'x'.repeat(100_000));
      sent++;
      await until(() => healthy.ids.length === sent);
    }
    expect(healthy.ids).to.deep.equal(range(sent));
    expect(stalled.ids.length).to.be.below(sent);
  });
});

describe('the clock example', () => {
  it('serves its first event', async () => {
    const child = spawn(process.execPath, ['examples/clock-events.mjs', '0']);
    try {
      const [banner] = await once(child.stdout, 'data');
      const client = await connect(/:(\d+)\//.exec(banner)[1]);
      await until(() => client.ids.length > 0);
      expect(client.ids[0]).to.equal(0);
    } finally {
      child.kill();
    }
  });
});
