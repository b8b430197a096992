import { EventEmitter, on } from 'node:events';
import { broadcast } from '../../src/index.js';
import { tick } from './observe.js';
import { range } from './strict-source.js';

/** A broadcast of an emitter's events. `state` gives its readers, listeners and aborted signals. */
export function feedOf(options) {
  const [emitter, signals] = [new EventEmitter(), []];
  const feed = broadcast((signal) => (signals.push(signal), on(emitter, 'v', { signal })), options);
  const emit = (...values) => (values.forEach((value) => emitter.emit('v', value)), tick());
  const state = () => [feed.readers, emitter.listenerCount('v'), signals.map((s) => s.aborted)];
  return { feed, emitter, emit, state };
}

/** The first `count` values that a cursor of such a feed gives. */
export async function first(cursor, count) {
  const steps = await Promise.all(range(count).map(() => cursor.next()));
  return steps.flatMap(({ value }) => value);
}
