// Runs the recipe for a live feed against a real Redis. Its name keeps it out of `npm test`.
import { expect } from 'chai';
import { Redis } from 'ioredis';
import { once } from 'node:events';
import { eventually } from '../support/eventually.js';
import { testTopicFeed } from '../support/topic-feed.js';
import { redisServer } from './server.js';

describe('the recipe for a live feed, on a real Redis', () => {
  let server;
  before(async () => (server = await redisServer()));
  after(() => server?.stop());

  function connect(later) {
    const [subscriber, publisher] = [0, 1].map(() => {
      const client = new Redis(server.port, '127.0.0.1').on('error', () => {});
      later(() => client.disconnect());
      return client;
    });
    return {
      subscriber,
      publish: (topic, text) => publisher.publish(topic, text),
      channels: () => publisher.pubsub('CHANNELS'),
      async goDown() {
        await Promise.all([subscriber.ping(), publisher.ping()]);
        await Promise.all([once(subscriber, 'close'), server.stop()]);
        return server.start;
      },
    };
  }

  const { start, topics } = testTopicFeed(connect, 200);

  it('serves clients that reload at once, again and again', async () => {
    const { join, reach, subscribed } = await start(0);
    let clients = [];
    for (let round = 0; round < 10; round++) {
      clients = await Promise.all(topics.map((topic, i) => (clients[i]?.terminate(), join(topic))));
      await reach(clients, round);
    }
    clients.forEach((client) => client.close());
    await subscribed(0);
  });

  it('goes on after Redis is restarted, also for clients that reloaded meanwhile', async () => {
    const { subscriber, join, reach, sockets, shutDown, channels } = await start(0);
    const clients = await Promise.all(topics.map(join));
    await reach(clients, 'before');

    await Promise.all([once(subscriber, 'close'), server.stop()]);
    const half = topics.length / 2;
    clients.splice(half).forEach((client) => client.close());
    await sockets(half);
    clients.push(...(await Promise.all(topics.slice(half).map(join))));
    await server.start();
    await eventually(() => subscriber.status === 'ready');
    await reach(clients, 'after');

    await shutDown();
    expect(await channels()).to.deep.equal([]);
    expect(await subscriber.quit()).to.equal('OK');
  });
});
