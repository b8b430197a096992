import { EventEmitter } from 'node:events';
import { tick } from '../support/observe.js';
import { recipe } from '../support/recipes.js';
import { testTopicFeed } from '../support/topic-feed.js';

/** A stand-in for Redis. Like the real one, it runs the commands of a connection in order. */
function connect() {
  const channels = new Set();
  const subscriber = Object.assign(new EventEmitter(), {
    subscribe: (topic) => tick().then(() => channels.add(topic)),
    unsubscribe: (topic) => tick().then(() => channels.delete(topic)),
  });
  const publish = (topic, text) => channels.has(topic) && subscriber.emit('message', topic, text);
  return { subscriber, publish, channels: () => [...channels] };
}

describe('the recipe for a live feed', () => {
  testTopicFeed(recipe('serveTopics'), connect, 5);
});
