// One emitter whose events go to many readers: through `broadcast`, or with an `events.on` each.
import { EventEmitter, on } from 'node:events';
import { OURS } from './support/splitters.mjs';

/** The events that are emitted in one turn of the event loop. */
const BURST = 10;

/** Each loads its library, and gives a function from an emitter to a function that subscribes. */
export const subscribers = {
  async [OURS]() {
    const { broadcast } = await import(OURS);
    return (emitter) => {
      const feed = broadcast(() => on(emitter, 'value'));
      return () => feed.values();
    };
  },
  '`events.on` per reader': async () => (emitter) => () => on(emitter, 'value'),
};

export const newEmitter = () => new EventEmitter().setMaxListeners(0);

export async function sumOf(events, count) {
  let sum = 0;
  for await (const [value] of events) {
    sum += value;
    if (--count === 0) break;
  }
  return sum;
}

export async function emitAll(emitter, count) {
  for (let i = 0; i < count; i++) {
    emitter.emit('value', i);
    if (i % BURST === BURST - 1) await new Promise(setImmediate);
  }
}

function job(readers, events, suffix) {
  const contender = (load) => async () => {
    const subscriberOf = await load();
    return async () => {
      const emitter = newEmitter();
      const subscribe = subscriberOf(emitter);
      const sums = Array.from({ length: readers }, () => sumOf(subscribe(), events));
      await emitAll(emitter, events);
      return (await Promise.all(sums)).reduce((a, b) => a + b);
    };
  };
  return {
    title: `An emitter to ${readers.toLocaleString('en')} readers${suffix}`,
    rows: events * readers,
    per: 'event read',
    isAsync: true,
    expected: (readers * events * (events - 1)) / 2,
    contenders: Object.fromEntries(
      Object.entries(subscribers).map(([name, load]) => [name, contender(load)]),
    ),
  };
}

export function live(n) {
  return Object.fromEntries(
    [2, 100, 1000].flatMap((readers) => {
      const events = Math.ceil(Math.max(n / 10 / readers, Math.min(100, n / 2000)));
      return [
        [`broadcast-${readers}`, job(readers, events, '')],
        [`broadcast-${readers}-tenfold`, job(readers, 10 * events, ', 10× the events')],
      ];
    }),
  );
}
