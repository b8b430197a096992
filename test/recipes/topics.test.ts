import { EventEmitter } from 'node:events';
import { tick } from '../support/observe.js';
import { testTopicFeed } from '../support/topic-feed.js';

/** A stand-in for Redis. Like the real one, it runs the commands of a connection in order. */
function connect() {
  const channels = new Set();
  let isUp = Promise.resolve();
  const command = (run) => (topic) => isUp.then(tick).then(() => run(topic));
  const subscriber = Object.assign(new EventEmitter(), {
    subscribe: command((topic) => channels.add(topic)),
    unsubscribe: command((topic) => channels.delete(topic)),
  });
  const publish = (topic, text) => channels.has(topic) && subscriber.emit('message', topic, text);
  function goDown() {
    let comeBack;
    isUp = new Promise((resolve) => (comeBack = resolve));
    return comeBack;
  }
  return { subscriber, publish, channels: () => [...channels], goDown };
}

describe('the recipe for a live feed', () => {
  testTopicFeed(connect, 5);
});
