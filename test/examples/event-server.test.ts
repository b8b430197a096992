import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent } from 'node:http';
import net from 'node:net';
import { PassThrough } from 'node:stream';
import { eventServer } from '../../examples/event-server.mjs';
import { freezeDate } from '../support/clock.js';
import { connect, eventSource } from '../support/event-client.js';
import { eventually } from '../support/eventually.js';
import { failure, heap, tick } from '../support/observe.js';
import { listen } from '../support/real-streams.js';
import { fixtures, socketFiller } from '../support/recipes.js';
import { range } from '../support/strict-source.js';

const RESET = { reset: 'Events may have been missed.' };

describe('the server-sent-events example', function () {
  this.timeout(20_000);
  freezeDate();
  const { later } = fixtures();
  let source, server, port;
  const connections = () => new Promise((resolve) => server.getConnections((_, n) => resolve(n)));
  async function publish(count, event = 'x') {
    for (let i = 0; i < count; i++) source.write(event);
    await tick();
  }

  async function start(options) {
    source = new PassThrough({ objectMode: true });
    server = eventServer(source, options);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    ({ port } = server.address());
  }
  async function stop() {
    server.closeAllConnections();
    await once(server.close(), 'close');
    await eventually(() => source.destroyed);
  }
  const restart = (options) => stop().then(() => start(options));

  beforeEach(() => start({ replay: 3, maxBuffered: 50, stallMs: 500 }));
  afterEach(stop);

  it('gives a late client the recent events, and then the live ones', async () => {
    await publish(10);
    const client = await connect(port);
    await publish(2);
    await eventually(() => client.ids.length === 5);
    expect(client.ids).to.deep.equal(range(5, 7));
  });

  /** The part of this server's ids that comes before the index. */
  async function prefix() {
    const client = await connect(port);
    await eventually(() => client.lastId);
    return client.lastId.replace(/-?\d+$/, '');
  }

  it('resumes after Last-Event-ID, or sends a reset if that is too old', async () => {
    await publish(10);
    const run = await prefix();
    const clients = await Promise.all([5, 6, 9].map((index) => connect(port, run + index)));
    await publish(1);
    await eventually(() => clients.every(({ ids }) => ids.includes(10)));
    expect(clients.map(({ named, ids }) => [named, ids])).to.deep.equal([
      [[RESET], [7, 8, 9, 10]],
      [[], [7, 8, 9, 10]],
      [[], [10]],
    ]);
  });

  it('answers a malformed or absurd id with a reset and the recent events', async () => {
    await publish(3);
    const run = await prefix();
    const indexes = ['', 'abc', '-2', '1.5', '1e0', '0x1', '1, 2', '3', 'NaN', '9'.repeat(400)];
    for (const id of ['1', 'other:1', ...indexes.map((index) => run + index)]) {
      const client = await connect(port, id);
      await eventually(() => client.ids.includes(2));
      expect([client.named, client.ids], id).to.deep.equal([[RESET], [0, 1, 2]]);
    }
  });

  it('gives only live events with a replay of 0', async () => {
    await restart({ replay: 0 });
    await publish(2);
    const client = await connect(port);
    await publish(1);
    await eventually(() => client.ids.length > 0);
    expect([client.named, client.ids]).to.deep.equal([[], [2]]);
  });

  describe('with an EventSource', () => {
    /** A browser behind a proxy. While `offline(action)` runs, the proxy holds it back. */
    async function browser() {
      let online = Promise.resolve();
      let upstream;
      const proxy = net.createServer(async (socket) => {
        await online;
        upstream = net.connect(port, '127.0.0.1').on('error', () => {});
        socket.pipe(upstream).pipe(socket);
        upstream.on('close', () => socket.end());
      });
      const { source: events, seen, gaveUp } = eventSource(await listen(proxy, later), 'reset');
      later(() => events.close());
      await once(events, 'open');

      async function offline(action) {
        expect(gaveUp(), 'the browser gave up').to.equal(false);
        let resume;
        online = new Promise((resolve) => (resume = resolve));
        upstream.destroy();
        await once(events, 'error');
        await action();
        resume();
      }
      async function seenUpTo(event) {
        await eventually(() => seen.includes(event) || gaveUp());
        return seen;
      }
      return { offline, seenUpTo };
    }

    async function say(letters) {
      for (const letter of letters) await publish(1, letter);
    }

    it('resumes without a gap or a repeat', async () => {
      const { offline, seenUpTo } = await browser();
      await say('ab');
      await seenUpTo('b');
      await offline(() => say('cde'));
      expect(await seenUpTo('e')).to.deep.equal([...'abcde']);
    });

    it('tells a browser that was away too long, and goes on with the recent events', async () => {
      const { offline, seenUpTo } = await browser();
      await say('a');
      await seenUpTo('a');
      await offline(() => say('bcde'));
      await seenUpTo('e');
      await offline(() => say('f'));
      expect(await seenUpTo('f')).to.deep.equal(['a', RESET, ...'cdef']);
    });

    it('tells a browser that lost its connection before its first event', async () => {
      const { offline, seenUpTo } = await browser();
      await offline(() => say('abcd'));
      expect(await seenUpTo('d')).to.deep.equal([RESET, ...'bcd']);
    });

    for (const [count, letters] of Object.entries({ fewer: 'x', more: 'xyz' })) {
      it(`tells a browser of a restart, and skips nothing of ${count} new events`, async () => {
        const { offline, seenUpTo } = await browser();
        await say('ab');
        await seenUpTo('b');
        await offline(() => restart({ replay: 3 }).then(() => say(letters)));
        expect(await seenUpTo(letters.at(-1))).to.deep.equal([...'ab', RESET, ...letters]);
      });
    }
  });

  it('keeps nothing of the clients that have left', async () => {
    const visit = async () => (await connect(port)).response.destroy();
    const settled = () => eventually(async () => (await connections()) === 0).then(heap);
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
      await eventually(() => healthy.ids.length === sent);
    }
    expect(healthy.ids).to.deep.equal(range(sent));
    expect(stalled.ids.length).to.be.below(sent);
  });

  it('drops a client that takes no bytes, however few events it is behind', async () => {
    const stalled = await connect(port);
    stalled.response.pause();
    await publish(40, 'x'.repeat(1_000_000));
    await eventually(async () => (await connections()) === 0);
    stalled.response.resume();
    expect(await stalled.closed).to.equal(false);
  });

  for (const count of [1500, 10_000]) {
    it(`gives a fast client all of a burst of ${count} events`, async () => {
      await restart();
      const client = await connect(port);
      await publish(count, 'x'.repeat(200));
      await eventually(() => client.ids.length === count || client.response.destroyed);
      expect(client.ids).to.deep.equal(range(count));
    });
  }

  it('gives an evicted client that resumes a reset and the recent events', async () => {
    await restart({ replay: 3, maxBuffered: 50 });
    const evicted = await connect(port);
    await publish(1);
    await eventually(() => evicted.ids.length === 1);
    await publish(999, 'x'.repeat(1000));
    expect(await evicted.closed).to.equal(false);
    const again = await connect(port, evicted.lastId);
    await eventually(() => again.ids.includes(999));
    expect([again.named, again.ids]).to.deep.equal([[RESET], [997, 998, 999]]);
  });

  it('closes a quiet source on close(), while a client is still connected', async () => {
    // Neither side ever closes an idle connection, so only the example can close this one.
    server.keepAliveTimeout = 0;
    const client = await connect(port, undefined, { agent: new Agent({ keepAlive: true }) });
    await new Promise((resolve) => server.close(resolve));
    expect([source.destroyed, await client.closed]).to.deep.equal([true, true]);
  });

  it('sends a slow client the events that arrived before close()', async () => {
    await restart();
    const client = await connect(port);
    client.response.pause();
    await publish(200, 'x'.repeat(100_000));
    await eventually(() => source.writableLength + source.readableLength === 0);
    server.close();
    await eventually(() => source.destroyed);
    client.response.resume();
    expect([await client.closed, client.ids]).to.deep.equal([true, range(200)]);
  });

  it('gives a client the last events before a failure of the source, and emits the error', async () => {
    const error = new Error('feed lost');
    let resume;
    async function* failing() {
      await new Promise((resolve) => (resume = resolve));
      yield* 'abc';
      throw error;
    }
    const other = eventServer(failing());
    const client = await connect(await listen(other, later));
    resume();
    expect(await once(other, 'error')).to.deep.equal([error]);
    expect([await client.closed, client.data]).to.deep.equal([true, [...'abc']]);
  });

  it('frees the socket of an evicted client that never reads', async () => {
    (await connect(port)).response.pause();
    expect(await connections()).to.equal(1);
    await publish(999, 'x'.repeat(1000));
    await eventually(async () => (await connections()) === 0);
  });

  it('frees the socket of a client that never takes the last events before a failure', async () => {
    const request = once(server, 'request');
    (await connect(port)).response.pause();
    const [, response] = await request;
    // The connection is full, but the example has no write of its own to wait for.
    response.write(socketFiller());
    await Promise.all([once(server, 'error'), source.destroy(new Error('feed lost'))]);
    await eventually(() => response.writableEnded);
    await eventually(async () => (await connections()) === 0);
    expect(response.destroyed).to.equal(true);
  });

  it('emits a failure once, with no client there, and gives later clients no 200', async () => {
    const [error, emitted] = [new Error('feed lost'), []];
    server.on('error', (reported) => emitted.push(reported));
    source.destroy(error);
    await eventually(() => emitted.length > 0);
    expect((await failure(connect(port))).code).to.equal('ECONNRESET');
    expect(emitted).to.deep.equal([error]);
  });
});

describe('the clock example', () => {
  it('serves its first event', async () => {
    const child = spawn(process.execPath, ['examples/clock-events.mjs', '0']);
    try {
      const [banner] = await once(child.stdout, 'data');
      const client = await connect(/:(\d+)\//.exec(banner)[1]);
      await eventually(() => client.ids.length > 0);
      expect(client.ids[0]).to.equal(0);
    } finally {
      child.kill();
    }
  });
});
