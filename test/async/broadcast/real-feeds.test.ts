import { expect } from 'chai';
import { buildSchema, parse, subscribe } from 'graphql';
import { EventEmitter, on, once } from 'node:events';
import { promisify } from 'node:util';
import { WebSocket, WebSocketServer } from 'ws';
import { broadcast, BufferLimitError } from '../../../src/index.js';
import { eventually } from '../../support/eventually.js';
import { failure, isPending } from '../../support/observe.js';
import { range } from '../../support/strict-source.js';

const TOO_SLOW = 1013;
const FAILED = 1011;

let emitter, opens;
const listeners = () => emitter.eventNames().length;
const emit = (...values) => values.forEach((value) => emitter.emit('v', value));

function feedOf(options) {
  emitter = new EventEmitter();
  opens = 0;
  return broadcast((signal) => (opens++, on(emitter, 'v', { signal })), options);
}

describe('a WebSocket server over a broadcast', function () {
  this.timeout(30_000);
  let feed, server, clients, loops;

  /** Waits for each message to be written, so that a slow client's backlog stays in its pass. */
  async function serve(socket) {
    const pass = feed.values();
    const send = promisify(socket.send.bind(socket));
    socket.on('close', () => pass.return()).on('error', () => {});
    try {
      for await (const [value] of pass) await send(JSON.stringify(value));
    } catch (error) {
      socket.close(error instanceof BufferLimitError ? TOO_SLOW : FAILED);
    }
  }

  async function start(options) {
    feed = feedOf(options);
    clients = [];
    loops = [];
    server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    server.on('connection', (socket) => loops.push(serve(socket)));
    await once(server, 'listening');
  }

  async function join() {
    const socket = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
    const closed = new Promise((resolve) => socket.on('close', resolve));
    const client = { socket, closed, got: [] };
    clients.push(client);
    socket.on('message', (text) => client.got.push(parseInt(JSON.parse(text))));
    await once(socket, 'open');
    return client;
  }

  /** A message that starts with its number. A few dozen of these fill a socket's buffers. */
  const large = (number) => `${number}`.padEnd(100_000);

  /** Emits large messages, no faster than `healthy` reads, until `isDone`. Returns their number. */
  async function emitLargeUntil(isDone, healthy) {
    let sent = 0;
    while (!isDone()) {
      emit(large(sent++));
      await eventually(() => healthy === undefined || healthy.got.length === sent);
      await new Promise(setImmediate);
    }
    return sent;
  }

  // Whatever a test has done, every loop ends and no listener stays once the clients have gone.
  afterEach(async () => {
    for (const { socket } of clients) socket.terminate();
    await promisify(server.close.bind(server))();
    await Promise.all(loops);
    expect([feed.readers, listeners()]).to.deep.equal([0, 0]);
  });

  it('gives a late client the last few events, and then the live ones', async () => {
    await start({ replay: 3 });
    const early = await join();
    emit(...range(1000));
    await eventually(() => early.got.length === 1000);
    const late = await join();
    emit(1000);
    await eventually(() => early.got.includes(1000) && late.got.includes(1000));
    expect(early.got).to.deep.equal(range(1001));
    expect(late.got).to.deep.equal([997, 998, 999, 1000]);
    expect([opens, emitter.listenerCount('v')]).to.deep.equal([1, 1]);
  });

  it('listens only while a client is there, and starts afresh for the next', async () => {
    await start({ replay: 3 });
    expect(listeners()).to.equal(0);
    const first = await join();
    emit(1);
    await eventually(() => first.got.length === 1);
    first.socket.close();
    await eventually(() => feed.readers === 0);
    expect(listeners()).to.equal(0);
    emit(2);
    const second = await join();
    emit(3);
    await eventually(() => second.got.includes(3));
    expect([opens, second.got]).to.deep.equal([2, [3]]);
  });

  it('evicts no healthy client in a burst of 3,000 events', async () => {
    await start();
    await Promise.all(range(5).map(join));
    emit(...range(3000));
    await eventually(() => feed.readers < 5 || clients.every(({ got }) => got.length === 3000));
    expect(feed.readers).to.equal(5);
    for (const { got } of clients) expect(got).to.deep.equal(range(3000));
  });

  it('evicts a paused client, while another gets every event', async () => {
    await start({ maxBuffered: 20 });
    const [paused, healthy] = [await join(), await join()];
    paused.socket.pause();
    const sent = await emitLargeUntil(() => feed.readers === 1, healthy);
    expect(healthy.got).to.deep.equal(range(sent));
    paused.socket.resume();
    expect(await paused.closed).to.equal(TOO_SLOW);
    expect(paused.got).to.deep.equal(range(sent - 21));
  });

  it('evicts a paused client that is alone, and stops listening', async () => {
    await start({ maxBuffered: 20 });
    const paused = await join();
    paused.socket.pause();
    await emitLargeUntil(() => feed.readers === 0);
    expect(listeners()).to.equal(0);
    paused.socket.resume();
    expect(await paused.closed).to.equal(TOO_SLOW);
  });

  it("skips a paused client to the latest event under 'drop-oldest'", async () => {
    await start({ maxBuffered: 1, whenFull: 'drop-oldest' });
    const paused = await join();
    const [socket] = server.clients;
    paused.socket.pause();
    const sent = await emitLargeUntil(() => socket.bufferedAmount > 0);
    emit(...range(100, sent));
    await new Promise(setImmediate);
    paused.socket.resume();
    await eventually(() => paused.got.includes(sent + 99));
    expect(paused.got.filter((number) => number >= sent)).to.deep.equal([sent + 99]);
  });

  it('stops listening when its clients vanish while the feed is quiet', async () => {
    await start();
    const [last, ...others] = await Promise.all(range(20).map(join));
    for (const { socket } of others) socket.terminate();
    await eventually(() => feed.readers === 1);
    expect(emitter.listenerCount('v')).to.equal(1);
    last.socket.terminate();
    await eventually(() => feed.readers === 0);
    expect([opens, listeners()]).to.deep.equal([1, 0]);
  });

  it('goes on for the others when clients vanish in the middle of a burst', async () => {
    await start();
    const [healthy, ...others] = await Promise.all(range(5).map(join));
    for (const { socket } of others) socket.once('message', () => socket.terminate());
    emit(...range(3000));
    await eventually(() => healthy.got.length === 3000 && feed.readers === 1);
    expect(healthy.got).to.deep.equal(range(3000));
  });

  it('gives its clients the events before a failure, and opens anew for the next', async () => {
    await start();
    const first = await join();
    emit(1, 2);
    emitter.emit('error', new Error('feed lost'));
    expect([await first.closed, first.got]).to.deep.equal([FAILED, [1, 2]]);
    const second = await join();
    emit(3);
    await eventually(() => second.got.includes(3));
    expect([opens, second.got]).to.deep.equal([2, [3]]);
  });
});

describe('a GraphQL subscription whose subscribe returns a broadcast', () => {
  let feed;
  const result = (price) => ({ done: false, value: { data: { price } } });

  function subscriber(options) {
    feed = feedOf(options);
    const schema = buildSchema('type Query { unused: Int } type Subscription { price: Int }');
    Object.assign(schema.getSubscriptionType().getFields().price, {
      subscribe: () => feed,
      resolve: ([price]) => price,
    });
    return () => subscribe({ schema, document: parse('subscription { price }') });
  }

  it('shares one listener among subscribers, and gives a late one the latest value', async () => {
    const join = subscriber({ replay: 1 });
    const early = await join();
    emit(1, 2);
    expect([await early.next(), await early.next()]).to.deep.equal([result(1), result(2)]);
    const late = await join();
    emit(3);
    expect([await late.next(), await late.next()]).to.deep.equal([result(2), result(3)]);
    expect(await early.next()).to.deep.equal(result(3));
    expect([opens, emitter.listenerCount('v')]).to.deep.equal([1, 1]);
    await Promise.all([early.return(), late.return()]);
  });

  it('closes the source when the last subscriber leaves while the feed is quiet', async () => {
    const join = subscriber();
    const [first, second] = [await join(), await join()];
    const reads = [first.next(), second.next()];
    await first.return();
    expect((await reads[0]).done).to.equal(true);
    expect([await isPending(reads[1]), emitter.listenerCount('v')]).to.deep.equal([true, 1]);
    await second.return();
    expect((await reads[1]).done).to.equal(true);
    expect([feed.readers, listeners()]).to.deep.equal([0, 0]);
  });

  it('closes the source when a subscriber leaves without ever reading', async () => {
    const subscription = await subscriber()();
    expect(emitter.listenerCount('v')).to.equal(1);
    await subscription.return();
    expect([feed.readers, listeners()]).to.deep.equal([0, 0]);
  });

  it('gives a subscriber the failure of the source', async () => {
    const subscription = await subscriber()();
    const error = new Error('feed lost');
    emitter.emit('error', error);
    expect(await failure(subscription.next())).to.equal(error);
    expect([feed.readers, listeners()]).to.deep.equal([0, 0]);
  });
});
