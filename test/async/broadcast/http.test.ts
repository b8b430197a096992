import { expect } from 'chai';
import { EventEmitter, on, once } from 'node:events';
import { createServer } from 'node:http';
import { finished } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { broadcast } from '../../../src/index.js';
import { eventually } from '../../support/eventually.js';
import { outcome, tick } from '../../support/observe.js';
import { connect, fixtures, receive, socketFiller } from '../../support/recipes.js';

const CAP = 1000;
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const emitAll = (emitter, values) => values.forEach((value) => emitter.emit('tick', value));

function tickServer(exchange) {
  const feed = broadcast((signal) => on(exchange, 'tick', { signal }), {
    replay: 3,
    maxBuffered: CAP,
  });
  return createServer((_, response) => {
    const messages = feed.values().map(([tick]) => `data: ${JSON.stringify(tick)}\n\n`);
    finished(response, () => messages.return());
    response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    pipeline(messages, response).catch(() => response.destroy());
  });
}

describe('a broadcast that is piped to HTTP clients', () => {
  const { serve } = fixtures();
  const messages = (ticks) => ticks.map((value) => `data: ${JSON.stringify(value)}\n\n`).join('');

  async function start() {
    const exchange = new EventEmitter();
    const server = tickServer(exchange);
    const responses = [];
    server.on('request', (_, response) => responses.push(response));
    return { exchange, responses, url: await serve(server) };
  }

  async function expectTicks(received, ticks) {
    const expected = messages(ticks);
    await eventually(() => received.text.length >= expected.length);
    expect(received.text).to.equal(expected);
  }

  it('shares one listener, and starts a late client with the last three events', async () => {
    const { exchange, url } = await start();
    const early = receive(await connect(url));
    emitAll(exchange, range(0, 5));
    const late = receive(await connect(url));
    emitAll(exchange, [5]);
    await expectTicks(early, range(0, 6));
    await expectTicks(late, range(2, 6));
    expect(exchange.listenerCount('tick')).to.equal(1);
  });

  it('stops listening when the last client leaves a quiet feed, and starts again for the next', async () => {
    const { exchange, responses, url } = await start();
    const client = await connect(url);
    expect(exchange.listenerCount('tick')).to.equal(1);
    client.destroy();
    await once(responses[0], 'close');
    await tick();
    expect(exchange.listenerCount('tick')).to.equal(0);

    const next = receive(await connect(url));
    emitAll(exchange, [1]);
    await expectTicks(next, [1]);
  });

  it('goes on for the others when one client leaves and one stalls', async () => {
    const { exchange, url } = await start();
    const [leaving, stalled, healthy] = await Promise.all([url, url, url].map(connect));
    let [sent, received] = [0, 0];
    healthy.on('data', (chunk) => (received += chunk.length));
    async function send(ticks) {
      emitAll(exchange, ticks);
      sent += messages(ticks).length;
      await eventually(() => received === sent);
    }
    leaving.destroy();
    await send([socketFiller()]);
    for (let i = 0; i < 3; i++) await send(range(0, CAP / 2));

    const { items, error } = await outcome(stalled);
    expect(error.code).to.equal('ECONNRESET');
    expect(items.join('').length).to.be.below(sent);
  });

  it('delivers a burst as large as the cap, and evicts a healthy client at a far larger one', async () => {
    const { exchange, url } = await start();
    const client = await connect(url);
    const received = receive(client);
    emitAll(exchange, range(0, CAP));
    await expectTicks(received, range(0, CAP));

    emitAll(exchange, Array(3 * CAP).fill('x'.repeat(65_536)));
    const [error] = await once(client, 'error');
    expect(error.code).to.equal('ECONNRESET');
  });

  it('disconnects its clients if the emitter fails', async () => {
    const { exchange, url } = await start();
    const client = await connect(url);
    exchange.emit('error', new Error('The exchange is down'));
    expect((await outcome(client)).error.code).to.equal('ECONNRESET');
  });
});
