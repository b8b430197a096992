// The recipe for a live feed, with real WebSocket clients. `npm test` runs this suite on a stand-in
// for Redis, and `npm run test:redis` on a real server.
import { expect } from 'chai';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket, WebSocketServer } from 'ws';
import { LIMIT_MS } from '../../src/source/stream-close.js';
import { eventually } from './eventually.js';
import { tracker } from './observe.js';
import { fixtures, optionOf, recipe, socketFiller } from './recipes.js';
import { range } from './strict-source.js';

/**
 * `connect(later)` gives a `subscriber` connection, `publish(topic, text)`, and `channels()`, which
 * lists the subscriptions that the server has. Its `goDown()` makes Redis unreachable, and gives the
 * function that brings it back. The result is for further tests.
 */
export function testTopicFeed(connect, topicCount) {
  const { later } = fixtures();
  const logged = [];
  const serveTopics = recipe('serveTopics', { console: { error: (error) => logged.push(error) } });
  beforeEach(() => void (logged.length = 0));
  const topics = range(topicCount).map((i) => `topic-${i}`);

  async function start(linger) {
    const redis = await connect(later);
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(server, 'listening');
    const shutDown = serveTopics(server, redis.subscriber, linger);
    later(shutDown);
    const url = `ws://127.0.0.1:${server.address().port}/`;

    async function join(topic) {
      const client = Object.assign(new WebSocket(url + topic), { texts: [] });
      client.on('message', (text) => client.texts.push(`${text}`)).on('error', () => {});
      later(() => client.terminate());
      await once(client, 'open');
      return client;
    }
    const subscribed = (count) => eventually(async () => (await redis.channels()).length === count);
    const sockets = (count) => eventually(() => server.clients.size === count);

    /** Publishes to every topic until each client has the text. Redis keeps none for later. */
    const reach = (clients, text) =>
      eventually(async () => {
        await Promise.all(topics.map((topic) => redis.publish(topic, `${topic} ${text}`)));
        return clients.every((client, i) => client.texts.includes(`${topics[i]} ${text}`));
      });
    return { ...redis, server, shutDown, join, subscribed, sockets, reach };
  }

  it('serves clients that reload, also if the old subscription is still being closed', async () => {
    const { subscriber, join, subscribed, reach } = await start(0);
    let clients = await Promise.all(topics.map(join));
    await reach(clients, 'first');

    // Each clean-up now takes a while before its command goes out, and the reloads overtake it.
    const unsubscribe = subscriber.unsubscribe.bind(subscriber);
    const unsubscribed = [];
    let letThrough;
    const reloaded = new Promise((resolve) => (letThrough = resolve));
    subscriber.unsubscribe = (topic) =>
      (unsubscribed[unsubscribed.length] = reloaded.then(() => unsubscribe(topic)));
    clients.forEach((client) => client.close());
    await eventually(() => unsubscribed.length === topics.length);
    clients = await Promise.all(topics.map(join));
    letThrough();
    await Promise.all(unsubscribed);
    await reach(clients, 'second');

    clients.forEach((client) => client.close());
    await subscribed(0);
  });

  it('keeps the subscription across a reload, and replays the latest message', async () => {
    const { subscriber, join, publish, subscribed, sockets } = await start(60_000);
    const client = await join('gold');
    await subscribed(1);
    client.close();
    await sockets(0);
    subscriber.subscribe = () => expect.fail('subscribed again');
    await Promise.all([once(subscriber, 'message'), publish('gold', '42')]);
    const again = await join('gold');
    await eventually(() => again.texts.length > 0);
    expect(again.texts).to.deep.equal(['42']);
  });

  it('disconnects a client that stalls, and gives the others every message', async () => {
    const { join, publish, subscribed, sockets } = await start(0);
    const [stalled, healthy] = [await join('gold'), await join('gold')];
    await subscribed(1);
    stalled.pause();
    const half = range(optionOf('serveTopics', 'maxBuffered') / 2).map(String);
    const sent = [];
    for (const burst of [[socketFiller()], half, half, half]) {
      await Promise.all(burst.map((text) => publish('gold', text)));
      sent.push(...burst);
      await eventually(() => healthy.texts.length === sent.length);
    }
    await sockets(1);
    expect(healthy.texts.slice(1)).to.deep.equal(sent.slice(1));
    expect(healthy.readyState).to.equal(WebSocket.OPEN);
  });

  for (const count of [1500, 15_000]) {
    it(`gives a healthy client all of ${count} messages that are published at once`, async () => {
      const { join, publish, subscribed } = await start(0);
      const client = await join('gold');
      await subscribed(1);
      const texts = range(count).map(String);
      await Promise.all(texts.map((text) => publish('gold', text)));
      await eventually(() => client.texts.length === count || client.readyState !== WebSocket.OPEN);
      expect(client.texts.length).to.equal(count);
      expect(client.texts).to.deep.equal(texts);
    });
  }

  it('takes the channel from the decoded path, without the query', async () => {
    const { join, subscribed, channels } = await start(0);
    await Promise.all(['café', 'sport?token=1', '100%', 'a/b'].map(join));
    await subscribed(4);
    expect(await channels()).to.have.members(['café', 'sport', '100%', 'a/b']);
  });

  for (const visit of ['stays', 'leaves too']) {
    it(`recovers from a long outage, in which one client left and another came and ${visit} (slow)`, async () => {
      const { goDown, join, reach, sockets, subscribed, subscriber } = await start(1);
      const comeBack = await goDown();
      const leave = async (client) => (client.close(), await sockets(0), sleep(20));
      await leave(await join(topics[0]));
      const clients = [await join(topics[0])];
      if (visit !== 'stays') await leave(clients.pop());
      await sleep(LIMIT_MS + 100);
      await comeBack();
      // Commands run in order, so the second answer comes after any late unsubscribe.
      for (let i = 0; i < 2; i++) await subscriber.unsubscribe('unused');
      await subscribed(clients.length);
      await reach(clients, 'back');
      await reach([await join(topics[0])], 'for a newcomer');
    });
  }

  it('forgets a topic that nobody reads, also if subscribing has failed', async () => {
    const { subscriber, join, subscribed, sockets } = await start(1);
    const maps = tracker();
    const { set } = Map.prototype;
    Map.prototype.set = function (key, value) {
      return set.call(this, key, value?.feed ? maps.track(value) : value);
    };
    later(() => (Map.prototype.set = set));
    const clients = await Promise.all(topics.map(join));
    await subscribed(topics.length);
    expect(await maps.alive()).to.equal(topics.length);

    subscriber.subscribe = () => Promise.reject(new Error('NOPERM'));
    expect((await once(await join('secret'), 'close'))[0]).to.equal(1011);
    expect(logged.map(String)).to.deep.equal(['Error: NOPERM']);
    clients.forEach((client) => client.close());
    await Promise.all([sockets(0), subscribed(0)]);
    await eventually(async () => (await maps.alive()) === 0);
  });

  it('has unsubscribed from every topic when its shutdown resolves', async () => {
    const { shutDown, join, subscribed, channels, sockets } = await start(60_000);
    const clients = await Promise.all(topics.map(join));
    await subscribed(topics.length);
    clients[0].close();
    await sockets(topics.length - 1);
    await shutDown();
    expect(await channels()).to.deep.equal([]);
  });

  return { start, topics };
}
